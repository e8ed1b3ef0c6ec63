import {
  type DataType,
  defineBundle,
  defineOp,
  defineType,
  knob,
  type Op,
  OpError,
  port,
  sequence,
  z,
} from "bipack/sdk";

// Ops for the suite's own test. Most break one rule, in a way that a plugin's author might.

const image = { in: port.image() };

const Sound = defineOp({
  name: "Sound",
  doc: "Breaks no rule.",
  inputs: image,
  knobs: { gain: knob.number(2, { doc: "Multiplies red." }) },
  samples: [{ gain: 3 }],
  pixel: ({ in: { r } }, { gain }) => ({ r: r.mul(gain) }),
});

const Undocumented = defineOp({ name: "Undocumented", doc: "", inputs: image, knobs: { secret: knob.number(0) } });

const CountsRowsInStrip = defineOp({
  name: "CountsRowsInStrip",
  doc: "Counts rows from the bottom of the strip, not of the picture.",
  inputs: image,
  compute({ output }) {
    const plane = output.plane(output.channels[0]!);
    for (let index = 0; index < plane.length; index++) plane[index] = Math.floor(index / output.width);
  },
});

const CountsChannels = defineOp({
  name: "CountsChannels",
  doc: "Depends on which other channels were asked for.",
  inputs: image,
  compute({ output }) {
    for (const channel of output.channels) output.plane(channel).fill(output.channels.length);
  },
});

const RollsDice = defineOp({
  name: "RollsDice",
  doc: "Is never the same twice.",
  inputs: image,
  compute({ output }) {
    for (const channel of output.channels) output.plane(channel).fill(Math.random());
  },
});

const DividesBySize = defineOp({
  name: "DividesBySize",
  doc: "Gives NaN for a box that is one pixel wide.",
  inputs: image,
  params: ({ inputs }) => ({ span: inputs.in.box[2] - inputs.in.box[0] - 1 }),
  pixel: ({ in: { r } }, { span }) => ({ r: r.mul(span).div(span) }),
});

const FearsNaN = defineOp({
  name: "FearsNaN",
  doc: "Throws at a NaN.",
  inputs: image,
  compute({ inputs, output }) {
    if (output.channels.some((channel) => inputs.in.plane(channel).some(Number.isNaN))) throw new Error("met a NaN");
  },
});

const ForgetsToAwait = defineOp({
  name: "ForgetsToAwait",
  doc: "Leaves a promise in its params.",
  inputs: image,
  params: () => ({ gain: Promise.resolve(2) }),
  compute() {},
});

const ThrowsAtASample = defineOp({
  name: "ThrowsAtASample",
  doc: "Works only at its defaults.",
  inputs: image,
  knobs: { size: knob.integer(1, { doc: "The length of a list." }) },
  samples: [{ size: -1 }],
  describe: ({ inputs, knobs }) => inputs.in.shuffle({ R: new Array(knobs.size).length }),
});

const dataType = (id: string): DataType<{ value: number }> =>
  defineType({ id, version: 1, schema: z.object({ value: z.number() }) });
const Level = dataType("faulty.Level");
const Luck = dataType("faulty.Luck");

const Measures = defineOp({
  name: "Measures",
  doc: "Makes a Level, and breaks no rule.",
  inputs: image,
  knobs: { level: knob.data(Level) },
  async execute({ frames }) {
    let value = 0;
    for await (const { inputs } of frames) value += (await inputs.in.plane("R")).reduce((sum, x) => sum + x);
    return { level: { value } };
  },
});

const Guesses = defineOp({
  name: "Guesses",
  doc: "Stores something else each time.",
  inputs: image,
  knobs: { luck: knob.data(Luck) },
  execute: async () => ({ luck: { value: Math.random() } }),
});

const WritesDice = defineOp({
  name: "WritesDice",
  doc: "Writes something else each time.",
  inputs: image,
  knobs: { file: knob.file("", { role: "write", doc: "Where to write." }) },
  samples: [{ file: "dice.#.txt" }],
  async executeFrame({ knobs, frame, files }) {
    if (knobs.file === "") throw new OpError("file is not set");
    await files.write(sequence.at(knobs.file, frame), [Buffer.from(String(Math.random()))]);
  },
});

const consumer = (name: string, type: typeof Level): Op =>
  defineOp({
    name,
    doc: "Adds the data's value to red.",
    inputs: { ...image, data: port.data(type) },
    params: ({ inputs }) => ({ value: inputs.data.value }),
    pixel: ({ in: { r } }, { value }) => ({ r: r.add(value) }),
  });

export default defineBundle({
  name: "faulty",
  version: "1.0.0",
  ops: [
    Sound,
    Undocumented,
    CountsRowsInStrip,
    CountsChannels,
    RollsDice,
    DividesBySize,
    FearsNaN,
    ForgetsToAwait,
    ThrowsAtASample,
    Measures,
    Guesses,
    WritesDice,
    consumer("UsesLevel", Level),
    consumer("UsesNothingMade", dataType("faulty.Unmade")),
  ],
});
