import { type Box, boxes, type ImageReader, type XY, xy } from "bipack/sdk";
import { align, type Match } from "./align.ts";
import { grip, type Pattern, patternAt, UPRIGHT } from "./pattern.ts";
import { type Peak, search } from "./search.ts";
import { bestMix, boxAround, type Mix, type Pose, readPlanes, windowOf } from "./window.ts";

/** Why a track cannot go on. Each ends the sentence "it is lost: …". */
const LOSSES = {
  flat: "its pattern has no detail",
  edge: "its pattern is a plain edge or slope, along which it would slide",
  outside: "it is at or beyond the edge of the frame",
  unlike: "nothing in its search area looks like its pattern",
  lookAlike: "only a neighbour that looks like its pattern is left",
  warped: "its pattern has changed size or shape too much",
} as const;

export interface Loss {
  readonly lost: string;
}

const lose = (why: keyof typeof LOSSES): Loss => ({ lost: LOSSES[why] });

const WORST_ERROR = 0.4;
/** The error may rise this far above thrice the least so far, which measures the grain. */
const ERROR_RISE = 0.15;
const LEAST_GRIP = 0.012;
const LEAST_OVERLAP = 0.6;
const MOST_STRETCH = 3;
/** Of two places that look alike, the one nearer to where the track was heading wins, by this much over the search. */
const NEARNESS = 0.1;
/** A pattern that is found within this many pixels of a stored place confirms it. */
const SAME_PLACE = 0.5;

const distance = (a: XY, b: XY): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

function isWarped([a, b, c, d]: Pose["shape"]): boolean {
  const [even, odd] = [Math.hypot(a + d, c - b) / 2, Math.hypot(a - d, c + b) / 2];
  return !(even + odd < MOST_STRETCH && even - odd > 1 / MOST_STRETCH);
}

const isInside = ({ format }: ImageReader, [x, y]: XY): boolean =>
  x >= 0 && y >= 0 && x <= format.width && y <= format.height;

/** Follows one pattern from frame to frame. It always matches the pattern as it was placed, so errors never add up. */
export class Follower {
  private pose: Pose;
  private velocity: XY = [0, 0];
  private leastError = Number.POSITIVE_INFINITY;
  /** The other places that looked like the pattern in the last frame, measured from the track. */
  private rivals: readonly Peak[] = [];

  private constructor(
    private readonly pattern: Pattern,
    private readonly mix: Mix,
    /** How far the pattern's middle may move. */
    private readonly reach: number,
  ) {
    this.pose = { at: pattern.at, shape: UPRIGHT };
  }

  /** Sizes are the sides of squares, in pixels. */
  static async start(image: ImageReader, at: XY, size: number, searchSize: number): Promise<Follower | Loss> {
    if (!isInside(image, at)) return lose("outside");
    const radius = Math.floor(size / 2);
    const reach = Math.max(2, Math.ceil((searchSize - size) / 2));
    const box = boxAround(image, [at], 2 * radius + reach);
    const [planes, inner] = await Promise.all([
      readPlanes(image, box),
      readPlanes(image, boxAround(image, [at], radius)),
    ]);
    const mix = bestMix(inner);
    const pattern = patternAt(windowOf(planes, box, mix), at, radius);
    if (!pattern) return lose("flat");
    const follower = new Follower(pattern, mix, reach);
    follower.noteRivals(search(pattern, UPRIGHT, pattern.source, follower.middles([at])));
    return follower;
  }

  async step(image: ImageReader): Promise<Match | Loss> {
    const { pattern, pose, reach } = this;
    const expected = xy.plus(pose.at, this.velocity);
    // Around both places, since a camera that shakes turns back as often as it carries on.
    const places = [pose.at, expected];
    const box = boxAround(image, places, reach + 2 + pattern.radius * Math.hypot(...pose.shape) * 1.2);
    if (boxes.isEmpty(box)) return lose("outside");
    const window = windowOf(await readPlanes(image, box), box, this.mix);

    const peaks = search(pattern, pose.shape, window, this.middles(places));
    const cost = (error: number, at: XY): number => error + (NEARNESS * distance(at, expected)) / reach;
    const costOf = ({ correlation, at }: Peak): number => cost(1 - correlation, at);
    const ranked = peaks.sort((a, b) => costOf(a) - costOf(b));
    const tried = ranked
      .filter((peak, rank) => rank < 3 && costOf(peak) < costOf(ranked[0]!) + 0.1)
      .map((peak) => ({ peak, match: align(pattern, window, { at: peak.at, shape: pose.shape }) }))
      .filter(({ match }) => Number.isFinite(cost(match.error, match.at)))
      .sort((a, b) => cost(a.match.error, a.match.at) - cost(b.match.error, b.match.at));

    const [best] = tried;
    const why = best ? this.faultOf(best.match, best.peak, expected) : "unlike";
    if (!best || why) return lose(this.isLeaving(image, expected) ? "outside" : why!);
    if (!isInside(image, best.match.at)) return lose("outside");
    this.velocity = xy.minus(best.match.at, pose.at);
    this.pose = best.match;
    this.leastError = Math.min(this.leastError, best.match.error);
    this.noteRivals(peaks);
    return best.match;
  }

  /** Takes up a stored path at `at`, which it reached from `from`. Says whether the pattern really is there. */
  async resume(image: ImageReader, at: XY, from: XY): Promise<boolean> {
    this.pose = { at, shape: UPRIGHT };
    const match = await this.step(image);
    this.velocity = xy.minus(at, from);
    return !("lost" in match) && distance(match.at, at) < SAME_PLACE;
  }

  private faultOf(match: Match, peak: Peak, expected: XY): keyof typeof LOSSES | undefined {
    if (match.overlap < LEAST_OVERLAP) return "outside";
    if (match.error > Math.min(WORST_ERROR, 3 * this.leastError + ERROR_RISE)) return "unlike";
    if (grip(this.pattern, match.values) < LEAST_GRIP) return "edge";
    if (isWarped(match.shape)) return "warped";
    const jump = xy.minus(match.at, expected);
    const isRival = ({ at, correlation }: Peak): boolean =>
      distance(jump, at) < Math.hypot(...at) / 3 && correlation > peak.correlation - 0.05;
    return this.rivals.some(isRival) ? "lookAlike" : undefined;
  }

  private isLeaving(image: ImageReader, expected: XY): boolean {
    const { radius } = this.pattern;
    return (
      !isInside(image, xy.plus(expected, [radius, radius])) || !isInside(image, xy.minus(expected, [radius, radius]))
    );
  }

  private middles(places: readonly XY[]): Box {
    const pixels = places.map(([x, y]): Box => [Math.floor(x), Math.floor(y), Math.floor(x) + 1, Math.floor(y) + 1]);
    return boxes.grow(pixels.reduce(boxes.union), this.reach);
  }

  private noteRivals(peaks: readonly Peak[]): void {
    const others = peaks.filter(({ at }) => distance(at, this.pose.at) > Math.max(3, this.pattern.radius / 2));
    this.rivals = others.map(({ at, correlation }) => ({ at: xy.minus(at, this.pose.at), correlation }));
  }
}
