// Edits of points at the frame that is shown. A key holds a whole grid, or a whole curve.

import type { XY } from "bipack/sdk";
import { animation, frameOf, type StoredKey, toast, undoStep } from "bipack/ui";
import { bySide, type Side, type Sides } from "../sides.ts";
import {
  type Address,
  addressesOf,
  type Field,
  isSame,
  type Lines,
  mapPoints,
  type Point,
  pointAt,
  type StoredLines,
  type StoredPoint,
  type Warp,
} from "./form.ts";
import { among, preferences, selectionOf, sidesOf } from "./state.ts";

export const tidy = (value: number): number => Number(value.toFixed(3)) + 0;

export const fieldsOf = (point: Point): [Field, XY][] => Object.entries(point) as [Field, XY][];

/** A key at each frame that these points have one, which eases as theirs does. */
export function keysLike(points: readonly StoredPoint[]): (valueAt: (frame: number) => number) => StoredKey[] {
  const leaders = points.flatMap(({ at = [] }) => at.flatMap((leaf) => animation.keysOf(leaf) ?? []));
  const modes = new Map(leaders.map(([frame, , mode]) => [frame, mode]));
  const frames = animation.keyFrames(points);
  return (valueAt) =>
    frames.map((frame) => {
      const [value, mode] = [tidy(valueAt(frame)), modes.get(frame)];
      return mode ? [frame, value, mode] : [frame, value];
    });
}

/** The selected points or, if there are none, all. */
export function chosenOf(warp: Warp): readonly Address[] {
  const selection = selectionOf(warp);
  return selection.length > 0 ? selection : addressesOf(warp.form.linesAt(warp.node)?.source ?? []);
}

/** Gives a test for the lines that are keyed together with these points. */
function keyedWith({ form }: Warp, chosen: readonly Address[]): (line: number) => boolean {
  const lines = new Set(chosen.map(([line]) => line));
  return (line) => form.keysAllLines || lines.has(line);
}

export type PointChange = (point: Point, address: Address, side: Side, lines: Sides<Lines>) => Point;

interface EditOptions {
  readonly chosen?: readonly Address[];
  readonly sides?: readonly Side[];
  /** It sets a key where there is none yet. */
  readonly keys?: boolean;
}

/** Gives a function that changes points from how they are now, however often a drag calls it. */
export function pointEditor(warp: Warp, verb: string, options: EditOptions = {}): (change: PointChange) => void {
  const { node, form } = warp;
  const { chosen = chosenOf(warp), sides = sidesOf(node), keys = preferences.get().isAutoKeyed } = options;
  const [frame, before] = [frameOf(node), form.linesAt(node)];
  if (!before) return () => {};
  const [stored, isChosen, isKeyedToo] = [form.storedLines(node), among(chosen), keyedWith(warp, chosen)];
  const completed = new Map<number, Sides<Lines>>();
  function completedAt(at: number): Sides<Lines> {
    if (!completed.has(at)) completed.set(at, form.completed(form.linesAt(node, at) ?? before!));
    return completed.get(at)!;
  }
  let hasWarned = false;
  function warnOfExpression(): void {
    if (!hasWarned) toast(`What follows an expression in ${node} stays as it is.`, { level: "warning" });
    hasWarned = true;
  }

  function changeSide(side: Side, change: PointChange): StoredLines {
    const ofAll = form.keysAllLines ? keysLike(stored[side].flat()) : undefined;
    return stored[side].map((points, line) => {
      if (!isKeyedToo(line)) return points;
      const keysOf = ofAll ?? keysLike(points);
      const isKeyed = keys || keysOf(() => 0).length > 0;
      return points.map((held, index) => {
        const [address, was] = [[line, index] as const, before![side][line]![index]!];
        const now = isChosen(address) ? change(was, address, side, before!) : was;
        function store(field: Field, value: number, axis: number): unknown {
          const [leaf, isMoved] = [held[field]?.[axis], value !== was[field]?.[axis]];
          if (animation.expressionOf(leaf) !== undefined) {
            if (isMoved) warnOfExpression();
            return leaf;
          }
          if (!isKeyed) return isMoved ? tidy(value) : leaf;
          // A number that had no keys keeps its old value at those of the others.
          const old = animation.keysOf(leaf) ?? keysOf((at) => pointAt(completedAt(at)[side], address)[field]![axis]!);
          return { keys: animation.withKey(old, frame, isMoved ? tidy(value) : value) };
        }
        return Object.fromEntries(
          fieldsOf(now).map(([field, pair]) => [field, pair.map((value, axis) => store(field, value, axis))]),
        );
      });
    });
  }

  return (change) => {
    const changed = bySide((side) => (sides.includes(side) ? changeSide(side, change) : stored[side]));
    if (!isSame(changed, form.storedLines(node))) undoStep(`${verb} in ${node}`, () => form.store(node, changed));
  };
}

/** The frames at which the chosen points have keys, on the sides being edited. */
export function chosenKeys(warp: Warp): number[] {
  if (!warp.form.linesAt(warp.node)) return [];
  const [stored, isKeyedToo] = [warp.form.storedLines(warp.node), keyedWith(warp, chosenOf(warp))];
  return animation.keyFrames(sidesOf(warp.node).map((side) => stored[side].filter((_, line) => isKeyedToo(line))));
}

export function toggleKey(warp: Warp): void {
  const { node, form } = warp;
  const frame = frameOf(node);
  if (!chosenKeys(warp).includes(frame)) {
    pointEditor(warp, "Set Key", { keys: true })((point) => point);
    return;
  }
  const [stored, isKeyedToo] = [form.storedLines(node), keyedWith(warp, chosenOf(warp))];
  const unkeyed = bySide((side) =>
    mapPoints(stored[side], (point, [line]) =>
      sidesOf(node).includes(side) && isKeyedToo(line) ? (animation.unkeyAt(point, frame) as StoredPoint) : point,
    ),
  );
  undoStep(`Remove Key in ${node}`, () => form.store(node, unkeyed));
}

const otherThan = (side: Side): Side => (side === "source" ? "target" : "source");

/** Puts the chosen points of one side where those of the other are, at this frame. */
export function copyHere(warp: Warp, to: Side): void {
  const from = otherThan(to);
  const edit = pointEditor(warp, "Copy Points", { sides: [to] });
  const lines = warp.form.linesAt(warp.node);
  if (!lines) return;
  const completed = warp.form.completed(lines);
  // To leave a tangent out would change it at every frame.
  const isAnimated = animation.keyFrames(warp.form.storedLines(warp.node)[to]).some((at) => at !== frameOf(warp.node));
  edit((point, address) => {
    const kept = isAnimated ? fieldsOf(point).map(([field]) => [field, pointAt(completed[from], address)[field]]) : [];
    return { ...Object.fromEntries(kept), ...pointAt(lines[from], address) };
  });
}

/** The same at every frame: it copies their keys and expressions. */
export function copyEverywhere(warp: Warp, to: Side): void {
  const { node, form } = warp;
  if (!form.linesAt(node)) return;
  const [stored, isChosen] = [form.storedLines(node), among(chosenOf(warp))];
  const copied = mapPoints(stored[to], (point, at) => (isChosen(at) ? pointAt(stored[otherThan(to)], at) : point));
  undoStep(`Copy Points in ${node}`, () => form.store(node, { ...stored, [to]: copied }));
}
