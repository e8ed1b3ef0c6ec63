// Edits that add or remove points, on both sides and at every key.

import { beziers, type XY, xy } from "bipack/sdk";
import { animation, frameOf, undoStep } from "bipack/ui";
import type { Table } from "../grid/grid.ts";
import { bySide, type Side, type Sides } from "../sides.ts";
import { keysLike, tidy } from "./editing.ts";
import {
  type Address,
  ARMS,
  type Arm,
  type Field,
  mapPoints,
  type Point,
  pointAt,
  type StoredLines,
  type Warp,
} from "./form.ts";
import { select } from "./state.ts";

/** A point with all its tangents. One that was there before says where. */
export type Traced = Point & { readonly origin?: Address };
export type Reshaping = (lines: Table<Traced>) => Table<Traced>;

/** A tangent this near to what it would be if it were left out, in pixels, is left out. */
const NEGLIGIBLE = 0.01;

const isNear = (a: XY, b: XY): boolean => xy.lengthOf(xy.minus(a, b)) < NEGLIGIBLE;

/** Cuts the curve between two points without changing it. Gives them with shorter tangents, and the new one between. */
export function divided(
  from: Traced,
  to: Traced,
  [back, on]: readonly [Arm, Arm],
  share: number,
): [Traced, Traced, Traced] {
  const [before, after] = beziers.split(
    [from.at, xy.plus(from.at, from[on]!), xy.plus(to.at, to[back]!), to.at],
    share,
  );
  const at = after[0];
  return [
    { ...from, [on]: xy.minus(before[1], from.at) },
    { at, [back]: xy.minus(before[2], at), [on]: xy.minus(after[1], at) },
    { ...to, [back]: xy.minus(after[2], to.at) },
  ];
}

/** Applies `change` to each side at each key. What it leaves as it was keeps its own keys and expressions. */
export function reshape(warp: Warp, verb: string, change: Reshaping): void {
  const { node, form } = warp;
  const [now, shown] = [frameOf(node), form.linesAt(node)];
  if (!shown) return;
  const stored = form.storedLines(node);
  const moments = new Map(
    [now, ...animation.keyFrames(stored)].map((frame) => {
      const before = form.completed(form.linesAt(node, frame) ?? shown);
      const after = bySide((side) => change(mapPoints(before[side], (point, origin) => ({ ...point, origin }))));
      const bare = form.completed(bySide((side) => mapPoints(after[side], ({ at }) => ({ at }))));
      return [frame, { before, after, bare }];
    }),
  );
  const all = [...moments.values()];

  function storedSide(side: Side): StoredLines {
    const ofAll = form.keysAllLines ? keysLike(stored[side].flat()) : undefined;
    return mapPoints(moments.get(now)!.after[side], ({ origin, ...point }, address) => {
      function fieldOf(field: Field): readonly unknown[] | undefined {
        const valueIn = (lines: Sides<Table<Point>>, at: Address = address): XY => pointAt(lines[side], at)[field]!;
        const held = origin && pointAt(stored[side], origin)[field];
        if (held && all.every(({ before, after }) => isNear(valueIn(before, origin), valueIn(after)))) return held;
        if (field !== "at" && all.every(({ bare, after }) => isNear(valueIn(bare), valueIn(after)))) return undefined;
        return point[field]!.map((value, axis) => {
          const keysOf = ofAll ?? keysLike(stored[side][address[0]]!);
          const keys = keysOf((frame) => valueIn(moments.get(frame)!.after)[axis]!);
          return keys.length > 0 ? { keys } : tidy(value);
        });
      }
      const fields = (["at", ...ARMS] as const).filter((field) => field in point);
      return Object.fromEntries(fields.map((field) => [field, fieldOf(field)]).filter(([, value]) => value));
    });
  }

  undoStep(`${verb} in ${node}`, () => form.store(node, bySide(storedSide)));
  select(warp, []);
}
