// What the op and its tool both make of a stored track.
import { type Matrix, matrices } from "bipack/sdk";
import { LOSSES } from "./losses.ts";
import type { PlaneFrame } from "./plane-track.ts";

/** A frame is unsure if its doubt, in pixels, is above the first, or its match is below the second. */
const [UNSURE_DOUBT, UNSURE_MATCH] = [0.6, 0.35];

export const mixed = (a: Matrix, b: Matrix, share: number): Matrix =>
  a.map((entry, at) => entry + share * (b[at]! - entry)) as unknown as Matrix;

/** As its motion is read: blended between the frames at which it was found, and held beyond them. */
export function matrixAt(frames: readonly PlaneFrame[], time: number): Matrix {
  const found = frames.filter((each) => "matrix" in each);
  const before = found.findLast(({ frame }) => frame <= time) ?? found[0];
  const after = found.find(({ frame }) => frame >= time) ?? before;
  if (!before || !after) return matrices.identity;
  return before === after
    ? before.matrix
    : mixed(before.matrix, after.matrix, (time - before.frame) / (after.frame - before.frame));
}

export type State = "sure" | "unsure" | "lost";

export function stateOf(each: PlaneFrame): State {
  if ("lost" in each) return "lost";
  return each.doubt > UNSURE_DOUBT || each.match < UNSURE_MATCH ? "unsure" : "sure";
}

/** Neighbouring frames in one state. */
export interface Run {
  readonly state: State;
  readonly frames: number[];
  /** The one that tracking came to first. */
  start: PlaneFrame;
}

export function runsOf(frames: readonly PlaneFrame[], reference: number): Run[] {
  const runs: Run[] = [];
  for (const each of frames) {
    const state = stateOf(each);
    if (runs.at(-1)?.state !== state) runs.push({ state, frames: [], start: each });
    const run = runs.at(-1)!;
    run.frames.push(each.frame);
    if (each.frame < reference) run.start = each;
  }
  return runs;
}

/** What is wrong with a run that is not sure, as a sentence and advice. */
export function complaintOf({ start }: Run): string {
  if ("lost" in start)
    return `the plane is lost at frame ${start.frame}: ${LOSSES[start.lost].why}. ${LOSSES[start.lost].advice}`;
  return `the plane is unsure from frame ${start.frame}: little of its detail shows, so it may slip. Check it there`;
}
