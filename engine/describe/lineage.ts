import type { Described } from "./described.ts";

/** A node and all that it was made from, each after its own sources. */
export function lineageOf(root: Described): Described[] {
  const ordered = new Set<Described>();
  const pending = [root];
  for (let node = pending.at(-1); node; node = pending.at(-1)) {
    const missing = node.upstream.find(([, above]) => !ordered.has(above));
    if (missing) pending.push(missing[1]);
    else ordered.add(pending.pop()!);
  }
  return [...ordered];
}
