import { compSettings, execute, frameOf, playhead, type ToolCommand, type ToolProps } from "bipack/ui";
import { hasShapes, keysOf, storeKey, wholeFrameOf } from "./state.ts";

export function planarCommands({ node }: ToolProps): ToolCommand[] {
  const enabled = (): boolean => hasShapes(node);

  /** From the frame that is shown to one end of the comp, which a time op may have moved. */
  function trackTo(end: "first" | "last"): Promise<void> {
    const ends = [wholeFrameOf(node), Math.round(compSettings()[end] + frameOf(node) - playhead())];
    return execute(node, `${Math.min(...ends)}-${Math.max(...ends)}`);
  }

  return [
    { id: "track", title: "Track the Plane", shortcut: "Shift+Enter", enabled, run: () => execute(node) },
    { id: "backwards", title: "Track Backwards from Here", enabled, run: () => trackTo("first") },
    { id: "forwards", title: "Track Forwards from Here", enabled, run: () => trackTo("last") },
    {
      id: "unkey",
      title: "Remove the Key at This Frame",
      enabled: () => keysOf(node).some(({ frame }) => frame === wholeFrameOf(node)),
      run: () => storeKey(node, wholeFrameOf(node)),
    },
  ];
}
