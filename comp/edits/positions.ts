import { type Comp, type CompNode, own } from "../document/document.ts";
import { isNumber } from "../document/json.ts";
import type { Position } from "./nodes.ts";

export const COLUMN = 140;
export const ROW = 60;

export type Positions = Readonly<Record<string, Position>>;

export const isBuiltIn = (node: CompNode | undefined, op: string): boolean =>
  node?.op === op && node.bundle === undefined;

/** Backdrops and notes have no ports, and their position is their top left corner. Any other node's is its centre. */
export const isAnnotation = (node: CompNode | undefined): boolean =>
  isBuiltIn(node, "Backdrop") || isBuiltIn(node, "StickyNote");

export function positionOf(comp: Comp, name: string): Position | undefined {
  const position = own(comp.layout, name);
  return Array.isArray(position) && isNumber(position[0]) && isNumber(position[1]) ? position : undefined;
}

/** Shifts by an offset. Nodes with no position are left out. */
export function shifted(comp: Comp, names: Iterable<string>, [dx, dy]: Position): Positions {
  return Object.fromEntries(
    [...names].flatMap((name) => {
      const position = positionOf(comp, name);
      return position ? [[name, [position[0] + dx, position[1] + dy]]] : [];
    }),
  );
}

/** The least and greatest x and y. */
export function extentOf(positions: Iterable<Position>): [left: number, top: number, right: number, bottom: number] {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of positions) {
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  }
  return left > right ? [0, 0, 0, 0] : [left, top, right, bottom];
}

export const positionsOf = (comp: Comp, names: readonly string[]): Position[] =>
  names.map((name) => positionOf(comp, name)).filter((position) => position !== undefined);
