import { type Box, boxes, type InputTile, type OutputTile } from "bipack/sdk";
import { placeOf } from "./index.ts";

/** As `unpackSamples`, for interleaved numbers of any type and any count of channels. Each is multiplied by `scale`. */
export function unpackNumbers(
  samples: Float32Array,
  layout: { readonly channels: readonly string[]; readonly scale: number },
  box: Box,
  output: OutputTile,
): void {
  const { channels, scale } = layout;
  const { width, height } = output;
  const step = channels.length;
  for (const channel of output.channels) {
    const place = placeOf(channel, channels);
    if (place < 0) continue;
    const plane = output.plane(channel);
    for (let row = 0; row < height; row++) {
      const firstPixel = (box[3] - 1 - output.box[1] - row) * boxes.width(box) + output.box[0] - box[0];
      let from = firstPixel * step + place;
      for (let to = row * width; to < (row + 1) * width; to++, from += step) plane[to] = samples[from]! * scale;
    }
  }
}

/** Interleaved, top row first. */
export function packFloats(tile: InputTile, channels: readonly string[]): Float32Array {
  const { width, height } = tile;
  const packed = new Float32Array(width * height * channels.length);
  for (const [place, channel] of channels.entries()) {
    const plane = tile.plane(channel);
    for (let row = 0, to = place; row < height; row++) {
      const start = (height - 1 - row) * width;
      for (let from = start; from < start + width; from++, to += channels.length) packed[to] = plane[from]!;
    }
  }
  return packed;
}

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);
