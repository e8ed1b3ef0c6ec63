import { type Comp, type CompNode, nodeAt, own } from "../document/document.ts";
import { groupOf, isWithin } from "./paths.ts";

export const isSetToDisabled = (node: CompNode): boolean => [true, 1].includes(own(node.knobs, "disable") as boolean);

/** The groups around the node at `path` that a wire from it to `reader` leaves, the outermost first. */
export function groupsLeft(comp: Comp, path: string, reader: string = ""): string[] {
  const groups: string[] = [];
  for (let group = groupOf(path); group !== reader && !isWithin(reader, group); group = groupOf(group)) {
    if (nodeAt(comp, group)) groups.unshift(group);
  }
  return groups;
}

/** The nodes whose `disable` switches off the node at `path`, as `reader` sees it: the groups between them, and itself. */
export const disablersOf = (comp: Comp, path: string, reader?: string): string[] => [
  ...groupsLeft(comp, path, reader),
  path,
];

/** Whether a node is set to disabled, or is in a group that is and that `reader` is outside of. */
export function isSwitchedOff(comp: Comp, path: string, reader?: string): boolean {
  return disablersOf(comp, path, reader).some((each) => {
    const node = nodeAt(comp, each);
    return node !== undefined && isSetToDisabled(node);
  });
}
