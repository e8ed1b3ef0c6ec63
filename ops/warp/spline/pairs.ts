// SplineWarp's `pairs`. The op's tool shares this.

import type { BezierPoint, XY } from "bipack/sdk";

/** As a point of one of Roto's Béziers. A tangent that is left out is 0. */
export interface CurvePoint {
  readonly at: XY;
  readonly in?: XY;
  readonly out?: XY;
}

/** Two curves with the same number of points. With one point each, they are a pin. */
export interface Pair {
  readonly name?: string;
  /** The last point is not joined to the first. */
  readonly open?: boolean;
  /** True by default. A pair that is off moves nothing and holds nothing. */
  readonly enabled?: boolean;
  readonly source: readonly CurvePoint[];
  /** By default the source, so that the pair holds the picture still. */
  readonly target?: readonly CurvePoint[];
}

/** In all the pairs together. */
export const MOST_POINTS = 600;

const ZERO: XY = [0, 0];

export const nameOf = ({ name }: Pick<Pair, "name">, index: number): string => name || `Pair${index + 1}`;
export const isOpen = ({ open = false, source }: Pair): boolean => open || source.length < 2;

export const withTangents = <Point extends CurvePoint>(points: readonly Point[]): (Point & BezierPoint)[] =>
  points.map((point) => ({ ...point, in: point.in ?? ZERO, out: point.out ?? ZERO }));
