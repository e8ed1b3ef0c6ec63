// Chooses the few frames from which one plate is built.
import { boxes } from "bipack/sdk";
import { CLEAR, type Clearance, COVERED } from "./clearance.ts";
import type { Span } from "./spans.ts";
import { between, boundsOf, stretchesOf, type View } from "./views.ts";

export interface Sighting extends View {
  readonly clearance: Clearance;
}

/** Every source is computed to build a plate, so this bounds its time and memory. */
export const MOST_SOURCES = 128;
/** About how many cells stand for the whole plate while frames are spread over the shot. */
const PROBES = 2000;
/** A frame joins the spread if it adds to this share of them. */
const LEAST_NEWS = 0.05;
/** A frame whose pixels are this many times larger than the plate's would soften it, so it is a last resort. */
const MOST_ENLARGEMENT = 1.5;
/** With fewer sightings, grain and things without a matte cannot be outvoted. */
const QUORUM = 3;
const MOST_FOR_QUORUM = 6;

/** The items in an order in which the first few, however many are taken, are spread evenly and in no regular step. */
function scattered<T>(items: readonly T[]): T[] {
  const goldenRatio = (Math.sqrt(5) - 1) / 2;
  const picks = items.map((_, turn) => items[Math.floor(((0.5 + turn * goldenRatio) % 1) * items.length)]!);
  return [...new Set([...picks, ...items])];
}

export class SourceChoice {
  readonly chosen: Sighting[] = [];
  private readonly candidates: readonly Sighting[];
  private readonly width: number;
  /** By cell: the most of it that any chosen frame shows, and how many show all of it. */
  private readonly best: Uint8Array;
  private readonly counts: Uint8Array;

  constructor(
    private readonly span: Span<Sighting>,
    shot: readonly Sighting[],
    private readonly cellSize: number,
  ) {
    this.candidates = shot.filter((frame) => {
      const [there, back] = [between(frame, span.view), between(span.view, frame)];
      const [landed, seen] = [boundsOf(there, frame.area), boundsOf(back, span.box)];
      const [a, b] = landed ? [landed, span.box] : [seen ?? boxes.empty, frame.area];
      return !boxes.isEmpty(boxes.intersect(a, b));
    });
    this.width = Math.ceil(boxes.width(span.box) / cellSize);
    this.best = new Uint8Array(this.width * Math.ceil(boxes.height(span.box) / cellSize));
    this.counts = new Uint8Array(this.best.length);
  }

  /** Adds frames from all over the shot, until most of the plate is seen in `samples` of them. */
  spread(samples: number): void {
    const step = Math.ceil(Math.sqrt(this.best.length / PROBES));
    const probes = this.cellsWhere(
      (cell) => (cell % this.width) % step === 0 && Math.floor(cell / this.width) % step === 0,
    );
    const isSharp = (frame: Sighting): boolean =>
      Math.min(...stretchesOf(between(frame, this.span.view), frame.area)) < MOST_ENLARGEMENT;
    for (const frame of scattered(this.candidates.filter(isSharp))) {
      if (this.chosen.length >= Math.min(3 * samples, 0.75 * MOST_SOURCES)) return;
      const wanting = probes.filter((cell) => this.counts[cell]! < samples);
      if (this.sum(frame, wanting, (level) => Number(level === CLEAR)) > LEAST_NEWS * probes.length) this.add(frame);
    }
  }

  /** Adds the frames that show what those chosen do not, however rare they are. False if the limit left some out. */
  complete(): boolean {
    const unseen = this.cellsWhere((cell) => this.best[cell]! < CLEAR);
    const isWhole = this.addBest(unseen, MOST_SOURCES, (level, cell) => Math.max(0, level - this.best[cell]!));
    const doubtful = this.cellsWhere((cell) => this.counts[cell]! > 0 && this.counts[cell]! < QUORUM);
    const limit = Math.min(MOST_SOURCES, this.chosen.length + MOST_FOR_QUORUM);
    this.addBest(doubtful, limit, (level, cell) => Number(level === CLEAR && this.counts[cell]! < QUORUM));
    return isWhole;
  }

  /** The frames of the span in which the matte covers something that no chosen frame shows. */
  framesWithHoles(): number[] {
    const holes = this.cellsWhere((cell) => this.best[cell] === COVERED);
    const hasHole = (frame: Sighting): boolean => this.sum(frame, holes, (level) => Number(level === COVERED)) > 0;
    return this.span.frames.filter(hasHole).map(({ frame }) => frame);
  }

  /** A greedy cover. A frame's worth only falls as others are added, so it is counted again only when it leads. */
  private addBest(cells: readonly number[], limit: number, worth: (level: number, cell: number) => number): boolean {
    const others = scattered(this.candidates).filter((frame) => !this.chosen.includes(frame));
    let queue = others.map((frame) => ({ frame, worth: this.sum(frame, cells, worth), countedAt: this.chosen.length }));
    for (;;) {
      queue = queue.filter((entry) => entry.worth > 0);
      if (queue.length === 0) return true;
      const leader = queue.reduce((a, b) => (b.worth > a.worth ? b : a));
      if (leader.countedAt < this.chosen.length) {
        Object.assign(leader, { worth: this.sum(leader.frame, cells, worth), countedAt: this.chosen.length });
        continue;
      }
      if (this.chosen.length >= limit) return false;
      this.add(leader.frame);
      leader.worth = 0;
    }
  }

  private add(frame: Sighting): void {
    this.chosen.push(frame);
    const levelAt = this.lookup(frame);
    for (let cell = 0; cell < this.best.length; cell++) {
      const level = levelAt(cell);
      if (level > this.best[cell]!) this.best[cell] = level;
      if (level === CLEAR) this.counts[cell]!++;
    }
  }

  private sum(frame: Sighting, cells: readonly number[], worth: (level: number, cell: number) => number): number {
    const levelAt = this.lookup(frame);
    return cells.reduce((total, cell) => total + worth(levelAt(cell), cell), 0);
  }

  /** Gives how much of a cell of the plate the frame shows. */
  private lookup(frame: Sighting): (cell: number) => number {
    const { width, cellSize, span } = this;
    const [a, b, c, d, e, f, g, h, i] = between(span.view, frame);
    return (cell) => {
      const x = span.box[0] + ((cell % width) + 0.5) * cellSize;
      const y = span.box[1] + (Math.floor(cell / width) + 0.5) * cellSize;
      const w = Math.max(0, g * x + h * y + i);
      return frame.clearance.at((a * x + b * y + c) / w, (d * x + e * y + f) / w);
    };
  }

  private cellsWhere(isWanted: (cell: number) => boolean): number[] {
    const cells: number[] = [];
    for (let cell = 0; cell < this.best.length; cell++) if (isWanted(cell)) cells.push(cell);
    return cells;
  }
}
