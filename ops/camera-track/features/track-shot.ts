import { OpError } from "bipack/sdk";
import type { Tracked } from "../camera-solve.ts";
import { packTracks } from "../tracks.ts";
import { Follower } from "./follower.ts";
import type { PlateJob, PlateStrip } from "./plate.ts";

interface PlateFrame {
  readonly frame: number;
  readonly job: PlateJob;
  readonly strips: readonly PlateStrip[];
}

const sizeOf = ({ format }: PlateJob): string => `${format.width}×${format.height}`;

/** Follows about `count` features through frames that come in rising order. */
export async function trackShot(shot: AsyncIterable<PlateFrame>, count: number, source: string): Promise<Tracked> {
  const frames: number[] = [];
  let start: { readonly plate: PlateJob; readonly follower: Follower } | undefined;
  for await (const { frame, job, strips } of shot) {
    start ??= { plate: job, follower: new Follower(job, count) };
    if (sizeOf(job) !== sizeOf(start.plate))
      throw new OpError(`its input is ${sizeOf(job)} here, but ${sizeOf(start.plate)} at frame ${frames[0]}`);
    start.follower.see(strips);
    frames.push(frame);
  }
  if (!start) throw new OpError("it is disabled at every frame");
  const { format, reduction } = start.plate;
  return { frames, format, reduction, tracks: packTracks(start.follower.finish()), source };
}
