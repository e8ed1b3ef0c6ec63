import { defineOp, knob, type Log, Motion, matrices, OpError, port } from "bipack/sdk";
import { moveKnobs, moveOverTime } from "../transform/move.ts";
import { motionAt } from "./motion.ts";

function warnOfMissing({ frames }: Motion, wanted: readonly number[], log: Log): void {
  const [first, last] = [frames[0]?.frame, frames.at(-1)?.frame];
  if (first === undefined || last === undefined) log.warn("its motion has no frames, so nothing moves");
  else if (wanted.some((frame) => frame < first || frame > last)) {
    log.warn(`its motion covers only frames ${first} to ${last}, and is held beyond them`);
  }
}

export const MatchMove = defineOp({
  name: "MatchMove",
  doc:
    "Moves the image with a tracked or animated motion, or takes that motion out of it. " +
    "A run of transforms samples the image once, with the last one's filter.",
  inputs: { in: port.image(), motion: port.data(Motion, { doc: "From a Tracker, a Transform or a CornerPin." }) },
  knobs: {
    mode: knob.choice("matchmove", ["matchmove", "stabilize"], {
      doc: "matchmove makes the image follow the motion. stabilize holds still what has that motion.",
    }),
    reference_frame: knob.integer(null, {
      doc: "The frame at which the image is left where it is; the motion's first by default.",
    }),
    ...moveKnobs,
  },
  samples: [
    { mode: "stabilize", reference_frame: 2 },
    { motionblur: 3, black_outside: false },
  ],
  describe(context) {
    const { inputs, knobs, frame, log } = context;
    const reference = knobs.reference_frame ?? inputs.motion.frames[0]?.frame ?? frame;
    warnOfMissing(inputs.motion, [frame, reference], log);
    const toRest = matrices.invert(motionAt(inputs.motion, reference));
    if (!toRest)
      throw new OpError(`its motion flattens the picture at frame ${reference}. Set another reference_frame`);
    return moveOverTime(context, (time) => {
      if (time === reference) return matrices.identity;
      const matrix = matrices.chain(toRest, motionAt(inputs.motion, time));
      // What cannot be inverted is flat, and shows nothing either way.
      return (knobs.mode === "stabilize" && matrices.invert(matrix)) || matrix;
    });
  },
});
