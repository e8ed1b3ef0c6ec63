// Rebuilds holes from pieces of the picture around them. The pieces are always copied from the frame itself, so they
// have its grain and its light. They are matched and blended as square roots, so that a highlight does not outweigh all.

import { blur, type Image, type LazyValue, type PixelFunction, Value } from "bipack/sdk";
import { SIZE_PER_SIGMA } from "../../filter/sigma.ts";
import { eachChannel, isNumber, only } from "../../shared/images.ts";
import { spreadKnown } from "../fill-holes.ts";
import { chooseStage, type OffsetMap } from "./choose.ts";
import { copyStage } from "./copy.ts";
import { type Job, RIM_REACH } from "./job.ts";
import { GUIDE } from "./levels.ts";

type Names = readonly string[];
type Maps = LazyValue<readonly OffsetMap[]>;

export const textureStages = [chooseStage, copyStage];

/**
 * The steps at the seams are spread as heat would spread them, which leaves each piece its own detail. A blur of their
 * Laplacian by each of these deviations stands for the time in which that deviation doubles.
 */
const SPREADS = [
  { sigma: 0, time: 0.2 },
  ...[1, 2, 4, 8, 16, 32].map((sigma) => ({ sigma, time: sigma ** 2 * Math.LN2 })),
];
/** A rim that differs from the pieces by this share has an edge or a highlight in it, more than another tone. */
const OTHER_THING = 0.15;
/** At this power, a mean of the rim is close to the membrane that gradient-domain blending solves for. */
const MEMBRANE_FALLOFF = 3.3;

const guiding: PixelFunction<Names, "in" | "matte"> = ({ in: pixel, matte }, names) => {
  const colours = names.map((name) => pixel.channel(name));
  const isKnown = colours.reduce((sofar, colour) => sofar.and(isNumber(colour)), matte.a.eq(0));
  const [r, g = r, b = g] = colours.map((colour) => isKnown.select(colour.max(0).sqrt(), 0));
  return { r, g, b, a: isKnown.select(1, 0) };
};

/** What patches are compared by: the picture's colour or, if it has none, the first of the channels to fill. */
function guideOf({ image, matte, extent }: Job, names: Names): Image {
  const colours = ["R", "G", "B"].filter((name) => image.channels.includes(name));
  const compared = colours.length > 0 ? colours : names.slice(0, 3);
  return only(image.map(guiding, compared, { inputs: { matte }, box: extent }), GUIDE);
}

/** Where each pixel of the holes is copied from. `reference` is the job at the reference frame, if this is another. */
export function chooseOffsets(job: Job, reference: Job | undefined, names: Names): Maps {
  const { holes, extent } = job;
  if (!reference) return guideOf(job, names).computeValue(chooseStage, { holes, extent });
  const earlier = chooseOffsets(reference, undefined, names);
  const inputs = { reference: guideOf(reference, names) };
  return guideOf(job, names).computeValue(chooseStage, { holes, extent, earlier }, { inputs });
}

const withSignOf = (signed: Value, size: Value): Value => signed.lt(0).select(size.neg(), size);

const rootsOutside: PixelFunction<Names, "in" | "matte"> = ({ in: pixel, matte }, names) =>
  eachChannel(names, (name) =>
    matte.a.gt(0).select(NaN, withSignOf(pixel.channel(name), pixel.channel(name).abs().sqrt())),
  );

const orZero = (value: Value): Value => value.isNaN().select(0, value);

const spread: PixelFunction<{ names: Names; time: number }, "in" | "steps"> = (
  { in: pieces, steps },
  { names, time },
) => eachChannel(names, (name) => pieces.channel(name).add(steps.channel(name).mul(time)));

const likeness: PixelFunction<Names, "in" | "pieces" | "rim"> = ({ in: roots, pieces, rim }, names) => {
  const sumOf = (value: (a: Value, b: Value) => Value): Value =>
    names.reduce((sum, name) => sum.add(value(roots.channel(name), pieces.channel(name)).abs()), Value.of(0));
  const apart = orZero(sumOf((a, b) => a.sub(b)).div(sumOf((a, b) => a.abs().max(b.abs())).mul(OTHER_THING)));
  return { a: rim.a.div(apart.mul(apart).add(1)) };
};

const mismatch: PixelFunction<Names, "in" | "pieces"> = ({ in: roots, pieces }, names) =>
  eachChannel(names, (name) => roots.channel(name).sub(pieces.channel(name)));

interface Finish {
  readonly names: Names;
  readonly mattes: Names;
}

const finish: PixelFunction<Finish, "in" | "pieces" | "membrane"> = (
  { in: cut, pieces, membrane },
  { names, mattes },
) =>
  eachChannel(names, (name) => {
    const copied = orZero(cut.channel(name));
    const blended = orZero(pieces.channel(name)).add(membrane.channel(name));
    // Blending must not turn light negative, or take a matte past 1.
    const root = copied.lt(0).select(blended, blended.max(0));
    const value = withSignOf(root, root.mul(root));
    return mattes.includes(name) ? value.min(Value.of(1).max(copied.mul(copied))) : value;
  });

/** The fill for all of `layer`'s channels. `rim` is the job's. */
export function textureFill(layer: Image, job: Job, rim: Image, maps: Maps): Image {
  const { matte, extent, holes } = job;
  const [names, box] = [layer.channels, rim.box];
  const roots = layer.map(rootsOutside, names, { inputs: { matte }, box: extent });
  const cut = roots.compute(copyStage, { maps }, { box });
  const steps = roots.compute(copyStage, { maps, stepsIn: box }, { box });
  const pieces = SPREADS.reduce((sofar, { sigma, time }) => {
    const inputs = { steps: blur(steps, sigma * SIZE_PER_SIGMA, "black") };
    return sofar.map(spread, { names, time }, { inputs, box });
  }, cut);
  const colours = names.filter((name) => layer.roles[name] !== "matte");
  const weights = roots.map(likeness, colours, { inputs: { pieces, rim }, box });
  const membrane = spreadKnown(roots.map(mismatch, names, { inputs: { pieces }, box }), weights, {
    falloff: MEMBRANE_FALLOFF,
    support: { parts: holes, margin: RIM_REACH },
  });
  const mattes = names.filter((name) => layer.roles[name] === "matte");
  return cut.map(finish, { names, mattes }, { inputs: { pieces, membrane }, box: matte.box });
}
