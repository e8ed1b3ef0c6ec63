import { blend } from "./blend.ts";
import { isZero, type StoredPoint, withoutDefaults } from "./keying.ts";
import type { Point, Station } from "./model.ts";

/** The outline and the feather are each a Bézier: a place, and the tangents that arrive at it and leave it. */
const BEZIERS = [
  ["at", "in", "out"],
  ["feather", "featherIn", "featherOut"],
] as const;

/** Of a side's first place, the tangent that leaves it, the tangent that arrives at its last place, and that place. */
type Weights = readonly [from: number, out: number, into: number, to: number];

/** De Casteljau's split at `s`, as the new point's place and tangents, and the shortened tangents of its neighbours. */
function splitAt(s: number): Record<"at" | "in" | "out" | "before" | "after", Weights> {
  const u = 1 - s;
  const along = [-2 * u * s, u * (u - 2 * s), s * (2 * u - s), 2 * u * s];
  const scaled = (by: number): Weights => along.map((weight) => weight * by) as unknown as Weights;
  return {
    at: [u * u * (u + 3 * s), 3 * u * u * s, 3 * u * s * s, s * s * (s + 3 * u)],
    in: scaled(-s),
    out: scaled(u),
    before: [0, s, 0, 0],
    after: [0, 0, u, 0],
  };
}

type PointsAt = (frame: number) => readonly Point[];
type Range = readonly [first: number, last: number];

/** Gives a number of a point, or one `axis` of a pair, that lies `share` of the way from that of point `after` to the next. */
function mixer(stored: readonly StoredPoint[], { after, share }: Station, pointsAt: PointsAt, range: Range) {
  return (field: "at" | "feather" | "width", axis?: number): unknown => {
    const numberIn = (value: unknown): unknown => (axis === undefined ? (value ?? 1) : Object(value)[axis]);
    const terms = [after, (after + 1) % stored.length].map((index, end) => ({
      weight: end === 0 ? 1 - share : share,
      stored: numberIn(stored[index]![field]),
      valueAt: (frame: number) => numberIn(pointsAt(frame)[index]![field]) as number,
    }));
    return blend(terms, range);
  };
}

/** Adds a point to a B-spline, on the line between two others. It draws the curve a little towards itself. */
export function storeNewControlPoint(
  stored: readonly StoredPoint[],
  station: Station,
  pointsAt: PointsAt,
  range: Range,
): StoredPoint[] {
  const mixed = mixer(stored, station, pointsAt, range);
  const [at, feather] = (["at", "feather"] as const).map((field) => [mixed(field, 0), mixed(field, 1)]);
  return stored.toSpliced(station.after + 1, 0, withoutDefaults({ at, feather, width: mixed("width") }));
}

/**
 * Adds a point to a Bézier, and leaves the outline and the feather as they are at every frame. A side that is always straight gets
 * a corner. `pointsAt` evaluates `stored`, and `range` is the comp's.
 */
export function storeNewPoint(
  stored: readonly StoredPoint[],
  { after, share }: Station,
  pointsAt: PointsAt,
  range: Range,
): StoredPoint[] {
  const next = (after + 1) % stored.length;
  const split = splitAt(share);
  const isStraight = BEZIERS.every(([, into, out]) => isZero(stored[after]![out]) && isZero(stored[next]![into]));
  const points: Record<string, unknown>[] = stored.map((point) => ({ ...point }));
  const added: Record<string, unknown> = {};
  for (const [place, into, out] of BEZIERS) {
    const controls = [
      [after, place],
      [after, out],
      [next, into],
      [next, place],
    ] as const;
    const pairOf = (weights: Weights): unknown[] =>
      [0, 1].map((axis) => {
        const terms = controls.map(([index, field], at) => ({
          weight: weights[at]!,
          stored: stored[index]![field]?.[axis],
          valueAt: (frame: number) => pointsAt(frame)[index]![field][axis]!,
        }));
        return blend(terms, range);
      });
    added[place] = pairOf(split.at);
    if (isStraight) continue;
    [added[into], added[out]] = [pairOf(split.in), pairOf(split.out)];
    [points[after]![out], points[next]![into]] = [pairOf(split.before), pairOf(split.after)];
  }
  // Between corners, a side's parameter eases in and out.
  added.width = mixer(stored, { after, share: isStraight ? split.at[3] : share }, pointsAt, range)("width");
  return points.toSpliced(after + 1, 0, added).map(withoutDefaults);
}
