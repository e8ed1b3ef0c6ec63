import { defineOp, knob, port, sequence } from "bipack/sdk";
import { INTERPOLATIONS, type Lookup, throughLut } from "../../colour/lut/apply.ts";
import { loadLut } from "../../colour/lut/index.ts";
import { colourMap } from "../../colour/map-colours.ts";

const lookedUp = colourMap<Lookup>(throughLut);

export const LUT = defineOp({
  name: "LUT",
  doc: "Looks colours up in a 1D or 3D table from a file. Values beyond the table's range are held at its ends.",
  kind: "colour",
  inputs: { in: port.image({ doc: "In the space that the table takes; a Colorspace above can convert to it." }) },
  knobs: {
    file: knob.file("", { doc: "A .cube, .3dl, .spi1d, .spi3d or .csp file. Without one, nothing changes." }),
    interpolation: knob.choice("tetrahedral", INTERPOLATIONS, {
      doc: "Between the points of a 3D table. Tetrahedral keeps greys grey.",
    }),
  },
  describe({ inputs, knobs: { file, interpolation }, frame, files, log, channels }) {
    if (file === "") return inputs.in;
    const lut = loadLut(sequence.at(file, Math.round(frame)), files, log);
    return lookedUp(inputs.in, { lut, interpolation }, { channels });
  },
});
