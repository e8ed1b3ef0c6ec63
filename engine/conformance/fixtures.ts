// A bundle of ops that make exact pictures, for the conformance suite and for tests. It is loaded as a plugin is.
import { boxes, defineBundle, defineOp, knob, z } from "bipack/sdk";
import { Pattern } from "./pattern.ts";

const Pixels = defineOp({
  name: "Pixels",
  doc: "The given values, bottom row first. A list that is too short starts over.",
  knobs: {
    planes: knob.json({}, z.record(z.string(), z.array(z.union([z.number(), z.string()]))), {
      doc: 'By channel. "NaN", "Infinity" and "-Infinity" are written as text.',
    }),
    box: knob.box(null, { doc: "The format by default." }),
    format: knob.format({ doc: "The comp's by default." }),
    edges: knob.choice("black", ["black", "repeat"], { doc: "What filters find beyond the box." }),
  },
  params: ({ knobs }) => ({ box: knobs.box ?? boxes.ofFormat(knobs.format) }),
  describe: ({ knobs: { format, edges, planes }, params: { box } }) => ({
    format,
    box,
    edges,
    channels: Object.keys(planes),
  }),
  compute({ knobs, params: { box }, output }): void {
    for (const channel of output.channels) {
      const values = knobs.planes[channel]!;
      const plane = output.plane(channel);
      for (let row = 0; row < output.height; row++) {
        const start = (output.box[1] + row - box[1]) * boxes.width(box) + output.box[0] - box[0];
        for (let x = 0; x < output.width; x++)
          plane[row * output.width + x] = Number(values[(start + x) % values.length]);
      }
    }
  },
});

export default defineBundle({ name: "fixtures", version: "1.0.0", ops: [Pixels, Pattern] });
