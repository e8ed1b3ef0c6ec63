// Chooses patches for a hole, from coarse to fine. At each level, patches over the hole look for the most alike of those
// outside it, and their votes repaint the hole, in turns (Wexler, Shechtman and Irani's space-time completion).
import type { Pyramid } from "./levels.ts";
import { loops } from "./loops.ts";

/** The coarsest level is the first at which no pixel is further into the hole than this. */
const SHALLOW = 6;
/** Layouts are compared at the finest level at which no pixel is further in than this. */
const JUDGED = 24;
/** A level with more targets than this is too slow to try several layouts on. */
const MOST_TARGETS = 8000;
/** A level with fewer sources than this is too coarse to use. */
const FEWEST_SOURCES = 60;
const TRIES_A_LEVEL = 2;
const DEEPEST = 255;

interface Effort {
  readonly rounds: number;
  readonly radius: number;
  readonly leaps: number;
  readonly cohesion: number;
}

const RING: Effort = { rounds: 2, radius: 8, leaps: 16, cohesion: 0.02 };
const LAYOUT: Effort = { rounds: 4, radius: 16, leaps: 1, cohesion: 0.06 };
/** For each level below the one at which layouts are compared. The finest only settle the seams. */
const DETAIL: readonly Effort[] = [
  { rounds: 4, radius: 16, leaps: 1, cohesion: 0.15 },
  { rounds: 3, radius: 4, leaps: 0, cohesion: 0.2 },
  { rounds: 2, radius: 1, leaps: 0, cohesion: 0.2 },
];

/** The levels that suit a hole, each with the greatest distance of a pixel from the rim. None if nothing can be copied. */
function buildLevels(pyramid: Pyramid): number[] {
  const { sortPatches, measureDepths, shrink } = loops();
  const depths: number[] = [];
  for (const [index, level] of pyramid.entries()) {
    if (index > 0) shrink(level, pyramid[index - 1]!);
    if (sortPatches(level) < (index > 0 ? FEWEST_SOURCES : 1)) break;
    depths.push(measureDepths(level));
    if (index > 0 && depths[index]! <= SHALLOW) break;
  }
  return depths;
}

/** Gives an offset to each pixel of the hole that has none. It fails if no whole patch lies outside the holes. */
export function synthesise(pyramid: Pyramid, offsets: Int32Array, checkCancelled: () => void): boolean {
  const { seed, countTargets, clearHoles, matchAtRandom, inherit, improve, vote, takeMatches } = loops();
  const depths = buildLevels(pyramid);
  if (depths.length === 0) return false;

  /** Matches and repaints what lies between two depths, and gives the cost of the last matches. */
  function refine(index: number, { rounds, radius, leaps, cohesion }: Effort, from = 0, to = DEEPEST): number {
    let cost = 0;
    for (let round = 0; round < rounds; round++) {
      for (const isBackward of [false, true]) {
        checkCancelled();
        cost = improve(pyramid[index]!, from, to, radius, leaps, cohesion, isBackward);
      }
      vote(pyramid[index]!, Math.max(from, 1), to, radius > 4 ? 1 : 2);
    }
    return cost;
  }

  function descendTo(index: number, effort: Effort): number {
    inherit(pyramid[index]!, pyramid[index + 1]!);
    clearHoles(pyramid[index]!);
    vote(pyramid[index]!, 1, DEEPEST, 1);
    return refine(index, effort);
  }

  const coarsest = depths.length - 1;
  const isSmall = (index: number): boolean => countTargets(pyramid[index]!) <= MOST_TARGETS;
  const judged = depths.findIndex((depth, index) => (depth <= JUDGED && isSmall(index)) || index === coarsest);

  /** Grows the picture into the hole, ring by ring, at one level, and refines that down to the level of comparison. */
  function layOut(attempt: number): number {
    const start = judged + Math.floor(attempt / TRIES_A_LEVEL);
    seed(attempt);
    clearHoles(pyramid[start]!);
    matchAtRandom(pyramid[start]!);
    for (let depth = 1; depth <= depths[start]!; depth++) refine(start, RING, depth === 1 ? 0 : depth, depth);
    let cost = refine(start, LAYOUT);
    for (let index = start - 1; index >= judged; index--) cost = descendTo(index, LAYOUT);
    return cost;
  }

  // A coarse start sees large shapes, but a fine one finds sources in narrow places. Neither is always the better.
  if (isSmall(judged)) {
    const costs = Array.from({ length: TRIES_A_LEVEL * (coarsest - judged + 1) }, (_, attempt) => layOut(attempt));
    layOut(costs.indexOf(Math.min(...costs)));
  } else layOut(0);
  for (let index = judged - 1; index >= 0; index--) descendTo(index, DETAIL[judged - 1 - index] ?? DETAIL.at(-1)!);
  takeMatches(pyramid[0]!, offsets.byteOffset);
  return true;
}
