// The field lies midway between source and target. Curves that close, as an eyelid does, are then as easy to fit as
// those that open, and one mesh serves both pictures of a morph.

import { type Box, defineValueStage, type Log, type Matrix, matrices } from "bipack/sdk";
import { midwayOf } from "../control.ts";
import type { Sides } from "../sides.ts";
import { type Field, fieldThrough, type Site, type Space, samplerOf } from "./field.ts";
import type { Pair } from "./pairs.ts";
import { edgesOf, type Strand, strandOf } from "./strands.ts";

export interface Fitting {
  /** By name. Each has a point at least. */
  readonly pairs: readonly (readonly [name: string, pair: Pair])[];
  readonly motions: Sides<Matrix>;
  /** A box whose edges stay still. */
  readonly held: Box | null;
  readonly space: Space;
  /** How near it must come to the curves, in pixels. */
  readonly tolerance: number;
}

/** A miss of this many times the tolerance is worth a warning. */
const NOTICEABLE = 10;
/** In pixels. */
const NEAREST_SITES = 0.25;
/** Two moves that differ by this many times their distance turn the picture between them by over 140°. */
const STEEPEST = 6;
const MOST_SITES = 1600;
const MOST_ROUNDS = 8;

/** A site right beside another, or one that contradicts it, would throw the whole field about. */
function clashes({ place: [x, y], move: [u, v] }: Site, sites: readonly Site[]): boolean {
  return sites.some(({ place, move }) => {
    const square = (place[0] - x) ** 2 + (place[1] - y) ** 2;
    return square < NEAREST_SITES ** 2 || (move[0] - u) ** 2 + (move[1] - v) ** 2 > STEEPEST ** 2 * square;
  });
}

/** A strand while it is being fitted. */
class Progress {
  private readonly samples: Site[];
  private readonly isTried: boolean[];
  private misses: number[] = [];

  constructor(readonly strand: Strand) {
    this.samples = strand.controls.map((control) => ({ place: midwayOf(control), move: control.move }));
    this.isTried = this.samples.map(() => false);
  }

  offer(indexes: readonly number[], sites: Site[]): void {
    for (const index of indexes) {
      this.isTried[index] = true;
      if (sites.length < MOST_SITES && !clashes(this.samples[index]!, sites)) sites.push(this.samples[index]!);
    }
  }

  measure(field: Field): void {
    const found = samplerOf(field, this.samples.length)(this.samples.flatMap(({ place }) => place));
    this.misses = this.samples.map(({ move }, at) =>
      Math.hypot(found[2 * at]! - move[0], found[2 * at + 1]! - move[1]),
    );
  }

  /** The middle of each run of untried samples that the field misses. */
  wanted(tolerance: number): number[] {
    const middles: number[] = [];
    for (let start = 0, end = 1; end < this.samples.length; end++) {
      if (!this.isTried[end]) continue;
      if (this.misses.slice(start + 1, end).some((miss) => miss > tolerance)) middles.push((start + end) >> 1);
      start = end;
    }
    return middles;
  }

  worstMiss(): number {
    return this.misses.reduce((worst, miss) => Math.max(worst, miss), 0);
  }
}

function warnOfMisses(missed: readonly Progress[], isFull: boolean, log: Log): void {
  if (missed.length === 0) return;
  const names = missed.map(({ strand }) => strand.name).join(", ");
  const cause = isFull
    ? "the curves have more detail than one node can follow"
    : "curves or pins that meet pull different ways";
  log.warn(`the picture does not land exactly on ${names}, because ${cause}`);
}

/** Fits the artist's points first, and then adds sites along the curves wherever they are still missed. */
export const fitStage = defineValueStage<Fitting, Field>({
  compute({ params: { pairs, motions, held, space, tolerance }, log, checkCancelled }): Field {
    const strands = pairs.map(([name, pair]) => strandOf(pair, name, motions));
    if (held)
      strands.push(strandOf(edgesOf(held), "the edges", { source: matrices.identity, target: matrices.identity }));
    const all = strands.map((strand) => new Progress(strand));
    const sites: Site[] = [];
    for (const each of all) each.offer(each.strand.chosen, sites);
    for (let round = 1; ; round++) {
      checkCancelled();
      const [field, count] = [fieldThrough(sites, space), sites.length];
      for (const each of all) each.measure(field);
      if (round < MOST_ROUNDS) for (const each of all) each.offer(each.wanted(tolerance), sites);
      if (sites.length > count) continue;
      const missed = all.filter((each) => each.worstMiss() > NOTICEABLE * tolerance);
      warnOfMisses(missed, count === MOST_SITES, log);
      return field;
    }
  },
});
