import "./warp.css";
import type { OpControl, OpTool } from "bipack/ui";
import { gridCommands, splineCommands } from "./commands.ts";
import { PairList, SourceGrid, TargetGrid } from "./controls.tsx";
import type { Form } from "./form.ts";
import { gridForm } from "./grid-form.ts";
import { WarpGround, WarpOverlay } from "./Overlay.tsx";
import { splineForm } from "./spline-form.ts";
import { GridToolbar, SplineToolbar } from "./Toolbar.tsx";

const overlaysOf = (form: Form): Pick<OpTool, "Overlay" | "Ground"> => ({
  Overlay: (props) => <WarpOverlay {...props} form={form} />,
  Ground: (props) => <WarpGround {...props} form={form} />,
});

export const warpTools: readonly OpTool[] = [
  { op: "GridWarp", ...overlaysOf(gridForm), Toolbar: GridToolbar, commands: gridCommands },
  { op: "SplineWarp", ...overlaysOf(splineForm), Toolbar: SplineToolbar, commands: splineCommands },
];

export const warpControls: readonly OpControl[] = [
  { op: "GridWarp", knob: "source", Control: SourceGrid },
  { op: "GridWarp", knob: "target", Control: TargetGrid },
  { op: "SplineWarp", knob: "pairs", Control: PairList },
];
