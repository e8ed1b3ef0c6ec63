import "./camera-tracker.css";
import type { OpControl, OpTool, TypeView } from "bipack/ui";
import { cameraTrackerCommands } from "./commands.ts";
import { NamesControl } from "./NamesControl.tsx";
import { Overlay } from "./Overlay.tsx";
import { Picker } from "./Picker.tsx";
import { SolveView } from "./SolveView.tsx";
import { Toolbar } from "./Toolbar.tsx";

const op = "CameraTracker";

export const cameraTrackerTool: OpTool = { op, Overlay, Ground: Picker, Toolbar, commands: cameraTrackerCommands };

export const cameraTrackerControls: readonly OpControl[] = ["deleted", "ground", "origin", "scale"].map((knob) => ({
  op,
  knob,
  Control: NamesControl,
}));

export const solveView: TypeView = { type: "bipack.CameraSolve", View: SolveView };
