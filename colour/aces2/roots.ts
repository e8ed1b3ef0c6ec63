/** A function that is below 0 before the place that is sought, and above 0 past it. */
type Excess = (x: number) => number;

const MOST_STEPS = 50;

/** By the Illinois form of false position. It gives the nearer end if the root is not between the two. */
export function rootBetween(excess: Excess, from: number, to: number, tolerance: number): number {
  const low = { x: from, excess: excess(from) };
  const high = { x: to, excess: excess(to) };
  if (low.excess >= 0) return from;
  if (!(high.excess > 0)) return to;
  let root = Infinity;
  for (let step = 0, lastMoved: object | undefined; step < MOST_STEPS; step++) {
    const before = root;
    root = low.x + (high.x - low.x) * (low.excess / (low.excess - high.excess) || 0.5);
    if (Math.abs(root - before) < tolerance) break;
    const value = excess(root);
    const moved = value > 0 ? high : low;
    moved.x = root;
    moved.excess = value;
    if (moved === lastMoved) (moved === high ? low : high).excess /= 2;
    lastMoved = moved;
  }
  return root;
}

/** How ACES searches: from 0 by a `stride` until it is past the root or the `limit`, and then by `halvings` of the stride. */
interface Search {
  readonly stride: number;
  readonly limit: number;
  readonly halvings: number;
}

/** As a share of a root, how far it usually is from the next hue's. */
const NEARBY = 0.02;

/**
 * The root, rounded up as that search leaves it, since the inverse transform would magnify the difference. It is first
 * sought near the `guess`, unless that is 0.
 */
export function firstPast(excess: Excess, { stride, limit, halvings }: Search, guess: number): number {
  const step = stride / 2 ** halvings;
  const low = guess * (1 - NEARBY);
  const high = Math.min(limit, guess * (1 + NEARBY));
  let root = guess > 0 ? rootBetween(excess, low, high, step / 4) : low;
  if (root === low || root === high) {
    let end = stride;
    while (end < limit && !(excess(end) > 0)) end += stride;
    root = rootBetween(excess, end - stride, end, step / 64);
  }
  return step * Math.ceil(root / step);
}
