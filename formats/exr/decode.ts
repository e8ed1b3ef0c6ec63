import { boxes, type OutputTile } from "bipack/sdk";
import { type Layout, toBox, toWindow } from "./layout.ts";
import { PartReader } from "./part-reader.ts";
import { type Source, Unreadable } from "./source.ts";

/** Our names for each channel in use, by part. Grey has three. */
function namesInUse(layout: Layout, output: OutputTile): Map<number, Map<number, string[]>> {
  const asked = new Set(output.channels);
  const parts = new Map<number, Map<number, string[]>>();
  for (const [name, part, channel] of layout.origins) {
    if (!asked.has(name)) continue;
    const names = parts.get(part) ?? new Map<number, string[]>();
    parts.set(part, names.set(channel, [...(names.get(channel) ?? []), name]));
  }
  return parts;
}

export function decode(source: Source, layout: Layout, output: OutputTile): void {
  const asked = toWindow(output.box, layout.corner);
  for (const [index, names] of namesInUse(layout, output)) {
    const reader = new PartReader(source, layout, index);
    if (reader.part.channels.some((channel) => channel.xSampling * channel.ySampling > 1)) {
      throw new Unreadable("subsampled channels are not supported");
    }
    const window = boxes.intersect(asked, reader.part.window);
    if (boxes.isEmpty(window)) continue;
    if (!boxes.contains(window, asked)) {
      const zeros = new Float32Array(boxes.area(asked));
      for (const name of [...names.values()].flat()) output.write(name, zeros);
    }
    reader.read(window, new Set(names.keys()), (channel, values, samples) => {
      for (const name of names.get(channel)!) output.write(name, values, toBox(samples, layout.corner));
    });
  }
}
