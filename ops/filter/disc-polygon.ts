// A large disc, as a polygon of up to 32 sides with rounded corners. Such a polygon is a sum of straight lines, and the
// maximum along a line costs little more when it is longer.
import type { XY } from "bipack/sdk";

/** The sides of one quadrant, from upright to level. They are whole steps, about 11° apart. */
export const SIDES: readonly XY[] = [
  [0, 1],
  [1, 5],
  [2, 5],
  [2, 3],
  [1, 1],
  [3, 2],
  [5, 2],
  [5, 1],
  [1, 0],
];

/** The directions in which the polygon is compared with the disc. */
const NORMALS = Array.from({ length: 33 }, (_, index): XY => {
  const angle = (Math.PI / 2) * (index / 32);
  return [Math.cos(angle), Math.sin(angle)];
});

/** The search changes this many neighbouring sides at once, each by a step at most. */
const WINDOW = 4;
const CHANGES = Array.from({ length: (SIDES.length - WINDOW + 1) * 3 ** WINDOW }, (_, code) => {
  const first = Math.floor(code / 3 ** WINDOW);
  const change = (place: number): number => (Math.floor(code / 3 ** place) % 3) - 1;
  return SIDES.map((_, side) => (side >= first && side < first + WINDOW ? change(side - first) : 0));
});
/** How much a miss of the wanted size counts, beside a lack of roundness. The corners make up for the first. */
const SIZE_WEIGHT = 0.05;

export interface Polygon {
  /** How many steps long each of `SIDES` is. */
  readonly steps: readonly number[];
  /** Its mean radius, as a share of the one asked for. */
  readonly share: number;
}

/** Each side starts as the chord of the arc that runs its way. */
function chords([x, y]: XY): number[] {
  const angles = SIDES.map(([across, up]) => Math.atan2(across / x, up / y));
  return SIDES.map(([across, up], side) => {
    const [from, to] = [side - 1, side + 1].map((other) => (angles[side]! + (angles[other] ?? angles[side]!)) / 2);
    const chord = Math.hypot(x * (Math.cos(from!) - Math.cos(to!)), y * (Math.sin(to!) - Math.sin(from!)));
    return Math.round(chord / Math.hypot(across, up));
  });
}

/** The polygon of whole steps that is nearest to an ellipse of these radii. */
export function polygonOf(radius: XY): Polygon {
  const shares = NORMALS.map(([cos, sin]) =>
    SIDES.map(([across, up]) => Math.max(across * cos, up * sin) / Math.hypot(radius[0] * cos, radius[1] * sin)),
  );
  function judged(steps: readonly number[]): Polygon & { readonly error: number } {
    let [sum, squares] = [0, 0];
    for (const ofSides of shares) {
      const miss = ofSides.reduce((reach, share, side) => reach + share * steps[side]!, -1);
      sum += miss;
      squares += miss ** 2;
    }
    const mean = sum / shares.length;
    return { steps, share: 1 + mean, error: squares / shares.length - (1 - SIZE_WEIGHT) * mean ** 2 };
  }

  for (let best = judged(chords(radius)); ; ) {
    const start = best;
    for (const change of CHANGES) {
      const steps = start.steps.map((count, side) => count + change[side]!);
      const tried = steps.every((count) => count >= 0) ? judged(steps) : best;
      if (tried.error < best.error) best = tried;
    }
    if (best === start) return best;
  }
}
