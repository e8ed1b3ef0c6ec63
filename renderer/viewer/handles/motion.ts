import { isNumber } from "../../../comp/document/json.ts";
import { type Matrix, matrices } from "../../../sdk/imaging/matrix.ts";

export type Frames = readonly { readonly frame: number; readonly matrix: Matrix }[];

/** As an op reads a motion: blended between its frames, and held beyond them. */
export function matrixAt(frames: Frames, frame: number): Matrix {
  const before = frames.findLast((each) => each.frame <= frame) ?? frames[0];
  if (!before) return matrices.identity;
  const after = frames.find((each) => each.frame >= frame) ?? before;
  const share = after === before ? 0 : (frame - before.frame) / (after.frame - before.frame);
  return before.matrix.map((value, at) => value + share * (after.matrix[at]! - value)) as unknown as Matrix;
}

/** How things have moved since the frame `reference` or, if that is no number, since the motion's first. */
export function matrixSince(frames: Frames, reference: unknown, frame: number): Matrix {
  const toRest = matrices.invert(matrixAt(frames, isNumber(reference) ? reference : -Infinity));
  return toRest ? matrices.chain(toRest, matrixAt(frames, frame)) : matrices.identity;
}
