import { defineOp, followMotion, knob, Motion, matrices, port } from "bipack/sdk";
import { moveKnobs, moveOverTime } from "../transform/move.ts";

export const MatchMove = defineOp({
  name: "MatchMove",
  doc:
    "Moves the image with a tracked or animated motion, or takes that motion out of it. " +
    "A run of transforms samples the image once, with the last one's filter.",
  inputs: {
    in: port.image(),
    motion: port.data(Motion, { timed: true, doc: "From a Tracker, a Transform or a CornerPin." }),
  },
  knobs: {
    mode: knob.choice("matchmove", ["matchmove", "stabilize"], {
      doc: "matchmove makes the image follow the motion. stabilize holds still what has that motion.",
    }),
    reference_frame: knob.integer(null, {
      referenceFor: "motion",
      doc: "The frame at which the image is left where it is; the motion's first by default.",
    }),
    ...moveKnobs,
  },
  samples: [
    { mode: "stabilize", reference_frame: 2 },
    { motionblur: 3, black_outside: false },
  ],
  async describe(context) {
    const { inputs, knobs } = context;
    const matrixAt = await followMotion(inputs.motion, knobs.reference_frame, context);
    return moveOverTime(context, async (time) => {
      const matrix = await matrixAt(time);
      // What cannot be inverted is flat, and shows nothing either way.
      return (knobs.mode === "stabilize" && matrices.invert(matrix)) || matrix;
    });
  },
});
