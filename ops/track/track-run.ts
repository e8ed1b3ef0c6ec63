import { type Log, OpError, type XY } from "bipack/sdk";
import { Leg } from "./leg.ts";
import type { Placement } from "./placements.ts";
import type { Track, TrackPoint } from "./track.ts";

const commonDivisor = (a: number, b: number): number => (b === 0 ? Math.abs(a) : commonDivisor(b, a % b));

/** The frames through which a track is followed: all of them, unless it is only ever asked for in steps, as by 1-99x2. */
function routeOf(asked: readonly number[], placed: readonly number[], stored: readonly number[]): number[] {
  const [start] = asked as [number];
  const onSteps = [...asked, ...stored.filter((frame) => Number.isInteger(frame) && !placed.includes(frame))];
  const step = onSteps.reduce((divisor, frame) => commonDivisor(frame - start, divisor), 0) || 1;
  const route = new Set(placed);
  for (let frame = start; frame > placed[0]!; frame -= step) route.add(frame);
  for (let frame = start; frame <= Math.max(asked.at(-1)!, placed.at(-1)!); frame += step) route.add(frame);
  return [...route].sort((a, b) => a - b);
}

/** One track during an execute: the legs that it needs, and what they have found. */
export class TrackRun {
  private readonly placements: readonly Placement[];
  private readonly route: readonly number[];
  private readonly stored: ReadonlyMap<number, XY>;
  /** The frames that were asked for, and the placements among them. */
  private readonly wanted: ReadonlySet<number>;
  private readonly found = new Map<number, TrackPoint>();
  private readonly losses: { readonly leg: Leg; readonly frame: number; readonly why: string }[] = [];

  /** `asked` and `placements` are in rising order. `path` is what an earlier execute found of this very track. */
  constructor(
    readonly name: string,
    placements: readonly Placement[],
    path: Track | undefined,
    asked: readonly number[],
    private readonly log: Log,
  ) {
    const [first, last] = [asked[0]!, asked.at(-1)!];
    const between = (from: number, to: number): Placement[] =>
      placements.filter(({ frame }) => frame >= from && frame <= to);
    this.stored = new Map(path?.points.map(({ frame, at }) => [frame, at]));
    // A placement beyond all that was ever tracked may lie where there is no footage.
    this.placements = between(
      Math.min(first, path?.points[0]?.frame ?? first),
      Math.max(last, path?.points.at(-1)?.frame ?? last),
    );
    const outside = `${name} is placed at frame ${placements[0]!.frame}, outside the frames being tracked, ${first} to ${last}`;
    const [earliest] = this.placements;
    if (!earliest) throw new OpError(`points: ${outside}. Track that frame too, or place it again`);
    if (earliest !== placements[0]) log.warn(`${outside}, so it starts from frame ${earliest.frame}`);

    const framesOf = (some: readonly Placement[]): number[] => some.map(({ frame }) => frame);
    this.route = routeOf(asked, framesOf(this.placements), [...this.stored.keys()]);
    this.wanted = new Set([...asked, ...framesOf(between(first, last))]);
  }

  /** From each placement up to the next. */
  forwardLegs(): Leg[] {
    return this.placements.flatMap((placement, index) => {
      const end = this.placements[index + 1]?.frame ?? Infinity;
      return this.legOver(
        placement,
        this.route.filter((frame) => frame >= placement.frame && frame < end),
      );
    });
  }

  /** From each placement back through the frames that the forward legs did not reach. */
  backwardLegs(): Leg[] {
    return this.placements.flatMap((placement, index) => {
      const end = this.placements[index - 1]?.frame ?? -Infinity;
      const earlier = this.route.filter((frame) => frame < placement.frame && frame > end).reverse();
      return earlier.some(this.isMissing) ? this.legOver(placement, [placement.frame, ...earlier]) : [];
    });
  }

  take(leg: Leg): void {
    for (const point of leg.points) if (this.isMissing(point.frame)) this.found.set(point.frame, point);
    if (leg.loss) this.losses.push({ leg, ...leg.loss });
  }

  /** Gives the path, and warns once of each gap in it. A loss that the next placement made good is no gap. */
  finish(): Track {
    const told = new Set<number>();
    for (const { leg, frame, why } of this.losses) {
      const gap = leg.frames.filter(this.isMissing);
      const isNews = gap.some((each) => !told.has(each));
      // A placement has its place even if its pattern is of no use, so the loss is then at the next frame.
      const isUnusable = frame === leg.placement.frame;
      if (isNews)
        this.log.warn(`${this.name} is lost at frame ${isUnusable ? gap[0] : frame}: ${why}`, { frames: gap });
      else if (isUnusable)
        this.log.warn(`${this.name} cannot be followed from frame ${frame}: ${why}`, { frames: gap });
      for (const each of gap) told.add(each);
    }
    return { name: this.name, points: [...this.found.values()].sort((a, b) => a.frame - b.frame) };
  }

  private readonly isMissing = (frame: number): boolean => this.wanted.has(frame) && !this.found.has(frame);

  private legOver(placement: Placement, route: readonly number[]): Leg[] {
    return route.some(this.isMissing) ? [Leg.toReach(placement, route, this.isMissing, this.stored)] : [];
  }
}
