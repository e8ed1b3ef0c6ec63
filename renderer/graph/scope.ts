import { type Comp, own } from "../../comp/document/document.ts";
import { completeLayout } from "../../comp/edits/layout.ts";
import { storeReferenceFrames } from "../../comp/edits/reference-frames.ts";
import { editScope, groupOf, nameOf, pathIn, scopeOf } from "../../comp/groups/index.ts";
import { edit, getCatalog, getComp, select, useSession } from "../store/index.ts";
import { useGraph } from "./state.ts";

// The graph shows one scope: the comp, or the inside of a group. It works with names, and the session with paths.

export const getGroup = (): string => useGraph.getState().group;
export const pathOf = (name: string): string => pathIn(getGroup(), name);
export const getScope = (): Comp => scopeOf(getComp(), getGroup());

/** Pins the nodes that were laid out automatically where they are drawn, so that none jumps after an edit. */
export const pinLayout = (comp: Comp): Comp =>
  editScope(comp, getGroup(), (scope) => completeLayout(scope, getCatalog()));

/** For an edit that may reach beyond the scope on show. */
export function editWhole(label: string, change: (comp: Comp) => Comp): void {
  edit(label, (comp) => {
    const pinned = pinLayout(comp);
    const changed = change(pinned);
    return changed === pinned ? comp : changed;
  });
}

/** A data wire that is made at the playhead leaves the picture there as it is. */
export const referToPlayhead = (scope: Comp, wasUnplugged: (node: string, port: string) => boolean): Comp =>
  storeReferenceFrames(scope, getCatalog(), useSession.getState().frame, wasUnplugged);

export function editGraph(label: string, change: (scope: Comp) => Comp): void {
  const changeAndRefer = (scope: Comp): Comp =>
    referToPlayhead(
      change(scope),
      (node, port) => Object.hasOwn(scope.nodes, node) && own(scope.nodes[node]!.inputs, port) === undefined,
    );
  editWhole(label, (comp) => editScope(comp, getGroup(), changeAndRefer));
}

/** In the order that they were selected. */
export function selectedNames(): string[] {
  const { group } = useGraph.getState();
  return [...useSession.getState().selection].filter((path) => groupOf(path) === group).map(nameOf);
}

export const selectNames = (names: Iterable<string>): void => select([...names].map(pathOf));

/** For the label of an undo step: `Grade1`, or `3 Nodes`. */
export const describeNodes = (names: readonly string[]): string =>
  names.length === 1 ? names[0]! : `${names.length} Nodes`;
