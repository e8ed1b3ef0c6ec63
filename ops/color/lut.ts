import { defineOp, knob, port, sequence } from "bipack/sdk";

export const LUT = defineOp({
  name: "LUT",
  doc: "Applies a LUT file, or its inverse. Values beyond a table's range are held at its ends.",
  kind: "colour",
  inputs: { in: port.image({ doc: "In the space that the table takes; a Colorspace above can convert to it." }) },
  knobs: {
    file: knob.file("", {
      doc: "A .cube, .clf, .ctf, .3dl, .spi1d, .spi3d, .spimtx, .csp, .cub, .itx, .look, .vf, .lut, .mga or .m3d file. Without one, nothing changes.",
    }),
    interpolation: knob.choice("tetrahedral", ["tetrahedral", "linear"], {
      doc: "Between the points of a 3D table, unless the file says. Tetrahedral keeps greys grey.",
    }),
    invert: knob.boolean(false, { doc: "Goes from the LUT's outputs back to its inputs." }),
  },
  describe({ inputs, knobs: { file, interpolation, invert }, frame, colour, channels }) {
    if (file === "") return inputs.in;
    return colour.applyLut(inputs.in, sequence.at(file, Math.round(frame)), { interpolation, invert, channels });
  },
});
