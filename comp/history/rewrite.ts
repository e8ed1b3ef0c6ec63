// For a change that must hold in every state that undo and redo can reach, such as the comp's new folder.
import type { Comp } from "../document/document.ts";
import { isSameJson } from "../edits/update.ts";
import type { History, Step } from "./history.ts";
import { applyPatch, patchBetween, withChanges } from "./patch.ts";

type Rewrite = (comp: Comp) => Comp;

/** Comps are compared by the identity of their nodes, so one node must give one object each time that it is rewritten. */
export function sharingResults(rewrite: Rewrite): Rewrite {
  const results = new WeakMap<object, unknown>();
  function shared(before: object | undefined, after: unknown): unknown {
    if (before === undefined || before === after) return after;
    if (!isSameJson(results.get(before), after)) results.set(before, after);
    return results.get(before);
  }
  return (comp) => {
    const rewritten = rewrite(comp);
    if (rewritten === comp) return comp;
    const nodes = patchBetween(comp, rewritten).nodes.map(
      ([name, node]) => [name, shared(comp.nodes[name], node)] as const,
    );
    return withChanges(rewritten, [
      ["nodes", withChanges(rewritten.nodes, nodes)],
      ["settings", shared(comp.settings, rewritten.settings)],
    ]);
  };
}

/** `steps` are in the order of a history's lists: the nearest is last. */
function rewriteSteps(start: Comp, steps: readonly Step[], way: "undo" | "redo", rewrite: Rewrite): Step[] {
  let [comp, rewritten] = [start, rewrite(start)];
  const changed = steps.toReversed().map((step): Step => {
    const before = rewritten;
    comp = applyPatch(comp, step[way]);
    rewritten = rewrite(comp);
    const [away, back] = [patchBetween(before, rewritten), patchBetween(rewritten, before)];
    return way === "undo" ? { ...step, undo: away, redo: back } : { ...step, redo: away, undo: back };
  });
  return changed.reverse();
}

/** `rewrite` should come from `sharingResults`. */
export function rewriteHistory({ comp, past, future, mark }: History, rewrite: Rewrite): History {
  const settled = mark?.comp ?? comp;
  return {
    comp: rewrite(comp),
    past: rewriteSteps(settled, past, "undo", rewrite),
    future: rewriteSteps(settled, future, "redo", rewrite),
    ...(mark && { mark: { ...mark, comp: rewrite(mark.comp) } }),
  };
}
