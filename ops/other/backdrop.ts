import { defineOp, knob } from "bipack/sdk";

export const Backdrop = defineOp({
  name: "Backdrop",
  doc: "A titled panel behind a part of the graph. Moving it carries the nodes that lie on it.",
  knobs: {
    text: knob.text("", { multiline: true, doc: "Its title. Further lines are shown under the title." }),
    font_size: knob.number(18, { min: 6, max: 400, slider: [10, 100], doc: "The size of the title." }),
    width: knob.number(320, { min: 60, slider: [60, 2000], doc: "Its width in the graph." }),
    height: knob.number(200, { min: 60, slider: [60, 2000], doc: "Its height in the graph." }),
  },
});
