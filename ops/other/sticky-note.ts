import { defineOp, knob } from "bipack/sdk";

export const StickyNote = defineOp({
  name: "StickyNote",
  doc: "A note in the graph, for whoever opens the comp next.",
  knobs: {
    text: knob.text("", { multiline: true, doc: "What the note says." }),
    font_size: knob.number(12, { min: 6, max: 400, slider: [10, 100], doc: "The size of the text." }),
  },
});
