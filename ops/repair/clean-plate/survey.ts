// What executing a CleanPlate does: one pass over the shot, and then the choice of plates and their sources.
import { boxes, type Matrix, matrices, type WorkTools } from "bipack/sdk";
import { ExposureMeter } from "./exposure.ts";
import type { Plate, PlatePlan } from "./plan.ts";
import { MOST_SOURCES, type Sighting, SourceChoice } from "./sources.ts";
import { spansOf } from "./spans.ts";
import { type Grid, Thumbnail } from "./thumbnail.ts";
import { NEVER_SHOWS } from "./unseen.ts";

export interface FrameJob {
  readonly grid: Grid;
  readonly motion: Matrix;
  /** False where the motion is only held from another frame, so that this one would not line up. */
  readonly isTracked: boolean;
}

interface ScannedFrame {
  readonly frame: number;
  readonly job: FrameJob;
  readonly strips: readonly (readonly Float32Array[])[];
}

interface Options {
  readonly samples: number;
  readonly matchesExposure: boolean;
}

const TOO_MANY = `over ${MOST_SOURCES} frames each show a part of the background that no other does, and the rest are left out. Execute shorter ranges, each in a CleanPlate of its own`;

/** Keeps stored numbers short. */
const rounded = (gain: number): number => Number(gain.toPrecision(5));

/** `frames` come in rising order. */
export async function survey(
  frames: AsyncIterable<ScannedFrame>,
  options: Options,
  tools: WorkTools,
): Promise<PlatePlan> {
  const meter = new ExposureMeter();
  const exposures: PlatePlan["exposures"] = [];
  const shot: Sighting[] = [];
  const tracked: Sighting[] = [];
  let cellSize = 1;
  for await (const { frame, job, strips } of frames) {
    const toRest = matrices.invert(job.motion);
    if (!toRest || boxes.isEmpty(job.grid.area)) continue;
    const view = { frame, fromRest: job.motion, toRest, area: job.grid.area };
    const thumbnail = new Thumbnail(job.grid, strips);
    cellSize = Math.max(cellSize, job.grid.cellSize);
    shot.push({ ...view, clearance: thumbnail.clearance() });
    if (!job.isTracked) continue;
    tracked.push(shot.at(-1)!);
    if (!options.matchesExposure) continue;
    const [r, g, b] = meter.measure({ ...view, thumbnail });
    exposures.push({ frame, gain: [rounded(r), rounded(g), rounded(b)] });
  }

  const plates = spansOf(shot).map((span): Plate => {
    tools.checkCancelled();
    const choice = new SourceChoice(span, tracked.length > 0 ? tracked : shot, cellSize);
    const numbers = span.frames.map(({ frame }) => frame);
    choice.spread(options.samples);
    const [message, doubted] = choice.complete() ? [NEVER_SHOWS, choice.framesWithHoles()] : [TOO_MANY, numbers];
    if (doubted.length > 0) tools.log.warn(message, { frames: doubted });
    const sources = choice.chosen.map(({ frame }) => frame).sort((a, b) => a - b);
    return { first: numbers[0]!, last: numbers.at(-1)!, view: span.view.frame, box: span.box, sources };
  });
  return { plates, exposures };
}
