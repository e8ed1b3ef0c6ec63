import "./tracker.css";
import type { HandleControl, HandleTool, OpControl } from "bipack/ui";
import { trackerCommands } from "./commands.ts";
import { TrackerOverlay } from "./TrackerOverlay.tsx";
import { TrackerToolbar } from "./TrackerToolbar.tsx";
import { TrackList } from "./TrackList.tsx";
import { UsedParts } from "./UsedParts.tsx";

export const trackerTool: HandleTool<"tracker"> = {
  handle: "tracker",
  Overlay: TrackerOverlay,
  Toolbar: TrackerToolbar,
  commands: trackerCommands,
};

export const trackList: HandleControl<"tracker"> = { handle: "tracker", field: "points", Control: TrackList };

export const usedParts: OpControl = { op: "MatchMove", knob: "use", Control: UsedParts };
