import { type Box, boxes } from "bipack/sdk";
import { samplesIn } from "./block.ts";
import type { Channel } from "./layout.ts";
import type { PartReader } from "./part-reader.ts";

/** OpenEXR's filter for the point midway between two chroma samples, from the nearest pair outwards. */
const MIDWAY = [0.627123, -0.186077, 0.087929, -0.043159, 0.019597, -0.00754, 0.002128];

/** One axis: the samples that are at hand, and the pixels to make from them. Ends are exclusive. */
interface Axis {
  readonly samples: readonly [number, number];
  readonly pixels: readonly [number, number];
  readonly sampling: number;
}

/** Stretches each row, and gives the result transposed, so that a second call does the columns. */
function stretch(source: Float32Array, { samples, pixels, sampling }: Axis, filtered: boolean): Float32Array {
  const length = samples[1] - samples[0];
  const rows = source.length / length;
  const target = new Float32Array(rows * (pixels[1] - pixels[0]));
  for (let pixel = pixels[0], at = 0; pixel < pixels[1]; pixel++, at += rows) {
    const before = Math.floor(pixel / sampling) - samples[0];
    if (!filtered || sampling !== 2 || pixel % 2 === 0) {
      for (let row = 0; row < rows; row++) target[at + row] = source[row * length + before]!;
      continue;
    }
    for (const [tap, weight] of MIDWAY.entries()) {
      const left = Math.max(before - tap, 0);
      const right = Math.min(before + 1 + tap, length - 1);
      for (let row = 0; row < rows; row++) {
        target[at + row]! += weight * (source[row * length + left]! + source[row * length + right]!);
      }
    }
  }
  return target;
}

function turnOver(values: Float32Array, width: number): Float32Array {
  const turned = new Float32Array(values.length);
  for (let at = 0; at < values.length; at += width)
    turned.set(values.subarray(at, at + width), values.length - width - at);
  return turned;
}

/** A value for every pixel of `window`, bottom row first. Unless it is `filtered`, each sample holds until the next. */
export function readFullSize(
  reader: PartReader,
  indices: readonly number[],
  window: Box,
  filtered: boolean,
): Float32Array[] {
  const channelAt = (index: number): Channel => reader.part.channels[index]!;
  const reach = (key: "xSampling" | "ySampling"): number =>
    Math.max(filtered ? 2 * MIDWAY.length : 0, ...indices.map((index) => channelAt(index)[key]));
  const needed = boxes.intersect(boxes.grow(window, reach("xSampling"), reach("ySampling")), reader.part.window);
  const found = new Map(
    indices.map((index) => {
      const box = samplesIn(needed, channelAt(index));
      return [index, { box, values: new Float32Array(boxes.area(box)) }];
    }),
  );
  reader.read(needed, new Set(indices), (index, values, samples) => {
    const { box, values: target } = found.get(index)!;
    const width = boxes.width(samples);
    for (let y = samples[1], end = values.length; y < samples[3]; y++, end -= width) {
      target.set(values.subarray(end - width, end), (y - box[1]) * boxes.width(box) + samples[0] - box[0]);
    }
  });

  return [...found].map(([index, { box, values }]) => {
    const { xSampling, ySampling } = channelAt(index);
    const across: Axis = { samples: [box[0], box[2]], pixels: [window[0], window[2]], sampling: xSampling };
    const down: Axis = { samples: [box[1], box[3]], pixels: [window[1], window[3]], sampling: ySampling };
    return turnOver(stretch(stretch(values, across, filtered), down, filtered), boxes.width(window));
  });
}
