import { groupNodes, groupOf, ungroup } from "../../../comp/groups/index.ts";
import { edit, getCatalog, select } from "../../store/index.ts";
import { enter, isGroupAt } from "../navigation.ts";
import { describeNodes, getGroup, pathOf, pinLayout, selectedNames } from "../scope.ts";
import { selectionWithCarried } from "./selection.ts";

/** The path of the selected node, if it is a group and the only one selected. */
export function selectedGroup(): string | undefined {
  const [path, ...others] = selectedNames().map(pathOf);
  return path !== undefined && others.length === 0 && isGroupAt(path) ? path : undefined;
}

export function groupSelection(): void {
  const names = selectionWithCarried();
  let made: string[] = [];
  edit(`Group ${describeNodes(names)}`, (before) => {
    const { comp, name } = groupNodes(pinLayout(before), getCatalog(), names.map(pathOf));
    made = [name];
    return comp;
  });
  select(made);
}

export function ungroupSelection(): void {
  const path = selectedGroup()!;
  let freed: string[] = [];
  edit(`Ungroup ${path}`, (before) => {
    const { comp, names } = ungroup(pinLayout(before), getCatalog(), path);
    freed = names;
    return comp;
  });
  select(freed);
}

export function leaveGroup(): void {
  const left = getGroup();
  enter(groupOf(left));
  select([left]);
}
