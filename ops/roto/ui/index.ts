import "./roto.css";
import "./shape-list.css";
import type { HandleControl, HandleTool } from "bipack/ui";
import { rotoClipboard } from "./clipboard.ts";
import { rotoCommands } from "./commands.ts";
import { Marquee } from "./Marquee.tsx";
import { ShapesOverlay } from "./Overlay.tsx";
import { ShapeList } from "./ShapeList.tsx";
import { ShapesToolbar } from "./Toolbar.tsx";

export const shapesTool: HandleTool<"shapes"> = {
  handle: "shapes",
  Overlay: ShapesOverlay,
  Ground: Marquee,
  Toolbar: ShapesToolbar,
  commands: rotoCommands,
  clipboard: rotoClipboard,
};

export const shapeList: HandleControl<"shapes"> = { handle: "shapes", field: "shapes", Control: ShapeList };
