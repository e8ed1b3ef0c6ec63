import { defineOp, type KnobValues, knob, motionBlur, port } from "bipack/sdk";
import { meanOfImages } from "../merge/blend-images.ts";

const KNOBS = {
  divisions: knob.integer(10, { min: 1, max: 1024, slider: [1, 64], doc: "How many moments are averaged." }),
  shutter: knob.number(0.5, { min: 0, slider: [0, 2], doc: "How many frames the shutter stays open." }),
  offset: knob.number(0, {
    slider: [-1, 1],
    doc: "How many frames after this one the shutter's middle lies. At half of shutter, it opens on the frame.",
  }),
};

/** The moment nearest the frame comes first, since it gives the ids and the metadata. */
function momentsOf(frame: number, { divisions, shutter, offset }: KnobValues<typeof KNOBS>): number[] {
  const times = new Set(motionBlur.times(frame + offset, { motionblur: divisions, shutter }));
  return [...times].sort((a, b) => Math.abs(a - frame) - Math.abs(b - frame));
}

export const TimeBlur = defineOp({
  name: "TimeBlur",
  doc:
    "Motion blur for all that is animated above it: the mean of its input at the middles of equal parts of the " +
    "shutter's time. Footage gives its nearest frame, and so is not blurred.",
  inputs: { in: port.image() },
  knobs: KNOBS,
  samples: [{ divisions: 3, shutter: 2 }, { divisions: 2, offset: 0.5 }, { shutter: 0 }],
  frames: ({ knobs, frame }) => ({ in: momentsOf(frame, knobs) }),
  describe: ({ inputs, knobs, frame }) => meanOfImages(momentsOf(frame, knobs).map((time) => inputs.in.at(time))),
});
