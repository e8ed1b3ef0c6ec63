// Fits (multiply × x + add)^(1 / gamma) to pairs of values, of which many may be wrong.
import type { Pair } from "./pairs.ts";

export interface Fit {
  readonly multiply: number;
  readonly add: number;
  readonly gamma: number;
  /** The share of the pairs that it explains. */
  readonly agreement: number;
  /** Their median error, as a share. */
  readonly error: number;
}

/** A gain, an offset and the log of an exponent, for values whose means are 1. */
type Curve = readonly [number, number, number];

interface Point {
  readonly x: number;
  readonly y: number;
  readonly weight: number;
}

/** Errors are relative, but no value counts as darker than this share of the mean. */
const DARK = 0.1;
/** Pairs that are further than this from a guess neither help nor harm it. */
const CLOSE = 0.06;
const EXPONENTS = Array.from({ length: 17 }, (_, index) => (index - 8) * 0.175);
const [GUESSES, JUDGES, ROUNDS] = [40, 200, 30];
/** How firmly offset and gamma are held at rest, against the noise, so that a flat picture gets a plain gain. */
const RESTRAINT = 0.02;

function apply([gain, offset, logExponent]: Curve, x: number): number {
  const line = gain * x + offset;
  return line > 0 ? line ** Math.exp(logExponent) : line;
}

const errorOf = (curve: Curve, { x, y }: Point): number => (apply(curve, x) - y) / (y + DARK);
const sumOf = <T>(items: readonly T[], value: (item: T) => number): number =>
  items.reduce((sum, item) => sum + value(item), 0);

/** Rare tones weigh more, or a screen or a sky that fills half the picture would outvote all else. The weights add up to 1. */
function weighed(pairs: readonly Pair[]): Point[] {
  const toneOf = (x: number): number => Math.round(4 * Math.log2(Math.abs(x) + DARK));
  const counts = new Map<number, number>();
  for (const [x] of pairs) counts.set(toneOf(x), (counts.get(toneOf(x)) ?? 0) + 1);
  const total = sumOf([...counts.values()], Math.sqrt);
  return pairs.map(([x, y]) => ({ x, y, weight: 1 / Math.sqrt(counts.get(toneOf(x))!) / total }));
}

/** Of many curves through one or two of the points, the one that most others lie close to. */
function bestGuess(points: readonly Point[]): Curve {
  // Steps of an irrational share of the list scatter over it evenly, and are the same every time.
  const pick = (index: number, step: number): Point => points[Math.floor(((index * step) % 1) * points.length)]!;
  const judges = Array.from({ length: JUDGES }, (_, index) => pick(index, Math.SQRT2));
  const guesses = Array.from({ length: GUESSES }, (_, index): Curve[] => {
    const [a, b] = [pick(index, Math.PI), pick(index + 1, Math.E)];
    const lines = EXPONENTS.map((logExponent): Curve => {
      const [low, high] = [a.y ** Math.exp(-logExponent), b.y ** Math.exp(-logExponent)];
      const gain = (high - low) / (b.x - a.x);
      return [gain, low - gain * a.x, logExponent];
    });
    return [[a.y / a.x, 0, 0], ...lines];
  });
  const sound = [[1, 0, 0] as const, ...guesses.flat().filter(([gain]) => Number.isFinite(gain) && gain > 0)];
  const costs = sound.map(
    (curve) =>
      sumOf(judges, (point) => point.weight * Math.min(Math.abs(errorOf(curve, point)), CLOSE)) +
      1e-7 * Math.hypot(curve[1], curve[2]),
  );
  return sound[costs.indexOf(Math.min(...costs))]!;
}

function medianError(curve: Curve, points: readonly Point[]): number {
  const errors = points.map((point) => [Math.abs(errorOf(curve, point)), point.weight] as const);
  let below = 0;
  for (const [error, weight] of errors.sort((a, b) => a[0] - b[0])) {
    below += weight;
    if (below >= 0.5) return error;
  }
  return 0;
}

/** Solves three equations, each a row of three factors and a result. They are positive definite, so need no pivot. */
function solve(rows: number[][]): number[] {
  for (const [index, pivot] of rows.entries()) {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[index]! / pivot[index]!;
      for (const column of row.keys()) row[column]! -= factor * pivot[column]!;
    }
  }
  return rows.map((row, index) => row[3]! / row[index]!);
}

/** One step of Gauss and Newton's, on Tukey's loss, which ignores the points that are further than `reach`. */
function improve(curve: Curve, points: readonly Point[], reach: number, noise: number): Curve {
  const restraint = RESTRAINT * noise ** 2 + 1e-10;
  const rows = [
    [1e-12, 0, 0, 0],
    [0, restraint, 0, -restraint * curve[1]],
    [0, 0, restraint, -restraint * curve[2]],
  ];
  const exponent = Math.exp(curve[2]);
  for (const point of points) {
    const [error, line] = [errorOf(curve, point), curve[0] * point.x + curve[1]];
    if (Math.abs(error) >= reach || line <= 0) continue;
    const steepness = (exponent * line ** (exponent - 1)) / (point.y + DARK);
    const terms = [steepness * point.x, steepness, steepness * line * Math.log(line), -error];
    const weight = point.weight * (1 - (error / reach) ** 2) ** 2;
    for (const [index, row] of rows.entries())
      for (const column of row.keys()) row[column]! += weight * terms[index]! * terms[column]!;
  }
  const step = solve(rows);
  const loss = (tried: Curve): number =>
    sumOf(points, (point) => point.weight * (1 - Math.max(0, 1 - (errorOf(tried, point) / reach) ** 2) ** 3));
  const before = loss(curve);
  for (let share = 1; share > 0.01; share /= 2) {
    const next: Curve = [curve[0] + share * step[0]!, curve[1] + share * step[1]!, curve[2] + share * step[2]!];
    if (next[0] > 0 && Math.abs(next[2]) < 3 && loss(next) < before) return next;
  }
  return curve;
}

/** Undefined if the pairs say nothing, as when either picture is black. */
export function fitGrade(all: readonly Pair[]): Fit | undefined {
  // A value that was clipped, at 0 or at 1, could have been anything beyond. Those at 1 serve if there is nothing else.
  const lit = all.filter(([from, to]) => from !== 0 && to > 0);
  const unclipped = lit.filter((pair) => !pair.includes(1));
  const pairs = unclipped.length > 0 ? unclipped : lit;
  if (pairs.length === 0) return undefined;
  const meanOf = (side: 0 | 1): number => (sumOf(pairs, (pair) => Math.sqrt(Math.abs(pair[side]))) / pairs.length) ** 2;
  const [meanFrom, meanTo] = [meanOf(0), meanOf(1)];
  const points = weighed(pairs.map(([from, to]) => [from / meanFrom, to / meanTo]));

  let curve = bestGuess(points);
  for (let round = 0; round < ROUNDS; round++) {
    const noise = medianError(curve, points);
    curve = improve(curve, points, Math.max(5 * noise, 2 * CLOSE * 0.9 ** round), noise);
  }
  const gamma = Math.exp(-curve[2]);
  const scale = meanTo ** gamma;
  const agreement = points.filter((point) => Math.abs(errorOf(curve, point)) < CLOSE).length / points.length;
  return {
    multiply: (scale * curve[0]) / meanFrom,
    add: scale * curve[1],
    gamma,
    agreement,
    error: medianError(curve, points),
  };
}
