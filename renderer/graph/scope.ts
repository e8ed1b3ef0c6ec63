import type { Comp } from "../../comp/document/document.ts";
import { completeLayout } from "../../comp/edits/layout.ts";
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

export const editGraph = (label: string, change: (scope: Comp) => Comp): void =>
  editWhole(label, (comp) => editScope(comp, getGroup(), change));

/** In the order that they were selected. */
export function selectedNames(): string[] {
  const { group } = useGraph.getState();
  return [...useSession.getState().selection].filter((path) => groupOf(path) === group).map(nameOf);
}

export const selectNames = (names: Iterable<string>): void => select([...names].map(pathOf));

/** For the label of an undo step: `Grade1`, or `3 Nodes`. */
export const describeNodes = (names: readonly string[]): string =>
  names.length === 1 ? names[0]! : `${names.length} Nodes`;
