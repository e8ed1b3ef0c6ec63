import { boxes, defineOp, followMotion, knob, Motion, matrices, OpError, type PixelFunction, port } from "bipack/sdk";
import { toUnit } from "../color/measures.ts";
import { eachChannel } from "../shared/images.ts";
import { warnOfMatteWithoutAlpha } from "../shared/matte.ts";
import { backgroundAt, type Shot } from "./clean-plate/background.ts";
import { CLEAR_SHARE, plateChannels } from "./clean-plate/clear-pixels.ts";
import { consensusStage } from "./clean-plate/consensus.ts";
import { PlatePlan, platesAt } from "./clean-plate/plan.ts";
import { type FrameJob, survey } from "./clean-plate/survey.ts";
import { planThumbnail, thumbnailStrip } from "./clean-plate/thumbnail.ts";
import { unseenOf, warnOfUnseen } from "./clean-plate/unseen.ts";
import { areaOf } from "./clean-plate/views.ts";
import { fillStages } from "./fill-holes.ts";

interface Patching {
  readonly names: readonly string[];
  readonly isWhole: boolean;
}

/** Where the plate lacks something that this frame shows, such as a sliver at its edge, the frame's own pixel stays. */
const patch: PixelFunction<Patching, "in" | "background" | "unseen" | "matte"> = (inputs, { names, isWhole }) => {
  const { in: pixel, background, unseen, matte } = inputs;
  const isKnown = background.channel(CLEAR_SHARE).ge(0.5).or(unseen.a.gt(0));
  const share = isKnown.select(isWhole ? 1 : toUnit(matte.a), 0);
  return eachChannel(names, (name) => pixel.channel(name).lerp(background.channel(name), share));
};

export const CleanPlate = defineOp({
  name: "CleanPlate",
  doc:
    "Builds the background from the frames in which it shows, and gives it at every frame, at that frame's exposure. " +
    "Execute it first. It replaces R, G, B and A, and the other channels pass through.",
  inputs: {
    in: port.image({ doc: "The shot." }),
    matte: port.image({
      optional: true,
      doc: "Its alpha covers what to remove. Without it, whatever moves against the background is removed.",
    }),
    motion: port.data(Motion, {
      timed: true,
      optional: true,
      doc: "The background's, unless the camera is locked off.",
    }),
  },
  knobs: {
    output: knob.choice("background", ["background", "patched", "unseen"], {
      afterAnalysis: true,
      doc:
        "background is the whole clean frame. patched is the shot, with the background only under the matte. " +
        "unseen is white where the background never shows.",
    }),
    samples: knob.integer(21, {
      min: 1,
      max: 64,
      slider: [5, 48],
      doc: "How many frames vote on each pixel. More clear a busier shot and take out more grain, but take longer.",
    }),
    match_exposure: knob.boolean(true, { doc: "Evens out flicker between frames, and puts each frame's own back." }),
    plan: knob.data(PlatePlan, { doc: "The frames that were chosen, and their exposures." }),
  },
  samples: [{}, { output: "patched", samples: 2, match_exposure: false }, { output: "unseen" }],
  stages: [consensusStage, warnOfUnseen, ...fillStages],

  scan: {
    frames: () => ({}),
    async plan({ inputs: { in: image, matte, motion }, frame, blank }) {
      const { job: grid, ...plan } = planThumbnail(image, matte ?? blank());
      const isMoving = motion !== undefined && (await motion.frames()).length > 0;
      const job: FrameJob = {
        grid,
        motion: isMoving ? await motion.at(frame) : matrices.identity,
        isTracked: !isMoving || (await motion.covers(frame)),
      };
      return { ...plan, job };
    },
    strip: ({ tile }) => thumbnailStrip(tile),
  },
  async execute(context) {
    const { frames, knobs } = context;
    const inOrder = frames.of(frames.numbers.toSorted((a, b) => a - b));
    return { plan: await survey(inOrder, { samples: knobs.samples, matchesExposure: knobs.match_exposure }, context) };
  },

  frames({ knobs: { plan }, frame }) {
    const needed = [frame, ...(plan ? platesAt(plan, frame).flatMap(({ plate }) => plate.sources) : [])];
    return { in: needed, matte: needed };
  },
  async describe(context) {
    const { inputs, knobs, frame, log } = context;
    if (!knobs.plan) {
      const editorMessage = "it has not looked for the background yet. Execute it";
      throw new OpError(`${editorMessage}, or render with --execute`, { knob: "plan", editorMessage });
    }
    const [image, blank] = [inputs.in.at(frame), context.blank(inputs.in.format)];
    const shot: Shot = {
      blank,
      imageAt: (time) => inputs.in.at(time),
      matteAt: (time) => inputs.matte?.at(time) ?? blank,
      between: async (from, to) =>
        inputs.motion ? (await followMotion(inputs.motion, from, context))(to) : matrices.identity,
    };
    const matte = shot.matteAt(frame);
    warnOfMatteWithoutAlpha(matte, log);

    const background = await backgroundAt(shot, knobs.plan, frame);
    const unseen = unseenOf(matte.with({ box: boxes.intersect(matte.box, areaOf(image)) }), background);
    if (knobs.output === "unseen") {
      return image.shuffle({ R: [unseen, "A"], G: [unseen, "A"], B: [unseen, "A"], A: [unseen, "A"] });
    }
    const isWhole = knobs.output === "background" || !inputs.matte;
    const used = isWhole ? background : background.with({ box: boxes.intersect(matte.box, background.box) });
    const params = { names: plateChannels(image), isWhole };
    return image.map(patch, params, { inputs: { background: used, unseen, matte }, box: image.box });
  },
});
