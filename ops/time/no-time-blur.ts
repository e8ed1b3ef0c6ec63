import { defineOp, knob, port } from "bipack/sdk";

const ROUNDINGS = { nearest: Math.round, floor: Math.floor, ceil: Math.ceil };

/** Adding 0 turns -0 into 0. */
const wholeFrame = (frame: number, rounding: keyof typeof ROUNDINGS): number => ROUNDINGS[rounding](frame) + 0;

export const NoTimeBlur = defineOp({
  name: "NoTimeBlur",
  doc:
    "Asks its input for whole frames only. Under a TimeBlur, all that lies above it stays sharp, " +
    "and is computed once and not for each moment.",
  inputs: { in: port.image() },
  knobs: {
    rounding: knob.choice("nearest", ["nearest", "floor", "ceil"], {
      doc: "Which frame stands for a time between two. floor suits a shutter that opens on the frame.",
    }),
  },
  samples: [{ rounding: "floor" }],
  frames: ({ knobs, frame }) => ({ in: [wholeFrame(frame, knobs.rounding)] }),
  inputTime: ({ knobs, frame }) => wholeFrame(frame, knobs.rounding),
  describe: ({ inputs, knobs, frame }) => inputs.in.at(wholeFrame(frame, knobs.rounding)),
});
