import { type Comp, own } from "../document/document.ts";
import type { Position } from "../edits/nodes.ts";

export function positionsOf(scope: Pick<Comp, "layout">, names: Iterable<string>): Record<string, Position> {
  const placed = [...names].filter((name) => Array.isArray(own(scope.layout, name)));
  return Object.fromEntries(placed.map((name) => [name, scope.layout![name]!]));
}

/** Where a group of these nodes sits: at the lowest of them. Ungrouping puts that one back where the group is. */
export function anchorOf(positions: Readonly<Record<string, Position>>): Position | undefined {
  return Object.values(positions).sort((a, b) => b[1] - a[1] || a[0] - b[0])[0];
}
