import { boxes, defineOp, knob } from "bipack/sdk";

export const CheckerBoard = defineOp({
  name: "CheckerBoard",
  doc: "Fills the format with squares of two colours. A is 1.",
  kind: "plain",
  knobs: {
    boxsize: knob.xy(64, { slider: [1, 256], doc: "The size of a square in pixels. Less than 1 counts as 1." }),
    color0: knob.color(0.1, { slider: [0, 1], doc: "The colour of the square at the bottom left." }),
    color1: knob.color(0.5, { slider: [0, 1], doc: "The colour of its neighbours." }),
    format: knob.format({ doc: "The size of the picture; the comp's by default." }),
  },
  samples: [
    { boxsize: [3, 7.5], color0: [1, 0, 0], color1: [0, 0.5, 2] },
    { boxsize: 0, format: [21, 13] },
  ],
  params: ({ knobs: { boxsize, color0, color1 } }) => ({
    width: Math.max(1, boxsize[0]),
    height: Math.max(1, boxsize[1]),
    color0,
    color1,
  }),
  describe: ({ knobs: { format } }) => ({ format, box: boxes.ofFormat(format), edges: "repeat" }),
  pixel(_inputs, { width, height, color0, color1 }, { x, y }) {
    const pairs = x.div(width).floor().add(y.div(height).floor()).mul(0.5);
    const isEven = pairs.eq(pairs.floor());
    return {
      r: isEven.select(color0[0], color1[0]),
      g: isEven.select(color0[1], color1[1]),
      b: isEven.select(color0[2], color1[2]),
      a: 1,
    };
  },
});
