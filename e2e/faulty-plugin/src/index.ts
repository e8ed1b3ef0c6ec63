import { defineBundle, defineOp, defineType, knob, z } from "bipack/sdk";

const Note = defineType({ id: "faulty.Note", version: 1, schema: z.object({ text: z.string() }) });

const Marker = defineOp({
  name: "Marker",
  doc: "Its tool, control and view fail in the way that `fault` names.",
  knobs: {
    fault: knob.text(""),
    places: knob.json([10], z.array(z.number())),
    clicks: knob.integer(0),
    note: knob.data(Note),
  },
  describe: ({ blank }) => blank(),
});

const Outlined = defineOp({
  name: "Outlined",
  doc: "It has a handle of a kind for which its bundle has no tool.",
  knobs: { outlines: knob.json([], z.array(z.looseObject({}))) },
  handles: [{ kind: "shapes", shapes: "outlines" }],
  describe: ({ blank }) => blank(),
});

export default defineBundle({ name: "faulty", version: "1.0.0", ops: [Marker, Outlined] });
