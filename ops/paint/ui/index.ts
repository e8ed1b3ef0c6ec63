import "./overlay.css";
import "./controls.css";
import type { OpControl, OpTool } from "bipack/ui";
import { paintClipboard } from "./clipboard.ts";
import { paintCommands } from "./commands.ts";
import { PaintOverlay } from "./Overlay.tsx";
import { PaintPanel } from "./Panel.tsx";
import { Picker } from "./Picker.tsx";
import { PaintToolbar } from "./Toolbar.tsx";

export const paintTool: OpTool = {
  op: "RotoPaint",
  Overlay: PaintOverlay,
  Ground: Picker,
  Toolbar: PaintToolbar,
  commands: paintCommands,
  clipboard: paintClipboard,
};

export const strokeList: OpControl = { op: "RotoPaint", knob: "strokes", Control: PaintPanel };
