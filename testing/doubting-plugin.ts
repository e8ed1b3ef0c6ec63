import { defineBundle, defineOp, defineType, knob, port, z } from "bipack/sdk";

// A stranger's ops that warn from each kind of hook, wherever their input's first pixel is over 1.

const Copy = defineOp({
  name: "Copy",
  doc: "Copies its input, and warns while it computes.",
  inputs: { in: port.image() },
  compute({ inputs, output, log }) {
    if (inputs.in.plane(output.channels[0]!)[0]! > 1) log.warn("the picture is too bright");
    for (const channel of output.channels) output.write(channel, inputs.in.plane(channel));
  },
});

const Levels = defineType<Record<string, number>, number>({
  id: "test.Levels",
  version: 1,
  schema: z.record(z.string(), z.number()),
  timeline: {
    split: (levels) => Object.entries(levels).map(([frame, moment]) => ({ frame: Number(frame), moment })),
    join: (moments) => Object.fromEntries(moments.map(({ frame, moment }) => [frame, moment])),
  },
});

const Meter = defineOp({
  name: "Meter",
  doc: "Records a level for each frame, and warns while it analyses.",
  inputs: { in: port.image() },
  knobs: { levels: knob.data(Levels) },
  async execute({ frames, log }) {
    const levels: Record<string, number> = {};
    for await (const { frame, inputs } of frames) {
      levels[frame] = (await inputs.in.plane("R"))[0]!;
      if (levels[frame] > 1) log.warn("the level is off the scale");
    }
    return { levels };
  },
});

const Show = defineOp({
  name: "Show",
  doc: "Sets green to the level.",
  inputs: { in: port.image(), levels: port.data(Levels, { timed: true }) },
  params: async ({ inputs, frame }) => ({ level: await inputs.levels.at(frame) }),
  pixel: (_, { level }) => ({ g: level }),
});

export default defineBundle({ name: "doubting", version: "1.0.0", ops: [Copy, Meter, Show] });
