import { defineOp, knob, port } from "bipack/sdk";

export const TimeOffset = defineOp({
  name: "TimeOffset",
  doc: "Slides its input in time: frame f shows the input's frame f − time_offset.",
  inputs: { in: port.image() },
  knobs: {
    time_offset: knob.integer(0, { slider: [-100, 100], doc: "How many frames later the input plays." }),
  },
  clip: { offset: "time_offset" },
  samples: [{ time_offset: 3 }, { time_offset: -2 }],
  frames: ({ knobs, frame }) => ({ in: [frame - knobs.time_offset] }),
  inputTime: ({ knobs, frame }) => frame - knobs.time_offset,
  describe({ inputs, knobs: { time_offset: offset }, frame }) {
    const image = inputs.in.at(frame - offset);
    return image.with({ range: image.range && [image.range[0] + offset, image.range[1] + offset] });
  },
});
