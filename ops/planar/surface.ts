// The surface and the keys, as the op and its tool both see them. Corners run anticlockwise from the bottom left.
import { type Matrix, matrices, type XY } from "bipack/sdk";
import { project } from "../track/fit.ts";
import { type Quad, quadToQuad } from "../transform/quad.ts";

export type { Quad };

/** Where the artist put the plane at one frame. */
export interface Key {
  readonly frame: number;
  /** Four places at the reference frame, and where they are at this one. */
  readonly from: Quad;
  readonly to: Quad;
  /** It is only roughly in place, and tracking looks for the plane around it. */
  readonly snap?: boolean;
}

export const quadOf = (x: number, y: number, r: number, t: number): Quad => [
  [x, y],
  [r, y],
  [r, t],
  [x, t],
];

export const moved = (quad: Quad, matrix: Matrix): Quad =>
  quad.map((corner) => project(matrix, corner)) as unknown as Quad;

/** Positive if a quad turns left at each corner, negative if right, and otherwise 0. */
export function windingOf(quad: Quad): number {
  const turns = quad.map(([x, y], at) => {
    const [[u, v], [p, q]] = [quad[(at + 1) % 4]!, quad[(at + 2) % 4]!];
    return Math.sign((u - x) * (q - v) - (v - y) * (p - u));
  });
  return turns.every((turn) => turn === turns[0]) ? turns[0]! : 0;
}

/** Undefined unless both quads can be views of one flat thing. */
export const between = (from: Quad, to: Quad): Matrix | undefined =>
  windingOf(from) * windingOf(to) === 0 ? undefined : quadToQuad(from, to);

/** Where a picture of this size lies on the surface. */
export const pinning = (width: number, height: number, surface: Quad): Matrix =>
  between(quadOf(0, 0, width, height), surface) ?? matrices.scale(0, 0);

/** Four points that go round something are the corners themselves, as upright as can be. Others give their bounds. */
export function surfaceAround(points: readonly XY[]): Quad {
  const winding = points.length === 4 ? windingOf(points as Quad) : 0;
  if (winding === 0) {
    const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
    return quadOf(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
  }
  const round = winding > 0 ? points : points.toReversed();
  const turns = round.map((_, first) => [...round.slice(first), ...round.slice(0, first)] as unknown as Quad);
  const uprightness = ([a, b, c, d]: Quad): number => b[0] - a[0] + c[0] - d[0] + d[1] - a[1] + c[1] - b[1];
  return turns.reduce((best, each) => (uprightness(each) > uprightness(best) ? each : best));
}
