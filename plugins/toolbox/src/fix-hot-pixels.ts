import { boxes, defineOp, knob, type PixelFunction, port, z } from "bipack/sdk";
import { HotPixels, neighbours, Place } from "./hot-pixels.ts";

const brightness: PixelFunction = ({ in: { r, g, b } }) => ({ r: r.max(g).max(b) });

export const FixHotPixels = defineOp({
  name: "FixHotPixels",
  doc: "Replaces each hot pixel with the median of its neighbours, and changes no other.",
  kind: "filter",
  channels: "rgb",
  inputs: { in: port.image(), hot: port.data(HotPixels, { doc: "From a FindHotPixels." }) },
  knobs: {
    marked: knob.json([], z.array(Place), {
      doc: "More pixels to mend, such as those that flicker. Click them in the viewer.",
    }),
  },
  samples: [{ marked: [{ x: 3, y: 2 }] }],
  params: ({ edges }) => ({ edges }),
  needs: ({ output, params }) => ({ in: { box: boxes.grow(output.box, 1), edges: params.edges } }),
  compute({ inputs: { in: tile, hot }, knobs, output }) {
    const inStrip = [...hot.pixels, ...knobs.marked].filter(({ x, y }) =>
      boxes.contains(output.box, [x, y, x + 1, y + 1]),
    );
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
  queries: {
    // The brightest pixel near a click, since a hand cannot hit one pixel of a picture that is zoomed out.
    brightest: {
      argument: Place.extend({ reach: z.int().min(0).max(32) }),
      async answer({ inputs, plane }, { x, y, reach }) {
        const box = boxes.intersect(boxes.grow([x, y, x + 1, y + 1], reach), inputs.in.box);
        if (boxes.isEmpty(box)) return null;
        const light = await plane(inputs.in.map(brightness, undefined), "R", box);
        // The clicked pixel wins a tie.
        const clicked = boxes.contains(box, [x, y, x + 1, y + 1]) ? (y - box[1]) * boxes.width(box) + x - box[0] : 0;
        const index = light.reduce((best, value, at) => (value > light[best]! ? at : best), clicked);
        return { x: box[0] + (index % boxes.width(box)), y: box[1] + Math.floor(index / boxes.width(box)) };
      },
    },
  },
});
