import { type Matrix, matrices, type TimedData } from "bipack/sdk";
import { MOTION_PARTS, type MotionPart, type Parts, type Pivot, takeApart } from "./motion-parts.ts";

interface Neighbour {
  /** In frames from the time that is smoothed. */
  readonly offset: number;
  readonly parts: Parts;
}

/** The weights that give a fitted line's value at offset 0. Unlike a mean, a line does not lag where a shot ends. */
function weightsOfLine(offsets: readonly number[], radius: number): number[] {
  const window = offsets.map((offset) => 1 + Math.cos((Math.PI * offset) / radius));
  const moment = (power: number): number => window.reduce((sum, weight, at) => sum + weight * offsets[at]! ** power, 0);
  const [total, first, second] = [moment(0), moment(1), moment(2)];
  const spread = total * second - first * first;
  return window.map((weight, at) =>
    spread > 1e-9 ? (weight * (second - first * offsets[at]!)) / spread : weight / total,
  );
}

/** Each angle is the one nearest that of the frame before it, so that a spin is not taken for a jump. */
function unwrapped(parts: Parts, before: Parts | undefined): Parts {
  const [angle, last] = [parts.rotate[0]!, before?.rotate[0] ?? 0];
  return { ...parts, rotate: [angle + 360 * Math.round((last - angle) / 360)] };
}

/** The frames on each side of `time` that the motion has, each as the move from `time` to it. */
async function neighboursOf(
  motion: TimedData<Matrix>,
  time: number,
  radius: number,
  pivot: Pivot,
): Promise<Neighbour[]> {
  const toRest = matrices.invert(await motion.at(time));
  const neighbours: Neighbour[] = [];
  for (const step of toRest ? [-1, 1] : []) {
    let before: Parts | undefined;
    for (let frame = Math.floor(time) + Math.max(0, step); Math.abs(frame - time) < radius; frame += step) {
      if (!(await motion.covers(frame))) continue;
      const parts = takeApart(matrices.chain(toRest!, await motion.at(frame)), pivot);
      if (!parts) continue;
      before = unwrapped(parts, before);
      neighbours.push({ offset: frame - time, parts: before });
    }
  }
  return neighbours;
}

/**
 * The move from where a motion is at `time` to where it would be without its shake, judged by `frames` frames on each
 * side. It is undefined where the motion is held.
 */
export async function wayToSmooth(
  motion: TimedData<Matrix>,
  time: number,
  frames: number,
  pivot: Pivot,
): Promise<Parts | undefined> {
  const radius = frames + 1;
  const neighbours = (await motion.covers(time)) ? await neighboursOf(motion, time, radius, pivot) : [];
  if (neighbours.length === 0) return undefined;
  const weights = weightsOfLine(
    neighbours.map(({ offset }) => offset),
    radius,
  );
  const fitted = (part: MotionPart): number[] =>
    neighbours[0]!.parts[part].map((_, number) =>
      neighbours.reduce((sum, { parts }, at) => sum + weights[at]! * parts[part][number]!, 0),
    );
  return Object.fromEntries(MOTION_PARTS.map((part) => [part, fitted(part)])) as Record<MotionPart, number[]>;
}
