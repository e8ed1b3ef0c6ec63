import { boxes, defineOp, defineStage, type Edges, type Image, knob, port } from "bipack/sdk";
import { allocate, blocksOf, loops } from "./loops.ts";
import { medianNetwork } from "./median-network.ts";

/** The pixels that `medianRow` sorts at once. */
const RUN = 16;

const medianStage = defineStage<{ readonly radius: number; readonly edges: Edges }>({
  needs: ({ params: { radius, edges }, output }) => ({ in: { box: boxes.grow(output.box, radius), edges } }),
  compute({ params: { radius }, inputs, output, checkCancelled }): void {
    const side = 2 * radius + 1;
    const pairs = medianNetwork(side * side);
    const steps = pairs.length / 2;
    for (const block of blocksOf(output.box, 2048, 64)) {
      const around = boxes.grow(block, radius);
      const { network, slots, source, result } = allocate({
        network: steps,
        slots: side * side * RUN,
        source: boxes.area(around),
        result: boxes.area(block),
      });
      new Uint16Array(network.buffer, network.byteOffset).set(pairs);
      for (const channel of output.channels) {
        inputs.in.read(channel, source, around);
        for (let row = 0; row < boxes.height(block); row++) {
          checkCancelled();
          const to = result.byteOffset + 4 * row * boxes.width(block);
          const from = source.byteOffset + 4 * row * boxes.width(around);
          loops().medianRow(to, from, boxes.width(block), side, side, slots.byteOffset, network.byteOffset, steps);
        }
        output.write(channel, result, block);
      }
    }
  },
});

export const Median = defineOp({
  name: "Median",
  doc:
    "The middle value of a square of radius size, in each channel. It removes specks, lone NaNs among them, and " +
    "keeps edges. Its cost grows with the square's area.",
  kind: "filter",
  inputs: { in: port.image() },
  knobs: {
    size: knob.number(1, { min: 0, max: 20, slider: [0, 6], doc: "The radius, rounded to whole pixels: 1 is 3×3." }),
  },
  samples: [{ size: 4 }, { size: 2, edges: "black" }],
  stages: [medianStage],
  describe({ inputs, knobs, edges }) {
    const atSize = (image: Image, factor: number): Image => {
      const radius = Math.round(knobs.size / factor);
      // Outside the box most of a square is 0, so the box never grows.
      return radius > 0 ? image.compute(medianStage, { radius, edges }) : image;
    };
    return atSize(inputs.in, 1).withPreview(inputs.in, atSize);
  },
});
