import { boxes, channels, defineOp, type FrameContext, type Image, knob, port } from "bipack/sdk";
import { only } from "../shared/images.ts";
import { fillStages } from "./fill-holes.ts";
import { holeStages } from "./inpaint/holes.ts";
import { filled, jobOf, rimOf } from "./inpaint/job.ts";
import { smoothFill } from "./inpaint/smooth.ts";
import { chooseOffsets, textureFill, textureStages } from "./inpaint/texture.ts";

const KNOBS = {
  mode: knob.choice("smooth", ["smooth", "texture"], {
    doc:
      "smooth carries the surroundings in, and continues a plain gradient. " +
      "texture rebuilds the hole from patches of the picture around it.",
  }),
  reference_frame: knob.integer(null, {
    slider: [1, 100],
    doc:
      "For texture, the frame at which patches are chosen; the comp's first by default. Other frames copy their own " +
      "pixels from the same places, for as long as the hole's surroundings look the same.",
  }),
  channels: knob.channels("all", { doc: "The channels to fill. Ids are left as they are." }),
};

async function referenceFrameOf({ knobs, frame, settings, rangesOf }: FrameContext<typeof KNOBS>): Promise<number> {
  if (knobs.mode === "smooth") return frame;
  if (knobs.reference_frame !== null) return knobs.reference_frame;
  const [first, last] = (await rangesOf("in"))[0] ?? [settings.first, settings.last];
  return Math.min(Math.max(settings.first, first), last);
}

/** A preview has one source, so the matte travels as one more channel. */
const MATTE = "inpaint matte";

function smoothed(image: Image, matte: Image, names: readonly string[]): Image {
  const job = jobOf(image, matte);
  const rim = rimOf(job);
  return filled(job, names, (layer) => smoothFill(layer, job, rim));
}

function smoothedWithPreview(image: Image, matte: Image, names: readonly string[]): Image {
  return smoothed(image, matte, names).withPreview(image.shuffle({ [MATTE]: [matte, "A"] }), (small, factor) => {
    const within = ({ box: [x, y, r, t] }: Image): Image =>
      small.with({ box: boxes.enclose([x / factor, y / factor, r / factor, t / factor]) });
    return smoothed(within(image), only(within(matte), []).shuffle({ A: [within(matte), MATTE] }), names);
  });
}

export const Inpaint = defineOp({
  name: "Inpaint",
  doc:
    "Fills the picture where the matte's alpha is above 0, from what lies around, and changes nothing else. " +
    "A soft matte mixes the fill with the picture. Nothing under the matte gets into the fill.",
  inputs: {
    in: port.image(),
    matte: port.image({ optional: true, doc: "Its alpha covers what to remove, with its soft edges and its shadow." }),
  },
  knobs: KNOBS,
  samples: [{ mode: "texture", reference_frame: 2, channels: "rgb" }],
  stages: [...fillStages, ...holeStages, ...textureStages],
  async frames(context) {
    const frames = [...new Set([context.frame, await referenceFrameOf(context)])];
    return { in: frames, matte: frames };
  },
  params: referenceFrameOf,
  describe({ inputs: { in: image, matte }, knobs, frame, params: referenceFrame, log }) {
    if (matte && matte.channels.length > 0 && !matte.channels.includes("A")) {
      log.warn("its matte has no alpha, so nothing is filled. Shuffle the matte into alpha");
    }
    const names = channels
      .select(knobs.channels, image.channels)
      .filter((name) => image.channels.includes(name) && image.roles[name] !== "id");
    if (!matte?.channels.includes("A") || boxes.isEmpty(matte.box) || names.length === 0) return image;
    if (knobs.mode === "smooth") return smoothedWithPreview(image, matte, names);

    const job = jobOf(image, matte);
    const reference = referenceFrame === frame ? undefined : jobOf(image.at(referenceFrame), matte.at(referenceFrame));
    const [maps, rim] = [chooseOffsets(job, reference, names), rimOf(job)];
    return filled(job, names, (layer) => textureFill(layer, job, rim, maps));
  },
});
