// The normal equations of a bundle adjustment, with the points eliminated by the Schur complement. What is left has
// seven unknowns for each view that may move, and then the lens's two.
import { Skyline } from "../skyline.ts";
import type { Model, Point } from "./model.ts";
import { FOCAL, POINT, PointFrame, ROW, Sighting } from "./sighting.ts";
import { DEPTH_PULL } from "./triangulate.ts";

export const PER_VIEW = FOCAL;
const PER_LENS = POINT - FOCAL;

/** A track that takes part. */
export interface Member {
  readonly track: number;
  /** The solved frames that see it. */
  readonly indices: readonly number[];
}

/** What it takes to find a point's step once the cameras' is known. */
interface Eliminated {
  readonly frame: PointFrame;
  /** The Cholesky factor of the point's own equations, and their right side after its inverse. */
  readonly factor: Float64Array;
  readonly side: Float64Array;
  /** The first unknown of the views that see it. */
  readonly start: number;
  /** For each unknown of those views, and then of the lens, three numbers that tie it to the point. */
  readonly ties: Float64Array;
}

/** Replaces a 3 × 3 lower triangle by its Cholesky factor. */
function factorise(m: Float64Array): void {
  m[0] = Math.sqrt(m[0]!);
  m[1]! /= m[0];
  m[2] = Math.sqrt(m[2]! - m[1]! ** 2);
  m[3]! /= m[0];
  m[4] = (m[4]! - m[3]! * m[1]!) / m[2];
  m[5] = Math.sqrt(m[5]! - m[3]! ** 2 - m[4] ** 2);
}

/** Multiplies each three numbers by the inverse of the factor. */
function divideBy(m: Float64Array, triples: Float64Array): void {
  for (let at = 0; at < triples.length; at += 3) {
    triples[at]! /= m[0]!;
    triples[at + 1] = (triples[at + 1]! - m[1]! * triples[at]!) / m[2]!;
    triples[at + 2] = (triples[at + 2]! - m[3]! * triples[at]! - m[4]! * triples[at + 1]!) / m[5]!;
  }
}

export class ReducedSystem {
  readonly matrix: Skyline;
  readonly side: Float64Array;
  /** The index of the lens's first unknown. */
  readonly lens: number;
  private readonly eliminated: Eliminated[];
  private readonly sighting: Sighting;
  /** By view: the equations of its own unknowns and the lens's, as if the points were fixed. */
  private readonly blocks: { readonly triangle: Float64Array; readonly side: Float64Array }[];

  /** The views from `first` to `last` may move. Each unknown's own weight grows by the share `damping`. */
  constructor(
    private readonly model: Model,
    members: readonly Member[],
    private readonly first: number,
    private readonly last: number,
    private readonly damping: number,
  ) {
    const earliest = Array.from({ length: last - first + 1 }, (_, view) => view);
    for (const { indices } of members) {
      const from = Math.max(0, indices[0]! - first);
      for (let view = from; view <= Math.min(last, indices.at(-1)!) - first; view++)
        earliest[view] = Math.min(earliest[view]!, from);
    }
    this.lens = earliest.length * PER_VIEW;
    this.matrix = new Skyline([...earliest.flatMap((view) => Array(PER_VIEW).fill(view * PER_VIEW)), 0, 0]);
    this.side = new Float64Array(this.lens + PER_LENS);
    this.sighting = new Sighting(model);
    this.blocks = earliest.map(() => ({ triangle: Skyline.dense(POINT).values, side: new Float64Array(POINT) }));
    this.eliminated = members.map((member) => this.eliminate(member));
    this.addBlocks();
  }

  /** The members' points, once the views and the lens have taken this step. */
  pointsAfter(step: Float64Array): Point[] {
    return this.eliminated.map(({ frame, factor: m, side, start, ties }) => {
      let [x, y, z] = [side[0]!, side[1]!, side[2]!];
      const ofViews = ties.length / 3 - PER_LENS;
      for (let row = 0; row < ofViews + PER_LENS; row++) {
        const change = step[row < ofViews ? start + row : this.lens + row - ofViews]!;
        x -= ties[3 * row]! * change;
        y -= ties[3 * row + 1]! * change;
        z -= ties[3 * row + 2]! * change;
      }
      z /= m[5]!;
      y = (y - m[4]! * z) / m[2]!;
      return frame.moved([(x - m[1]! * y - m[3]! * z) / m[0]!, y, z]);
    });
  }

  private eliminate({ track, indices }: Member): Eliminated {
    const { model, sighting, first, last } = this;
    const { slopes } = sighting;
    const frame = new PointFrame(model.points[track]!, model.views[indices[0]!]!.centre);
    const weight = model.weightOf(sighting.meanSquare(track, indices, frame.point));
    const from = Math.max(first, indices[0]!);
    const ofViews = (Math.min(last, indices.at(-1)!) - from + 1) * PER_VIEW;
    const own = new Float64Array(9 + 3 * (ofViews + PER_LENS));
    const [factor, side, ties] = [own.subarray(0, 6), own.subarray(6, 9), own.subarray(9)];
    for (const index of indices) {
      const view = model.views[index]!;
      sighting.measure(track, index, view, frame.point);
      sighting.differentiate(view, frame.point, frame);
      sighting.addTo(factor, side, POINT, weight);
      const block = this.blocks[index - first];
      if (!block) continue;
      sighting.addTo(block.triangle, block.side, 0, weight);
      for (let unknown = 0; unknown < POINT; unknown++) {
        const at = 3 * (unknown < PER_VIEW ? (index - from) * PER_VIEW + unknown : ofViews + unknown - PER_VIEW);
        const x = weight * slopes[unknown]!;
        const y = weight * slopes[ROW + unknown]!;
        for (let way = 0; way < 3; way++) ties[at + way]! += x * slopes[POINT + way]! + y * slopes[ROW + POINT + way]!;
      }
    }
    for (const diagonal of [0, 2, 5]) factor[diagonal] = factor[diagonal]! * (1 + this.damping) + DEPTH_PULL;
    factorise(factor);
    divideBy(factor, side);
    divideBy(factor, ties);
    const eliminated = { frame, factor, side, start: (from - first) * PER_VIEW, ties };
    this.subtract(eliminated);
    return eliminated;
  }

  private subtract({ side, start, ties }: Eliminated): void {
    const { values, origins } = this.matrix;
    const ofViews = ties.length / 3 - PER_LENS;
    for (let row = 0; row < ofViews + PER_LENS; row++) {
      const unknown = row < ofViews ? start + row : this.lens + row - ofViews;
      const x = ties[3 * row]!;
      const y = ties[3 * row + 1]!;
      const z = ties[3 * row + 2]!;
      this.side[unknown]! -= x * side[0]! + y * side[1]! + z * side[2]!;
      const end = 3 * Math.min(row + 1, ofViews);
      for (let tie = 0, at = origins[unknown]! + start; tie < end; tie += 3, at++)
        values[at]! -= x * ties[tie]! + y * ties[tie + 1]! + z * ties[tie + 2]!;
      for (let tie = end, at = origins[unknown]! + this.lens; tie <= 3 * row; tie += 3, at++)
        values[at]! -= x * ties[tie]! + y * ties[tie + 1]! + z * ties[tie + 2]!;
    }
  }

  private addBlocks(): void {
    this.blocks.forEach(({ triangle, side }, view) => {
      const unknownOf = (own: number): number => (own < PER_VIEW ? view * PER_VIEW + own : this.lens + own - PER_VIEW);
      for (let row = 0, at = 0; row < POINT; row++) {
        this.side[unknownOf(row)]! += side[row]!;
        for (let column = 0; column <= row; column++)
          this.matrix.add(unknownOf(row), unknownOf(column), triangle[at++]! * (column === row ? 1 + this.damping : 1));
      }
    });
  }
}
