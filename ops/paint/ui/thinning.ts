import { LIMITS, type StrokePoint } from "./format.ts";
import { nearestOnSide, placeOf, rounded } from "./geometry.ts";

/** In the screen's pixels. A mouse gives whole ones, and its steps along a slope are no part of the stroke. */
const TOLERANCE = 0.7;
const PRESSURE_TOLERANCE = 0.02;
/** A straight run keeps a point this often, which bounds the work for each sample. */
const MOST_SKIPPED = 200;

const pressureOf = (point: StrokePoint): number => point[2] ?? 1;

/**
 * Keeps only the samples that a stroke needs, rounded. It decides as they come, so what has been drawn never shifts.
 * `scale` is the screen's pixels to one of the stroke's.
 */
export class Thinner {
  private readonly kept: StrokePoint[] = [];
  /** The samples since the last that was kept. All lie along the side from that to the newest. */
  private pending: StrokePoint[] = [];

  constructor(private readonly scale: number) {}

  get points(): StrokePoint[] {
    const [last, newest] = [this.kept.at(-1)!, this.pending.at(-1)];
    const end = newest && this.round(newest);
    return end && String(end) !== String(last) ? [...this.kept, end] : [...this.kept];
  }

  /** No more samples are taken once the stroke has all the points that one may. */
  get isFull(): boolean {
    return this.kept.length >= LIMITS.points - 1;
  }

  add(sample: StrokePoint): void {
    if (this.isFull) return;
    const from = this.kept.at(-1);
    if (!from) {
      this.kept.push(this.round(sample));
      return;
    }
    if (this.pending.length >= MOST_SKIPPED || this.pending.some((each) => this.strays(each, from, sample))) {
      this.kept.push(this.round(this.pending.at(-1)!));
      this.pending = [];
    }
    this.pending.push(sample);
  }

  private strays(sample: StrokePoint, from: StrokePoint, to: StrokePoint): boolean {
    const { share, distance } = nearestOnSide(placeOf(sample), placeOf(from), placeOf(to));
    const pressure = pressureOf(from) + share * (pressureOf(to) - pressureOf(from));
    return distance * this.scale > TOLERANCE || Math.abs(pressureOf(sample) - pressure) > PRESSURE_TOLERANCE;
  }

  private round(sample: StrokePoint): StrokePoint {
    const decimals = this.scale > 4 ? 2 : 1;
    const within = (place: number): number => Math.min(LIMITS.coordinate, Math.max(-LIMITS.coordinate, place));
    const [x, y] = [rounded(within(sample[0]), decimals), rounded(within(sample[1]), decimals)];
    const pressure = rounded(pressureOf(sample), 2);
    return pressure === 1 ? [x, y] : [x, y, pressure];
  }
}
