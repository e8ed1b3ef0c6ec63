import { defineOp, type FrameContext, knob, OpError, port } from "bipack/sdk";

const KNOBS = {
  first_frame: knob.integer(null, {
    slider: [1, 100],
    doc: "The first frame; by default the input's, else the comp's.",
  }),
  last_frame: knob.integer(null, { slider: [1, 100], doc: "The last frame; by default the input's, else the comp's." }),
};

async function trim({
  knobs,
  frame,
  settings,
  rangesOf,
}: FrameContext<typeof KNOBS>): Promise<{ shown: number; range: [number, number] }> {
  const { first_frame, last_frame } = knobs;
  const [own] = first_frame === null || last_frame === null ? await rangesOf("in") : [];
  const first = first_frame ?? Math.min(own?.[0] ?? settings.first, last_frame ?? Infinity);
  const last = last_frame ?? Math.max(own?.[1] ?? settings.last, first);
  if (last < first) throw new OpError(`${last} is before the first frame, ${first}`, { knob: "last_frame" });
  return { shown: Math.min(Math.max(frame, first), last), range: [first, last] };
}

export const FrameRange = defineOp({
  name: "FrameRange",
  doc:
    "Trims a clip to a range of frames, which AppendClip and Retime then use. " +
    "Frames keep their numbers. Before and after the range, its first and last frames hold.",
  inputs: { in: port.image() },
  knobs: KNOBS,
  clip: { first: "first_frame", last: "last_frame" },
  samples: [{ first_frame: 2, last_frame: 3 }, { last_frame: 0 }],
  frames: async (context) => ({ in: [(await trim(context)).shown] }),
  inputTime: async (context) => (await trim(context)).shown,
  params: trim,
  describe: ({ inputs, params: { shown, range } }) => inputs.in.at(shown).with({ range }),
});
