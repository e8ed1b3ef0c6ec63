// Rebuilds holes from pieces of the picture around them. The pieces are always copied from the frame itself, so they
// have its grain and its light. They are matched and blended as square roots, so that a highlight does not outweigh all.

import { blur, type Image, type LazyValue, type PixelFunction, Value } from "bipack/sdk";
import { SIZE_PER_SIGMA } from "../../filter/sigma.ts";
import { eachChannel, isNumber, only, spreadKnown } from "../fill-holes.ts";
import { chooseStage, type OffsetMap } from "./choose.ts";
import { copyStage } from "./copy.ts";
import { type Job, KNOWN, knownOf, RIM_REACH } from "./job.ts";
import { GUIDE } from "./levels.ts";

type Names = readonly string[];
type Maps = LazyValue<readonly OffsetMap[]>;

export const textureStages = [chooseStage, copyStage];

/** Across a seam, what is left after a blur of each size fades over its own radius. Finer detail is cut, and stays sharp. */
const BANDS = [
  { size: 2.5, fade: 3 },
  { size: 7, fade: 8 },
] as const;
/**
 * A step in tone, as between two pieces of a sky, would still show after those fades. It is spread as heat would spread it:
 * each of these blurs of its Laplacian stands for the time in which a blur's size doubles.
 */
const SPREADS = [12, 24, 48, 96];
const timeOf = (size: number): number => (size / SIZE_PER_SIGMA) ** 2 * Math.LN2;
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

/** The band between two blurs of the known pixels or, for the last, all that its blur leaves. */
const bandOf: PixelFunction<{ names: Names; isLast: boolean }, "in" | "coarser"> = (
  { in: sums, coarser },
  { names, isLast },
) =>
  eachChannel(names, (name) => {
    const meanIn = (pixel: typeof sums): Value => pixel.channel(name).div(pixel.channel(KNOWN));
    return isLast ? meanIn(sums) : meanIn(sums).sub(meanIn(coarser));
  });

const add: PixelFunction<{ names: Names; gain: number }, "in" | "change"> = ({ in: pieces, change }, { names, gain }) =>
  eachChannel(names, (name) => pieces.channel(name).add(change.channel(name).mul(gain)));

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
  const known = knownOf(roots, job, extent);
  const blurs = BANDS.map(({ size }) => blur(known, size, "repeat"));
  const bands = blurs.map((sums, index) => {
    const coarser = blurs[index + 1];
    const band = sums.map(bandOf, { names, isLast: !coarser }, { inputs: { coarser: coarser ?? sums }, box: extent });
    return only(band, names);
  });
  const steps = bands.at(-1)!.compute(copyStage, { maps, stepsIn: box }, { box });
  const changes = [
    ...BANDS.map(({ fade }, index) => ({ change: bands[index]!.compute(copyStage, { maps, fade }, { box }), gain: 1 })),
    ...SPREADS.map((size) => ({ change: blur(steps, size, "black"), gain: timeOf(size) })),
  ];
  const pieces = changes.reduce(
    (sofar, { change, gain }) => sofar.map(add, { names, gain }, { inputs: { change }, box }),
    cut,
  );
  const colours = names.filter((name) => layer.roles[name] !== "matte");
  const weights = roots.map(likeness, colours, { inputs: { pieces, rim }, box });
  const membrane = spreadKnown(roots.map(mismatch, names, { inputs: { pieces }, box }), weights, {
    falloff: MEMBRANE_FALLOFF,
    support: { parts: holes, margin: RIM_REACH },
  });
  const mattes = names.filter((name) => layer.roles[name] === "matte");
  return cut.map(finish, { names, mattes }, { inputs: { pieces, membrane }, box: matte.box });
}
