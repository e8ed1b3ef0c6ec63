import type { ViewChannel } from "../../server/viewer-protocol.ts";
import type { Command } from "../commands/index.ts";
import { setActiveSlot, useSession } from "../store/index.ts";
import { nextZoomStop } from "./camera.ts";
import { refresh } from "./feed/epoch.ts";
import { useScreen } from "./feed/index.ts";
import { GUIDE_COMMANDS } from "./guides/settings.ts";
import { getProjection } from "./projection.ts";
import { deleteSnapshots, takeSnapshot } from "./snapshots.ts";
import {
  type Comparison,
  getViewer,
  type Scope,
  setViewer,
  sideB,
  toggleChannel,
  toggleComparison,
  toggleScope,
  usePointer,
} from "./state.ts";

type Switch = "hasChecker" | "markBroken" | "markClipped" | "overscan" | "showsOverlay";

export const CHANNEL_NAMES: Readonly<Record<ViewChannel, string>> = {
  RGB: "RGB",
  R: "Red",
  G: "Green",
  B: "Blue",
  A: "Alpha",
  Luma: "Luma",
  Matte: "Matte",
};

export const SCOPE_NAMES: Readonly<Record<Scope, string>> = {
  histogram: "Histogram",
  waveform: "Waveform",
  vectorscope: "Vectorscope",
};

/** About the pointer, if it is over the picture. */
export function zoomTo(zoom: number): void {
  const [projection, { pixel }] = [getProjection(), usePointer.getState()];
  const anchor = pixel ? projection.toScreen([pixel[0] + 0.5, pixel[1] + 0.5]) : undefined;
  setViewer({ camera: projection.zoomedTo(zoom, anchor) });
}

const stepZoom = (direction: 1 | -1): void => zoomTo(nextZoomStop(getProjection().camera.zoom, direction));

function stepLayer(direction: 1 | -1): void {
  const layers = useScreen.getState().a?.layers ?? [""];
  setViewer(({ layer }) => ({ layer: layers.at((layers.indexOf(layer) + direction) % layers.length)! }));
}

function toggleWhy(): void {
  const { pinned } = getViewer();
  const [x, y] = getProjection().camera.center;
  setViewer({ pinned: usePointer.getState().pixel ?? (pinned ? null : [Math.floor(x), Math.floor(y)]) });
}

const channel = (name: ViewChannel, shortcut?: string): Command => ({
  id: `viewer.channel.${name}`,
  title: `Show ${CHANNEL_NAMES[name]}`,
  menu: "View/Viewer/Channel",
  shortcut,
  checked: () => getViewer().channel === name,
  run: () => toggleChannel(name),
});

const toggle = (field: Switch, title: string, shortcut?: string): Command => ({
  id: `viewer.${field}`,
  title,
  group: 30,
  shortcut,
  checked: () => getViewer()[field],
  run: () => setViewer((viewer) => ({ [field]: !viewer[field] })),
});

const compare = (comparison: Comparison, title: string, shortcut: string): Command => ({
  id: `viewer.${comparison}`,
  title,
  group: 40,
  shortcut,
  enabled: () => sideB(useSession.getState(), getViewer()) !== undefined,
  checked: () => getViewer().comparison === comparison,
  run: () => toggleComparison(comparison),
});

const scope = (name: Scope): Command => ({
  id: `viewer.${name}`,
  title: SCOPE_NAMES[name],
  checked: () => getViewer().scopes.includes(name),
  run: () => toggleScope(name),
});

const slot = (number: number): Command => ({
  id: `viewer.slot.${number}`,
  title: `Switch to Slot ${number}`,
  menu: undefined,
  hidden: true,
  shortcut: String(number),
  run: () => useSession.getState().slots[number] !== undefined && setActiveSlot(number),
});

const COMMANDS: readonly Command[] = [
  { id: "viewer.fit", title: "Fit Picture", group: 10, shortcut: "F", run: () => setViewer({ camera: null }) },
  { id: "viewer.actualSize", title: "Zoom to 100%", group: 10, shortcut: "H", run: () => zoomTo(1) },
  { id: "viewer.zoomIn", title: "Zoom In", group: 10, shortcut: ["+", "="], repeats: true, run: () => stepZoom(1) },
  { id: "viewer.zoomOut", title: "Zoom Out", group: 10, shortcut: "-", repeats: true, run: () => stepZoom(-1) },
  ...[channel("RGB"), channel("R", "R"), channel("G", "G"), channel("B", "B"), channel("A", "A")],
  ...[channel("Luma", "Y"), channel("Matte", "M")],
  { id: "viewer.nextLayer", title: "Next Layer", group: 20, shortcut: "PageDown", run: () => stepLayer(1) },
  { id: "viewer.previousLayer", title: "Previous Layer", group: 20, shortcut: "PageUp", run: () => stepLayer(-1) },
  toggle("hasChecker", "Checkerboard Under Alpha", "C"),
  toggle("markBroken", "Mark NaN and Infinity"),
  toggle("markClipped", "Mark Clipped Pixels", "Z"),
  toggle("overscan", "Pixels Outside the Format"),
  toggle("showsOverlay", "Outlines and Handles", "Q"),
  compare("wipe", "Wipe Between A and B", "W"),
  compare("difference", "Difference of A and B", "Shift+W"),
  {
    id: "viewer.snapshot",
    title: "Take Snapshot",
    group: 40,
    shortcut: "Shift+S",
    enabled: () => useScreen.getState().a !== undefined,
    run: takeSnapshot,
  },
  {
    id: "viewer.deleteSnapshots",
    title: "Delete All Snapshots",
    group: 40,
    enabled: () => getViewer().snapshots.length > 0,
    run: () => deleteSnapshots(getViewer().snapshots),
  },
  ...GUIDE_COMMANDS,
  ...[scope("histogram"), scope("waveform"), scope("vectorscope")],
  { id: "viewer.why", title: "Why This Pixel?", group: 60, shortcut: "P", run: toggleWhy },
  { id: "viewer.refresh", title: "Refresh Picture", group: 60, shortcut: "U", run: refresh },
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9].map(slot),
  {
    id: "viewer.dismiss",
    title: "Unpin the Pixel",
    menu: undefined,
    hidden: true,
    shortcut: "Escape",
    enabled: () => getViewer().pinned !== null,
    run: () => setViewer({ pinned: null }),
  },
];

export const VIEWER_COMMANDS = COMMANDS.map(
  (command): Command => ({ menu: "View/Viewer", scope: ["viewer", "timeline"], ...command }),
);
