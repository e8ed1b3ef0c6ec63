import type { Stroke } from "./format.ts";

/** A selection, with the list that its indexes count. */
export interface Held {
  /** In order. */
  readonly indexes: readonly number[];
  readonly among: readonly Stroke[];
}

export const NONE_HELD: Held = { indexes: [], among: [] };

/** Where the selected strokes are after an edit, such as an undo. A stroke is known by its list of points. */
export function reselect({ indexes, among }: Held, strokes: readonly Stroke[]): readonly number[] {
  const isInPlace = (at: number): boolean => strokes[at]?.points === among[at]!.points;
  if (indexes.every(isInPlace)) return indexes;
  const places = new Map(strokes.map(({ points }, at) => [points, at]));
  // A stroke whose points were moved is still in its place, unless the list has grown or shrunk.
  const find = (at: number): number | undefined =>
    isInPlace(at) ? at : (places.get(among[at]!.points) ?? (strokes.length === among.length ? at : undefined));
  return [...new Set(indexes.flatMap((at) => find(at) ?? []))].sort((a, b) => a - b);
}
