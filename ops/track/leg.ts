import type { ImageReader, XY } from "bipack/sdk";
import { Follower } from "./match/follower.ts";
import type { Placement } from "./placements.ts";
import type { TrackPoint } from "./track.ts";

/** Far finer than any track, and it keeps the comp small. */
const rounded = (value: number): number => Math.round(value * 1e4) / 1e4;

/** A frame at which the stored path is taken up, with its places there and one frame earlier in the leg. */
interface Shortcut {
  readonly index: number;
  readonly at: XY;
  readonly from: XY;
}

/** The part of a track that is followed from one placement, in one direction. */
export class Leg {
  readonly points: TrackPoint[] = [];
  loss: { readonly frame: number; readonly why: string } | undefined;
  /** The pattern was not where the stored path has it, so the leg has to be followed again with no shortcut. */
  missedShortcut = false;
  private follower: Follower | undefined;

  /** `route` starts at the placement's frame. */
  constructor(
    readonly placement: Placement,
    private readonly route: readonly number[],
    private readonly shortcut?: Shortcut,
  ) {}

  /**
   * The leg that reaches the wanted frames of a route. It skips as many of the frames before them as the stored path
   * covers.
   */
  static toReach(
    placement: Placement,
    route: readonly number[],
    isWanted: (frame: number) => boolean,
    stored: ReadonlyMap<number, XY>,
  ): Leg {
    const [first, last] = [route.findIndex(isWanted), route.findLastIndex(isWanted)];
    const placeAt = (index: number): XY | undefined => stored.get(route[index]!);
    const index = route.findLastIndex((_, at) => at > 1 && at < first && placeAt(at) && placeAt(at - 1));
    const shortcut = index < 0 ? undefined : { index, at: placeAt(index)!, from: placeAt(index - 1)! };
    return new Leg(placement, route.slice(0, last + 1), shortcut);
  }

  /** The frames that it reads, in order. */
  get frames(): readonly number[] {
    return this.shortcut ? [this.route[0]!, ...this.route.slice(this.shortcut.index)] : this.route;
  }

  get hasStopped(): boolean {
    return this.loss !== undefined || this.missedShortcut;
  }

  withoutShortcut(): Leg {
    return new Leg(this.placement, this.route);
  }

  /** Takes each of its frames in turn, until it stops. */
  async visit(frame: number, image: ImageReader): Promise<void> {
    const { follower, shortcut } = this;
    if (!follower) return this.start(image);
    if (shortcut && frame === this.route[shortcut.index]) {
      this.missedShortcut = !(await follower.resume(image, shortcut.at, shortcut.from));
      return;
    }
    const match = await follower.step(image);
    if ("lost" in match) this.loss = { frame, why: match.lost };
    else this.points.push({ frame, at: [rounded(match.at[0]), rounded(match.at[1])], error: rounded(match.error) });
  }

  private async start(image: ImageReader): Promise<void> {
    const { frame, at, pattern, search } = this.placement;
    this.points.push({ frame, at, error: 0 });
    const started = await Follower.start(image, at, pattern, search);
    if ("lost" in started) this.loss = { frame, why: started.lost };
    else this.follower = started;
  }
}
