import { defineOp, followMotion, knob, type Matrix, Motion, matrices, OpError, port, z } from "bipack/sdk";
import { moveKnobs, moveOverTime } from "../transform/move.ts";
import { MOTION_PARTS, type Pivot, putTogether, takeApart } from "./motion-parts.ts";
import { wayToSmooth } from "./smooth-motion.ts";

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
    use: knob.json([...MOTION_PARTS], z.array(z.enum(MOTION_PARTS)), {
      doc: "The parts of the motion that count: any of translate, rotate, scale and perspective, which has stretch and skew too.",
    }),
    center: knob.xy(null, {
      slider: [0, 4096],
      doc: "For use and smooth: the point whose move is translate, and that the other parts are about. By default, the format's middle.",
    }),
    smooth: knob.number(0, {
      min: 0,
      max: 500,
      slider: [0, 50],
      doc: "Smooths the motion over this many frames on each side. stabilize then takes out only the shake, and keeps the move.",
    }),
    ...moveKnobs,
  },
  samples: [
    { mode: "stabilize", reference_frame: 2 },
    { use: ["translate", "scale"], smooth: 2 },
    { motionblur: 3, black_outside: false },
  ],
  async describe(context) {
    const { inputs, knobs } = context;
    const { use, smooth } = knobs;
    const { width, height, pixelAspect } = inputs.in.format;
    const pivot: Pivot = { at: knobs.center ?? [width / 2, height / 2], pixelAspect };
    const matrixAt = await followMotion(inputs.motion, knobs.reference_frame, context);

    function usedOf(matrix: Matrix): Matrix {
      if (MOTION_PARTS.every((part) => use.includes(part))) return matrix;
      const parts = takeApart(matrix, pivot);
      if (parts) return putTogether(parts, use, pivot);
      throw new OpError("the motion flattens this point, or takes it behind the camera. Choose another", {
        knob: "center",
      });
    }

    return moveOverTime(context, async (time) => {
      const way = smooth > 0 ? await wayToSmooth(inputs.motion, time, smooth, pivot) : undefined;
      if (knobs.mode === "stabilize" && smooth > 0) return way ? putTogether(way, use, pivot) : matrices.identity;
      const since = await matrixAt(time);
      const matrix = usedOf(way ? matrices.chain(since, putTogether(way, MOTION_PARTS, pivot)) : since);
      // What cannot be inverted is flat, and shows nothing either way.
      return (knobs.mode === "stabilize" && matrices.invert(matrix)) || matrix;
    });
  },
});
