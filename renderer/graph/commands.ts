import { upstreamOf } from "../../comp/document/graph.ts";
import { sourceInScope } from "../../comp/groups/index.ts";
import type { Command } from "../commands/index.ts";
import { openPanel, setProfile, useSession } from "../store/index.ts";
import { setPreference } from "../store/preferences.ts";
import { addEntry } from "./actions/add.ts";
import { copy, copyTo, cut, cutTo, paste, pasteFrom } from "./actions/clipboard.ts";
import type { Entry } from "./actions/entries.ts";
import { groupSelection, leaveGroup, selectedGroup, ungroupSelection } from "./actions/groups.ts";
import * as selection from "./actions/selection.ts";
import { saveAsTool } from "./actions/tools.tsx";
import { outdatedNow, toolAt, updateTools } from "./actions/update-tools.ts";
import { zoomBy } from "./camera.ts";
import { enter } from "./navigation.ts";
import { getGroup, getScope, pathOf, selectedNames, selectNames } from "./scope.ts";
import { findNode } from "./search/find-node.ts";
import { searchOps } from "./search/search-ops.ts";
import { isOn, type Setting } from "./state.ts";

const ZOOM_STEP = 1.25;
const NUDGE = 10;
const NUDGES = { Left: [-NUDGE, 0], Right: [NUDGE, 0], Up: [0, -NUDGE], Down: [0, NUDGE] } as const;

type Row = readonly [id: string, title: string, shortcut: Command["shortcut"], run: Command["run"], Partial<Command>?];

const section = (shared: Partial<Command>, rows: readonly Row[]): Command[] =>
  rows.map(([id, title, shortcut, run, own]) => ({
    scope: "graph",
    ...shared,
    id: `graph.${id}`,
    title,
    shortcut,
    run,
    ...own,
  }));

const hasSelection = (): boolean => selectedNames().length > 0;
const hasGroup = (): boolean => selectedGroup() !== undefined;
const hasTool = (): boolean => hasGroup() && toolAt(selectedGroup()!) !== undefined;
const hasOutdated = (): boolean => outdatedNow().length > 0;
const hasOps = (): boolean => selection.selectedOps().length > 0;

function toggle(setting: Setting): [Command["run"], Partial<Command>] {
  const checked = (): boolean => isOn(setting);
  return [() => setPreference(setting, !checked()), { checked }];
}

const isProfiling = (): boolean => useSession.getState().profile;

const PASTING = { scope: "graph", menu: "Edit", group: 20 } as const;
const CLIPBOARD = { ...PASTING, enabled: hasSelection };

export const GRAPH_COMMANDS: readonly Command[] = [
  { ...CLIPBOARD, id: "graph.cut", title: "Cut", shortcut: "Mod+X", run: cut, onClipboard: cutTo },
  { ...CLIPBOARD, id: "graph.copy", title: "Copy", shortcut: "Mod+C", run: copy, onClipboard: copyTo },
  { ...PASTING, id: "graph.paste", title: "Paste", shortcut: "Mod+V", run: paste, onClipboard: pasteFrom },
  ...section({ menu: "Edit", group: 20, enabled: hasSelection }, [
    ["duplicate", "Duplicate", "Mod+D", selection.duplicateSelection],
    ["delete", "Delete", ["Delete", "Backspace"], () => selection.deleteSelection()],
  ]),
  ...section({ menu: "Edit", group: 30 }, [
    ["selectAll", "Select All", "Mod+A", () => selectNames(selection.allNames())],
    [
      "selectUpstream",
      "Select Upstream",
      "Mod+Shift+A",
      () => selectNames(upstreamOf(getScope(), selectedNames()).map(sourceInScope)),
      { enabled: hasOps },
    ],
    ["find", "Find Node…", ["Mod+F", "/"], findNode],
  ]),
  ...section({ menu: "Edit", group: 40, enabled: hasOps }, [
    ["disable", "Disable or Enable", "D", selection.toggleDisabled],
    [
      "thumbnail",
      "Thumbnail",
      "Alt+P",
      selection.toggleThumbnails,
      { enabled: () => selection.selectedPictures().length > 0, checked: selection.haveThumbnails },
    ],
    ["swap", "Swap A and B", "Shift+X", selection.swapSelection],
    ["extract", "Extract from Wires", "Mod+Shift+X", selection.extractSelection],
    ["layOut", "Lay Out Nodes", "L", selection.layOut, { enabled: undefined }],
  ]),
  ...section({ menu: "Edit", group: 45, enabled: hasGroup }, [
    ["group", "Group", "Mod+G", groupSelection, { enabled: hasSelection }],
    ["ungroup", "Ungroup", "Mod+Shift+G", ungroupSelection],
    ["enter", "Enter Group", "Mod+Enter", () => enter(selectedGroup()!)],
    ["saveTool", "Save as Tool…", undefined, () => saveAsTool(selectedGroup()!)],
    ["updateTool", "Update from Tool", undefined, () => updateTools([selectedGroup()!]), { enabled: hasTool }],
    [
      "updateTools",
      "Update All Tools",
      undefined,
      () => updateTools(outdatedNow()),
      { enabled: hasOutdated, scope: undefined },
    ],
    ["leave", "Leave Group", "Mod+Shift+Enter", leaveGroup, { enabled: () => getGroup() !== "" }],
  ]),
  ...section({ menu: "Nodes", group: 10 }, [["search", "Search…", "Tab", searchOps]]),
  ...section({ menu: "View/Graph" }, [
    ["frame", "Frame Nodes", "F", selection.frameSelection],
    ["zoomIn", "Zoom In on the Graph", ["+", "="], () => zoomBy(ZOOM_STEP), { repeats: true }],
    ["zoomOut", "Zoom Out of the Graph", "-", () => zoomBy(1 / ZOOM_STEP), { repeats: true }],
    ["snap", "Snap Nodes", undefined, ...toggle("graphSnaps")],
    ["minimap", "Minimap", undefined, ...toggle("graphMinimap")],
    ["profile", "Profile Nodes", "Shift+P", () => setProfile(!isProfiling()), { checked: isProfiling }],
  ]),
  ...section({ enabled: hasSelection }, [
    ["properties", "Open Properties", "Enter", () => selectedNames().map(pathOf).forEach(openPanel)],
    ["deselect", "Select None", "Escape", () => selectNames([])],
    ["up", "Select the Node Above", "ArrowUp", () => selection.step("up"), { enabled: hasOps, repeats: true }],
    ["down", "Select the Node Below", "ArrowDown", () => selection.step("down"), { enabled: hasOps, repeats: true }],
  ]),
  ...section(
    { enabled: hasSelection, hidden: true, repeats: true },
    Object.entries(NUDGES).map(([way, by]) => [
      `nudge${way}`,
      `Nudge ${way}`,
      `Shift+Arrow${way}`,
      () => selection.nudgeSelection(by),
    ]),
  ),
  ...section(
    { hidden: true },
    [1, 2, 3, 4, 5, 6, 7, 8, 9].map((slot) => [
      `view${slot}`,
      `View in Slot ${slot}`,
      `${slot}`,
      () => selection.viewInSlot(slot),
    ]),
  ),
];

export function commandFor(entry: Entry): Command {
  const { id, title, menu, shortcut } = entry;
  return { id, title, menu: menu && `Nodes/${menu}`, shortcut, scope: "graph", run: () => addEntry(entry) };
}
