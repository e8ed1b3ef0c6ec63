import { defineOp, type Image, knob, port } from "bipack/sdk";
import { blendImages, rangeOfAll } from "./blend-images.ts";

const heldWithin = (which: number, count: number): number => Math.max(0, Math.min(which, count - 1));

export const Dissolve = defineOp({
  name: "Dissolve",
  doc:
    "Fades from each input to the next, on all channels: `which` 1.25 gives 0.75 × in1 + 0.25 × in2. " +
    "Inputs that do not show are not evaluated.",
  inputs: { in: port.images({ doc: "The images, in order." }) },
  knobs: {
    which: knob.number(0, {
      slider: [0, 1],
      doc: "The place among the inputs. Beyond the first or the last, it holds.",
    }),
  },
  samples: [{ which: 0.5 }, { which: 7 }],
  frames: ({ knobs, frame }) => ({
    in: (index: number, count: number) => (Math.abs(heldWithin(knobs.which, count) - index) < 1 ? [frame] : []),
  }),
  describe({ inputs, knobs, frame, blank }) {
    const which = heldWithin(knobs.which, inputs.in.length);
    const lower = Math.floor(which);
    const imageOf = (index: number): Image => inputs.in[index]?.at(frame) ?? blank();
    if (lower + 1 - which >= 1) return imageOf(lower);
    const [from, to] = [imageOf(lower), imageOf(lower + 1)];
    return blendImages(from, to, which - lower).with({ range: rangeOfAll([from, to]) });
  },
});
