import "./planar.css";
import type { OpControl, OpTool, TypeView } from "bipack/ui";
import { planarCommands } from "./commands.ts";
import { KeyList, SurfaceRow } from "./controls.tsx";
import { PlanarOverlay } from "./Overlay.tsx";
import { PlanarToolbar } from "./Toolbar.tsx";
import { TrackView } from "./TrackView.tsx";

const op = "PlanarTracker";

/** The shapes are left to Roto's tool, which the op's handle calls up. */
export const planarTool: OpTool = { op, Overlay: PlanarOverlay, Toolbar: PlanarToolbar, commands: planarCommands };

export const planarControls: readonly OpControl[] = [
  { op, knob: "keys", Control: KeyList },
  { op, knob: "surface", Control: SurfaceRow },
];

export const planeTrackView: TypeView = { type: "bipack.PlaneTrack", View: TrackView };
