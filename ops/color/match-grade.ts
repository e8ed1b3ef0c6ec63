import { boxes, defineOp, knob, OpError, port } from "bipack/sdk";
import { matchBlocks } from "./match-grade/blocks.ts";
import { type Fit, fitGrade } from "./match-grade/fit.ts";
import { ChannelGrade, FittedGrade } from "./match-grade/fitted-grade.ts";
import { type Pair, pairsOfBlocks, pairsOfPictures } from "./match-grade/pairs.ts";
import { SAMPLED, sampleBoth, samplesOf } from "./match-grade/samples.ts";

interface Pairs {
  readonly ofBlocks: Pair[];
  readonly ofPictures: Pair[];
}

const RGB = ["R", "G", "B"] as const;
const UNCHANGED = { multiply: 1, add: 0, gamma: 1 };
const MOST_FRAMES = 3;
/** A grade that explains a smaller share of the pictures is doubted. */
const CONVINCING = 0.5;

/** The middles of equal parts of the range. */
function spreadOver(frames: readonly number[]): number[] {
  const count = Math.min(MOST_FRAMES, frames.length);
  return Array.from({ length: count }, (_, index) => frames[Math.floor(((index + 0.5) / count) * frames.length)]!);
}

/** Blocks are the better guide, unless the whole pictures agree this closely, as a picture and its mirror image do. */
const EXACT = 0.002;

function bestFit({ ofBlocks, ofPictures }: Pairs): Fit | undefined {
  const [blocks, whole] = [fitGrade(ofBlocks), fitGrade(ofPictures)];
  return !blocks || (whole && whole.error < EXACT && whole.error < blocks.error / 10) ? whole : blocks;
}

export const MatchGrade = defineOp({
  name: "MatchGrade",
  doc:
    "When it is executed, it finds the Grade that makes the picture look like the target: " +
    "(multiply × x + add)^(1/gamma) in each of R, G and B. The two need not be in line, or of one size.",
  inputs: {
    in: port.image(),
    target: port.image({
      doc: "The look to match. In both pictures, only pixels of solid alpha count, if there are any.",
    }),
  },
  knobs: { grade: knob.data(FittedGrade, { doc: "What was found." }) },
  params({ knobs: { grade } }) {
    const curves = RGB.map((name) => grade?.[name] ?? UNCHANGED);
    return {
      curves: curves.map(({ multiply, add, gamma }) => ({ multiply, add, exponent: gamma === 1 ? null : 1 / gamma })),
      clampsBlack: grade?.black_clamp ?? false,
    };
  },
  scan: {
    plan({ inputs }) {
      if (inputs.target.channels.length === 0)
        throw new OpError("it has no target. Wire the picture to match to `target`");
      const image = sampleBoth(inputs);
      return { image, box: image.box, channels: SAMPLED, job: image.format };
    },
    strip: ({ tile }) => SAMPLED.map((name) => tile.plane(name).slice()),
  },
  async execute({ frames, log, checkCancelled }) {
    const pairs = RGB.map((): Pairs => ({ ofBlocks: [], ofPictures: [] }));
    let hasNegatives = false;
    for await (const { job: grid, strips } of frames.of(spreadOver(frames.numbers))) {
      const [from, to] = [samplesOf("in", grid, strips), samplesOf("target", grid, strips)];
      const matches = matchBlocks(from, to);
      for (const [index, { ofBlocks, ofPictures }] of pairs.entries()) {
        ofBlocks.push(...pairsOfBlocks(from, to, matches, index));
        ofPictures.push(...pairsOfPictures(from, to, index));
      }
      hasNegatives ||= to.colours.some((plane) => plane.some((value) => value < 0));
      checkCancelled();
    }

    const fits = pairs.map(bestFit);
    const unfitted = RGB.filter((_, index) => !fits[index]);
    if (unfitted.length > 0) log.warn(`it leaves ${unfitted.join(", ")} alone, since a picture is black there`);
    // One channel alone may be little but noise, as blue is on a green screen.
    if (fits.filter((fit) => fit && fit.agreement < CONVINCING).length > 1) {
      log.warn("no grade explains half of what the two pictures show. Limit their alphas to what they have in common");
    }
    const [R, G, B] = fits.map((fit) => ChannelGrade.parse(fit ?? UNCHANGED));
    return { grade: { R: R!, G: G!, B: B!, black_clamp: !hasNegatives } };
  },
  describe({ inputs: { in: image }, knobs: { grade }, log }) {
    if (!grade) log.warn("it has not been executed, so it changes nothing");
    // Without this, the box would grow to the target's.
    const liftsBlack = RGB.some((name) => grade && grade[name].add !== 0);
    return { box: liftsBlack ? boxes.union(image.box, boxes.ofFormat(image.format)) : image.box };
  },
  pixel({ in: pixel }, { curves, clampsBlack }) {
    const graded = curves.map(({ multiply, add, exponent }, index) => {
      const line = pixel.channel(RGB[index]!).mul(multiply).add(add);
      const bent = exponent ? line.powAbove0(exponent) : line;
      return [RGB[index], clampsBlack ? bent.max(0) : bent];
    });
    return Object.fromEntries(graded);
  },
});
