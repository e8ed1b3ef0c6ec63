import { type Comp, type CompNode, nodeAt } from "../../comp/document/document.ts";
import { isSameJson } from "../../comp/edits/update.ts";
import { inputNode } from "./knobs.ts";
import type { SessionState } from "./session.ts";

type Slots = SessionState["slots"];

/** A viewed node that was removed, and the node above it that took its slot. */
interface Handover {
  readonly slot: number;
  readonly path: string;
  readonly node: CompNode | undefined;
  readonly heir: string | undefined;
}

/** The latest last. */
let handovers: readonly Handover[] = [];

export function forgetHandovers(): void {
  handovers = [];
}

function survivorAbove(before: Comp, path: string, follow: (path: string) => string[]): string | undefined {
  const seen = new Set<string>();
  for (let at = inputNode(before, path); at !== undefined && !seen.has(at); at = inputNode(before, at)) {
    const [survivor] = follow(at);
    if (survivor !== undefined) return survivor;
    seen.add(at);
  }
  return undefined;
}

/** A slot heals as a wire does: it goes to the node that fed the one that was removed. */
export function healSlots(slots: Slots, before: Comp, follow: (path: string) => string[]): Slots {
  const healed: Record<number, string> = {};
  for (const [key, path] of Object.entries(slots)) {
    const [slot, [moved]] = [Number(key), follow(path)];
    const heir = moved ?? survivorAbove(before, path, follow);
    if (moved === undefined) handovers = [...handovers, { slot, path, node: nodeAt(before, path), heir }];
    if (heir !== undefined) healed[slot] = heir;
  }
  return healed;
}

/** A node that comes back as it was, by undo or redo, takes its slot again unless that has been given to another. */
export function restoreSlots(slots: Slots, comp: Comp): Slots {
  const back = handovers.filter(({ path }) => nodeAt(comp, path));
  handovers = handovers.filter((handover) => !back.includes(handover));
  let restored = slots;
  for (const { slot, path, node, heir } of back.toReversed()) {
    if (restored[slot] === heir && isSameJson(node, nodeAt(comp, path))) restored = { ...restored, [slot]: path };
  }
  return restored;
}
