import { type Box, boxes } from "../../sdk/box.ts";
import { copyRows } from "./copy.ts";
import type { ChannelPieces, InputPieces, Piece } from "./protocol.ts";
import type { Slabs } from "./slabs.ts";

/** Where a region goes in the target: the index of its first pixel, and the distance between its rows. */
interface Window {
  readonly target: Float32Array;
  readonly start: number;
  readonly stride: number;
}

function fill({ target, start, stride }: Window, region: Box, part: Box, value: number): void {
  const width = boxes.width(part);
  const first = start + (part[1] - region[1]) * stride + part[0] - region[0];
  if (width === stride) target.fill(value, first, first + boxes.area(part));
  else if (width > 0) {
    for (let row = 0; row < boxes.height(part); row++)
      target.fill(value, first + row * stride, first + row * stride + width);
  }
}

function fillAround(window: Window, region: Box, inside: Box): void {
  const [x, y, r, t] = region;
  if (boxes.isEmpty(inside)) {
    fill(window, region, region, 0);
    return;
  }
  if (inside[1] > y) fill(window, region, [x, y, r, inside[1]], 0);
  if (inside[3] < t) fill(window, region, [x, inside[3], r, t], 0);
  if (inside[0] > x) fill(window, region, [x, inside[1], inside[0], inside[3]], 0);
  if (inside[2] < r) fill(window, region, [inside[2], inside[1], r, inside[3]], 0);
}

/** This runs thousands of times a frame, mostly before V8 optimises it, so it makes and destructures no boxes. */
function copyPiece(piece: Piece, slabs: Slabs, inside: Box, region: Box, window: Window): void {
  const bottom = Math.max(inside[1], piece[3]);
  const height = Math.min(inside[3], piece[5]) - bottom;
  const left = Math.max(inside[0], piece[2]);
  const width = Math.min(inside[2], piece[4]) - left;
  if (height <= 0 || width <= 0) return;
  const { target, start, stride } = window;
  const pieceStride = piece[4] - piece[2];
  const from = piece[1] + 4 * ((bottom - piece[3]) * pieceStride + left - piece[2]);
  const to = target.byteOffset + 4 * (start + (bottom - region[1]) * stride + left - region[0]);
  copyRows(
    { buffer: slabs.at(piece[0])!, byteOffset: from, stride: pieceStride },
    { buffer: target.buffer, byteOffset: to, stride },
    width,
    height,
  );
}

/** Writes every pixel of `region`: the channel where it has pixels, and 0 around it. */
function copyRegion(channel: ChannelPieces, slabs: Slabs, region: Box, window: Window): void {
  const { box, pieces } = channel;
  const inside = boxes.contains(box, region) ? region : boxes.intersect(region, box);
  if (inside !== region) fillAround(window, region, inside);
  if (pieces.length === 0) fill(window, region, inside, channel.value);
  for (let index = 0; index < pieces.length; index++) copyPiece(pieces[index]!, slabs, inside, region, window);
}

const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** The pixels of `imageBox` that `box` sees when edges repeat. The result is empty only if one of the two boxes is. */
export function nearestPart(box: Box, imageBox: Box): Box {
  if (boxes.isEmpty(box) || boxes.isEmpty(imageBox)) return boxes.empty;
  const [x, y, r, t] = imageBox;
  return [clamp(box[0], x, r - 1), clamp(box[1], y, t - 1), clamp(box[2], x + 1, r), clamp(box[3], y + 1, t)];
}

/** Copies `box` of one channel into `target`, with packed rows. */
export function gather(input: InputPieces, channel: ChannelPieces, slabs: Slabs, box: Box, target: Float32Array): void {
  const stride = boxes.width(box);
  const repeats = input.edges === "repeat" && !boxes.isEmpty(input.imageBox) && !boxes.contains(input.imageBox, box);
  if (!repeats) {
    copyRegion(channel, slabs, box, { target, start: 0, stride });
    return;
  }

  const height = boxes.height(box);
  const core = nearestPart(box, input.imageBox);
  const left = clamp(core[0] - box[0], 0, stride - 1);
  const bottom = clamp(core[1] - box[1], 0, height - 1);
  const right = left + boxes.width(core);
  const top = bottom + boxes.height(core);
  copyRegion(channel, slabs, core, { target, start: bottom * stride + left, stride });
  for (let row = bottom * stride; row < top * stride; row += stride) {
    if (left > 0) target.fill(target[row + left]!, row, row + left);
    if (right < stride) target.fill(target[row + right - 1]!, row + right, row + stride);
  }
  for (let row = 0; row < bottom; row++) target.copyWithin(row * stride, bottom * stride, (bottom + 1) * stride);
  for (let row = top; row < height; row++) target.copyWithin(row * stride, (top - 1) * stride, top * stride);
}
