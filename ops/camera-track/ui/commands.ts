import type { ToolCommand, ToolProps } from "bipack/ui";
import {
  addCard,
  CAN_SET,
  deleteTracks,
  exportCamera,
  selectedPoints,
  setWorld,
  solve,
  type WorldKnob,
} from "./actions.ts";
import { type Shown, select, selectedTracks, tool } from "./state.ts";

export function cameraTrackerCommands({ node }: ToolProps): ToolCommand[] {
  const shown = (): Shown => tool.get(node).shown!;
  const hasSelection = (): boolean => selectedTracks(node).length > 0;
  const hasPoints = (): boolean => selectedPoints(node).length > 0;
  const isSolved = (): boolean => tool.get(node).shown?.solution !== undefined;
  const setting = (knob: WorldKnob, title: string): ToolCommand => ({
    id: knob,
    title,
    enabled: () => CAN_SET[knob](selectedPoints(node).length),
    run: () => setWorld(node, knob, shown()),
  });
  const exporting = (id: string, title: string): ToolCommand => ({
    id,
    title,
    enabled: isSolved,
    run: () => exportCamera(node, shown(), id),
  });
  return [
    { id: "solve", title: "Solve the Camera", shortcut: "Enter", run: () => solve(node) },
    {
      id: "deselect",
      title: "Deselect Tracks",
      shortcut: "Escape",
      enabled: hasSelection,
      run: () => select(node, []),
    },
    {
      id: "delete",
      title: "Delete Tracks",
      shortcut: ["Delete", "Backspace"],
      enabled: hasSelection,
      run: () => deleteTracks(node, selectedTracks(node)),
    },
    setting("ground", "Set Ground"),
    setting("origin", "Set Origin"),
    setting("scale", "Set Scale"),
    { id: "card", title: "Add Card on Points", enabled: hasPoints, run: () => addCard(node, shown(), false) },
    { id: "render", title: "Add Card and ScanlineRender", enabled: hasPoints, run: () => addCard(node, shown(), true) },
    exporting("chan", "Export Camera as .chan"),
    exporting("glb", "Export Camera as glTF"),
  ];
}
