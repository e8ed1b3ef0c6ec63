import { moveBy } from "./imaging/matrix.ts";
import type { XY } from "./knobs.ts";

const plus = (a: XY, b: XY): XY => [a[0] + b[0], a[1] + b[1]];
const minus = (a: XY, b: XY): XY => [a[0] - b[0], a[1] - b[1]];
const times = (a: XY, by: number): XY => [a[0] * by, a[1] * by];
const lengthOf = (a: XY): number => Math.hypot(a[0], a[1]);

/** The place that lies `share` of the way from `a` to `b`. */
const mix = (a: XY, b: XY, share: number): XY => plus(a, times(minus(b, a), share));

/** The same direction at another length. Zero stays zero. */
const withLength = (a: XY, length: number): XY => times(a, length / (lengthOf(a) || 1));

/** Of at least one place. */
function boundsOf(places: readonly XY[]): [low: XY, high: XY] {
  const end = (pick: typeof Math.min): XY => places.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return [end(Math.min), end(Math.max)];
}

/** Arithmetic on places, and on the ways between them. */
export const xy = { plus, minus, times, lengthOf, withLength, mix, moveBy, boundsOf };
