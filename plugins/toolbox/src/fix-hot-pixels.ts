import { boxes, defineOp, port } from "bipack/sdk";
import { HotPixels, neighbours } from "./hot-pixels.ts";

export const FixHotPixels = defineOp({
  name: "FixHotPixels",
  doc: "Replaces each hot pixel with the median of its neighbours, and changes no other.",
  kind: "filter",
  channels: "rgb",
  inputs: { in: port.image(), hot: port.data(HotPixels, { doc: "From a FindHotPixels." }) },
  params: ({ edges }) => ({ edges }),
  needs: ({ output, params }) => ({ in: { box: boxes.grow(output.box, 1), edges: params.edges } }),
  compute({ inputs: { in: tile, hot }, output }) {
    const inStrip = hot.pixels.filter(({ x, y }) => boxes.contains(output.box, [x, y, x + 1, y + 1]));
    for (const channel of output.channels) {
      const [source, result] = [tile.plane(channel), output.plane(channel)];
      tile.read(channel, result, output.box);
      for (const { x, y } of inStrip) {
        const index = (y - tile.box[1]) * tile.width + x - tile.box[0];
        const sorted = neighbours(source, tile.width, index).sort((a, b) => a - b);
        result[(y - output.box[1]) * output.width + x - output.box[0]] = (sorted[3]! + sorted[4]!) / 2;
      }
    }
  },
});
