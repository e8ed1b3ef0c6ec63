import { defineOp, knob, port } from "bipack/sdk";

export const Colorspace = defineOp({
  name: "Colorspace",
  doc: "Converts colours from one space to another: the curve and the primaries. Data layers are left alone.",
  kind: "colour",
  inputs: { in: port.image() },
  knobs: {
    from: knob.colourSpace("linear", { doc: "What the input holds. Linear is the working space." }),
    to: knob.colourSpace("linear", { doc: "What the result holds. Linear is the working space." }),
  },
  samples: [{ to: "ACEScct" }, { from: "sRGB", to: "Linear Rec.2020", channels: "all" }],
  describe: ({ inputs, knobs, colour, channels }) => colour.convert(inputs.in, knobs.from, knobs.to, { channels }),
});
