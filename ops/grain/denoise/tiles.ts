// Moves pixels between a stage's tiles and the loops' interleaved pictures.

import { type Box, boxes, channels, type InputTile, type OutputTile } from "bipack/sdk";
import { cutOut } from "../../shared/planes.ts";
import { CELL, loops } from "../loops.ts";

/** The work on a piece of this size stays in the processor's cache. */
const PIECE = [256, 128] as const;

/** Grows a box to whole cells. They are counted from the top left of `area`, as strips are, and so never depend on the box. */
export function inWholeCells([x, y, r, t]: Box, [left, , , top]: Box): Box {
  const down = (edge: number, origin: number): number => origin + CELL * Math.floor((edge - origin) / CELL);
  return [down(x, left), down(y, top), down(r + CELL - 1, left), down(t + CELL - 1, top)];
}

export function* piecesOf([left, bottom, right, top]: Box): Generator<Box> {
  for (let y = bottom; y < top; y += PIECE[1]) {
    for (let x = left; x < right; x += PIECE[0])
      yield [x, y, Math.min(right, x + PIECE[0]), Math.min(top, y + PIECE[1])];
  }
}

export const sizeOf = (box: Box): [width: number, height: number] => [boxes.width(box), boxes.height(box)];

/** One of the four planes that lie one after another in `planes`. */
export const planeOf = (planes: Float32Array, index: number): Float32Array =>
  planes.subarray((index * planes.length) / 4, ((index + 1) * planes.length) / 4);

/** Interleaves planes of `box`, and mirrors `area` into the rest of the box. */
export function interleave(picture: Float32Array, planes: Float32Array, box: Box, area: Box): void {
  loops().interleave(picture.byteOffset, planes.byteOffset, boxes.area(box));
  loops().mirror(picture.byteOffset, ...sizeOf(box), ...boxes.move(boxes.intersect(box, area), -box[0], -box[1]));
}

/** A channel that the tile lacks is 1. */
export function readPlanes(tile: InputTile, planes: Float32Array, box: Box): void {
  channels.RGBA.forEach((channel, index) => {
    if (tile.channels.includes(channel)) tile.read(channel, planeOf(planes, index), box);
    else planeOf(planes, index).fill(1);
  });
}

/** Writes the part `piece` of a picture of `box`, by way of `planes`. */
export function writePiece(
  output: OutputTile,
  picture: Float32Array,
  planes: Float32Array,
  box: Box,
  piece: Box,
): void {
  loops().deinterleave(planes.byteOffset, picture.byteOffset, boxes.area(box));
  const part = boxes.intersect(piece, output.box);
  for (const channel of output.channels) {
    output.write(channel, cutOut(planeOf(planes, channels.RGBA.indexOf(channel)), box, part), part);
  }
}
