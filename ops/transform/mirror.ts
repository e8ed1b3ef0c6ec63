import { defineOp, knob, matrices, port, warp } from "bipack/sdk";

export const Mirror = defineOp({
  name: "Mirror",
  doc: "Mirrors the image about the middle of its format. It joins a run of transforms, which samples the image once.",
  inputs: { in: port.image() },
  knobs: {
    flip: knob.boolean(false, { doc: "Swaps top and bottom." }),
    flop: knob.boolean(false, { doc: "Swaps left and right." }),
  },
  samples: [{ flop: true }, { flip: true, flop: true }],
  describe({ inputs: { in: image }, knobs: { flip, flop } }) {
    const { width, height } = image.format;
    const turn = matrices.scale(flop ? -1 : 1, flip ? -1 : 1);
    return warp(image, { matrices: [matrices.chain(turn, matrices.move(flop ? width : 0, flip ? height : 0))] });
  },
});
