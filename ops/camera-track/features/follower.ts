import type { XY } from "bipack/sdk";
import { stack } from "../../shared/planes.ts";
import { median } from "../statistics.ts";
import type { Track } from "../tracks.ts";
import { cornersOf } from "./corners.ts";
import { Feature } from "./feature.ts";
import { searchJump } from "./jump.ts";
import { PATCH_SIDE, PATTERN_FLOATS } from "./loops.ts";
import type { PlateJob, PlateStrip } from "./plate.ts";
import { Workspace } from "./workspace.ts";

/** From a feature's middle to the last pixel that it reads. */
const REACH = PATCH_SIDE / 2 + 2;
/** A matte counts from this alpha on, so that its soft edge is kept clear too. */
const COVERED = 0.05;
/** A track of fewer frames than this cannot be checked against the camera, and is dropped. */
const SHORTEST = 3;
const NEIGHBOURS = 5;
/** If under this share of the features are where their speed leads, the camera may have jerked. */
const FEW = 0.3;

/** How the nearest of these features have just moved. */
function stepAround([x, y]: XY, moved: readonly Feature[]): XY {
  const nearest: { distance: number; feature: Feature }[] = [];
  for (const feature of moved) {
    const { places } = feature;
    const distance = (places.at(-2)! - x) ** 2 + (places.at(-1)! - y) ** 2;
    if (nearest.length === NEIGHBOURS && distance >= nearest.at(-1)!.distance) continue;
    nearest.push({ distance, feature });
    nearest.sort((a, b) => a.distance - b.distance).splice(NEIGHBOURS);
  }
  const along = (axis: 0 | 1): number => median(nearest.map(({ feature }) => feature.velocity![axis])) || 0;
  return [along(0), along(1)];
}

/** Keeps about `count` features spread over a shot, frame after frame, and finds new ones as they are lost. */
export class Follower {
  private readonly space: Workspace;
  private readonly freePatterns: number[];
  private readonly ended: Track[] = [];
  private alive: Feature[] = [];
  private matte: Float32Array | undefined;
  private index = 0;

  constructor(
    private readonly plate: PlateJob,
    private readonly count: number,
  ) {
    this.space = new Workspace(plate.width, plate.height, count);
    const start = this.space.buffers.patterns.byteOffset;
    this.freePatterns = Array.from({ length: count }, (_, slot) => start + 4 * slot * PATTERN_FLOATS);
  }

  /** Takes the next frame, from the top down. */
  see(strips: readonly PlateStrip[]): void {
    const { width, height } = this.plate;
    if (Math.min(width, height) <= 2 * REACH) return;
    this.space.advance(strips.map(({ grey }) => grey));
    const mattes = strips.flatMap(({ matte }) => matte ?? []);
    this.matte = mattes.length > 0 ? stack(mattes, this.matte ?? new Float32Array(width * height)) : undefined;
    this.followAll();
    this.replenish();
    this.index++;
  }

  /** The tracks, in the format's pixels, in the order in which they began. */
  finish(): Track[] {
    for (const feature of this.alive.splice(0)) this.end(feature, feature.places);
    return this.ended.sort((a, b) => a.first - b.first);
  }

  private followAll(): void {
    const everyLevel = this.space.levels.length;
    const moved = new Set<Feature>();
    const tryEach = (follow: (feature: Feature) => boolean): void => {
      for (const feature of this.alive) if (!moved.has(feature) && follow(feature)) moved.add(feature);
    };
    const isStarting = !this.alive.some(({ velocity }) => velocity);
    tryEach((feature) => (isStarting || !!feature.velocity) && feature.follow(feature.velocity ?? [0, 0], everyLevel));
    const jump =
      moved.size < FEW * this.alive.length &&
      searchJump(
        this.space,
        this.alive.filter((each) => !moved.has(each)),
      );
    if (jump) tryEach((feature) => feature.follow(jump, everyLevel));
    const guides = [...moved];
    tryEach((feature) => {
      // Beside an edge in depth, the coarse levels follow the wrong side, so the fine ones get a try alone.
      const [step, own] = [stepAround(feature.at, guides), feature.velocity];
      return own
        ? feature.follow(own, 1) || feature.follow(step, 2)
        : feature.follow(step, everyLevel) || feature.follow(step, 1);
    });

    const followed = this.alive;
    this.alive = [];
    for (const feature of followed) {
      if (!moved.has(feature)) this.end(feature, feature.places);
      else if (this.isClear(feature.at)) this.alive.push(feature);
      else this.end(feature, feature.places.slice(0, -2));
    }
  }

  private replenish(): void {
    const { space, alive, count } = this;
    if (alive.length > 0.95 * count) return;
    const spacing = Math.max(PATCH_SIDE / 2, 0.55 * Math.sqrt((space.width * space.height) / count));
    const taken = alive.map(({ at }) => at);
    for (const corner of cornersOf(space, taken, spacing)) {
      if (alive.length === count) break;
      if (this.isClear(corner)) alive.push(new Feature(space, this.freePatterns.pop()!, this.index, corner));
    }
  }

  /** Whether a patch there lies inside the frame, and outside the matte. */
  private isClear([x, y]: XY): boolean {
    const { width, height } = this.space;
    if (!(x >= REACH && y >= REACH && x < width - REACH && y < height - REACH)) return false;
    if (!this.matte) return true;
    for (let row = Math.floor(y) - REACH; row <= y + REACH; row += 2) {
      for (let column = Math.floor(x) - REACH; column <= x + REACH; column += 2)
        if (this.matte[row * width + column]! > COVERED) return false;
    }
    return true;
  }

  private end({ first, pattern }: Feature, places: readonly number[]): void {
    this.freePatterns.push(pattern);
    if (places.length < 2 * SHORTEST) return;
    this.ended.push({ first, places: Float32Array.from(places, (value) => value * this.plate.reduction) });
  }
}
