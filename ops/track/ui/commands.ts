import { execute, type HandleOf, type ToolCommand, type ToolProps } from "bipack/ui";
import { placedTracks, removeKeys, selectedName, stopAdding, toggleAdding, tool } from "./state.ts";

export function trackerCommands({ node, handle }: ToolProps<HandleOf<"tracker">>): ToolCommand[] {
  const subject = { node, ...handle };

  function track(): Promise<void> {
    stopAdding();
    return execute(node);
  }

  function remove(): void {
    const selected = placedTracks(subject).find(({ name }) => name === selectedName(node));
    if (selected) removeKeys(subject, selected.keys);
  }

  const isAdding = (): boolean => tool.get().addingTo === node;
  const canTrack = (): boolean => placedTracks(subject).length > 0;
  return [
    { id: "add", title: "Add Tracks", shortcut: "N", run: () => toggleAdding(node) },
    { id: "stop", title: "Stop Adding Tracks", shortcut: "Escape", enabled: isAdding, run: stopAdding },
    { id: "track", title: "Track", shortcut: "Enter", enabled: canTrack, run: track },
    { id: "delete", title: "Delete Track", shortcut: ["Delete", "Backspace"], run: remove },
  ];
}
