import { type Box, boxes, type Matrix, type XY } from "bipack/sdk";
import type { Tool } from "./strokes.ts";

/** Paint is tracked in square cells of this side, on a grid that starts at pixel (0, 0). */
export const CELL = 32;

/** The name of the source that is the picture so far, and of the one that is the input at this frame. */
export const SO_FAR = "so far";
export const INPUT = "in";

/** The ellipse that a round brush makes in pixels, under the pixel aspect and the motion. It has an area of π. */
export interface Tip {
  /** Two rows of two, which take a step in pixels to the space in which the brush is round. */
  readonly toRound: readonly [number, number, number, number];
  /** How far it reaches across and up. */
  readonly reach: XY;
}

/** Where a stroke copies from. */
export interface Source {
  /** `SO_FAR`, or one of the stage's inputs. */
  readonly name: string;
  /** The picture's edges repeat beyond this. */
  readonly bounds: Box;
  /** From a pixel of the stroke to its place in the source. */
  readonly matrix: Matrix;
  /** Set if the matrix only moves by whole pixels, which are then copied as they are. */
  readonly shift: XY | undefined;
}

/** A stroke as it lies in one frame's pixels, ready for the threads. */
export interface Mark {
  readonly tool: Tool;
  /** x, y, radius and opacity for each point. */
  readonly path: Float32Array;
  readonly tip: Tip;
  readonly hardness: number;
  /** The largest along the path. */
  readonly radius: number;
  readonly color: readonly number[];
  readonly strength: number;
  readonly source: Source | undefined;
  /** All that it may change. */
  readonly box: Box;
  /** The left and right of that in each row of cells, from the bottom up. */
  readonly spans: Int32Array;
  /** The pixels in those spans. */
  readonly area: number;
}

/** Each pixel of these depends on all the rest, so no part of one can be drawn alone. */
export const isIndivisible = ({ tool }: Mark): boolean => tool === "heal" || tool === "smear";

/** The mark's box cut down to its spans: a piece in each row of cells that it touches. */
export function piecesOf({ box, spans }: Mark): Box[] {
  const pieces: Box[] = [];
  const first = Math.floor(box[1] / CELL);
  for (let row = 0; 2 * row < spans.length; row++) {
    const bottom = (first + row) * CELL;
    const piece: Box = [
      spans[2 * row]!,
      Math.max(box[1], bottom),
      spans[2 * row + 1]!,
      Math.min(box[3], bottom + CELL),
    ];
    if (!boxes.isEmpty(piece)) pieces.push(piece);
  }
  return pieces;
}

/** The smallest box of whole cells, or of some other squares, that covers `box`. */
export function roundedOut(box: Box, side: number = CELL): Box {
  const [x, y, r, t] = boxes.enclose([box[0] / side, box[1] / side, box[2] / side, box[3] / side]);
  return [x * side, y * side, r * side, t * side];
}

const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** The pixels of `bounds` that `box` sees when edges repeat. */
export const nearestPart = (box: Box, [x, y, r, t]: Box): Box => [
  clamp(box[0], x, r - 1),
  clamp(box[1], y, t - 1),
  clamp(box[2], x + 1, r),
  clamp(box[3], y + 1, t),
];

/** The pixels of its source that a piece is made from. */
export function sourceBoxOf({ bounds, matrix: m, shift }: Source, piece: Box): Box {
  if (shift) return nearestPart(boxes.move(piece, shift[0], shift[1]), bounds);
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let corner = 0; corner < 4; corner++) {
    const x = piece[corner & 1 ? 2 : 0];
    const y = piece[corner & 2 ? 3 : 1];
    const w = m[6] * x + m[7] * y + m[8];
    if (!(w > 1e-6)) return bounds;
    const across = (m[0] * x + m[1] * y + m[2]) / w;
    const up = (m[3] * x + m[4] * y + m[5]) / w;
    left = Math.min(left, across);
    bottom = Math.min(bottom, up);
    right = Math.max(right, across);
    top = Math.max(top, up);
  }
  // The cubic filter reaches two pixels.
  return nearestPart([Math.floor(left) - 2, Math.floor(bottom) - 2, Math.ceil(right) + 2, Math.ceil(top) + 2], bounds);
}
