import { defineOp, knob, port } from "bipack/sdk";

function heldFrame(frame: number, { first_frame, increment }: { first_frame: number; increment: number }): number {
  return increment === 0
    ? first_frame
    : first_frame + increment * Math.floor((Math.round(frame) - first_frame) / increment);
}

export const FrameHold = defineOp({
  name: "FrameHold",
  doc:
    "Holds one frame, or steps from one to the next: " +
    "frame f shows first_frame + increment × floor((f − first_frame) / increment).",
  inputs: { in: port.image() },
  knobs: {
    first_frame: knob.integer(1, { slider: [1, 100], doc: "The frame to hold." }),
    increment: knob.integer(0, { min: 0, slider: [0, 10], doc: "How many frames each hold lasts; 0 holds for ever." }),
  },
  samples: [{ first_frame: 5 }, { first_frame: 0, increment: 2 }],
  frames: ({ knobs, frame }) => ({ in: [heldFrame(frame, knobs)] }),
  inputTime: ({ knobs, frame }) => heldFrame(frame, knobs),
  describe({ inputs, knobs, frame }) {
    const image = inputs.in.at(heldFrame(frame, knobs));
    return knobs.increment === 0 ? image.with({ range: null }) : image;
  },
});
