import { defineOp, knob, port, sequence } from "bipack/sdk";
import { triple } from "../../colour/gamut.ts";
import { gradeOfFile } from "../../colour/lut/correction.ts";
import { applyOperations } from "../../colour/operations/apply.ts";
import { type Cdl, cdlOperation } from "../../colour/operations/cdl.ts";

export const CDL = defineOp({
  name: "CDL",
  doc: "Applies an ASC Color Decision List: (x × slope + offset)^power, and then saturation. Nothing is clamped.",
  kind: "colour",
  inputs: { in: port.image({ doc: "In the space that the grade was made in, which is often a log one." }) },
  knobs: {
    slope: knob.color(1, { min: 0, slider: [0, 4], doc: "Multiplies." }),
    offset: knob.color(0, { slider: [-1, 1], doc: "Is added after the slope." }),
    power: knob.color(1, { min: 0, slider: [0, 4], doc: "The exponent. Values below 0 skip it." }),
    saturation: knob.number(1, { min: 0, slider: [0, 4], doc: "About Rec.709 luma, in any working space." }),
    file: knob.file("", { section: "File", doc: "A .cc, .ccc or .cdl file, whose values replace the four knobs." }),
    id: knob.text("", {
      section: "File",
      doc: "The correction's id, or its place in the file, counted from 0. Without it, the first is used.",
    }),
  },
  samples: [{ slope: [1.2, 1, 0.8], offset: -0.05, power: 1.5, saturation: 0.7 }],
  describe({ inputs, knobs, frame, files, log, channels }) {
    const grade: Cdl = knobs.file
      ? gradeOfFile(sequence.at(knobs.file, Math.round(frame)), knobs.id, "id", files, log)
      : {
          slope: triple((index) => knobs.slope[index]),
          offset: triple((index) => knobs.offset[index]),
          power: triple((index) => knobs.power[index]),
          saturation: knobs.saturation,
        };
    return applyOperations(inputs.in, [cdlOperation({ ...grade, style: "noClamp" })], { channels });
  },
});
