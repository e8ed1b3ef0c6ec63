import { defineOp, knob, matrices, port, warp } from "bipack/sdk";

export const Position = defineOp({
  name: "Position",
  doc: "Moves the image by whole pixels, so no value changes.",
  inputs: { in: port.image() },
  knobs: { translate: knob.xy(0, { slider: [-1000, 1000], doc: "The move, rounded to whole pixels." }) },
  handles: [{ kind: "point", at: "translate" }],
  samples: [{ translate: [40, 24] }, { translate: [-2.4, 0.6] }],
  describe({ inputs, knobs: { translate } }) {
    // A copy ends any run of transforms above, which would fill the format afresh with its repeated edges.
    const finished = inputs.in.with({});
    return warp(finished, { matrices: [matrices.move(Math.round(translate[0]), Math.round(translate[1]))] });
  },
});
