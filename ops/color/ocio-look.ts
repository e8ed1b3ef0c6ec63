import { defineOp, knob, port } from "bipack/sdk";

export const OCIOLook = defineOp({
  name: "OCIOLook",
  doc: "Applies a look of the comp's OpenColorIO config, such as a shot's grade, in the space that the look is made for. The result is in the working space again.",
  kind: "colour",
  inputs: { in: port.image() },
  knobs: {
    look: knob.look({
      doc: "A look, or several as in `grade, -neutral`, where a minus inverts one. Empty does nothing.",
    }),
    invert: knob.boolean(false, { doc: "Takes the look out." }),
  },
  samples: [{}],
  describe: ({ inputs, knobs, colour, channels }) =>
    colour.applyLooks(inputs.in, knobs.look, { invert: knobs.invert, channels }),
});
