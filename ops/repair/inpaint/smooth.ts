// Each pixel of a hole takes a mean of the rim, which is the rim's value at the mean of the rim's positions. A slope then
// carries it from there to the pixel. That is exact on a plain gradient, even at the frame's edge, and leaves no crease.
import { type Image, matrices, type PixelFunction, type Value, warp } from "bipack/sdk";
import { smoothstep, toUnit } from "../../color/measures.ts";
import { eachChannel, only } from "../../shared/images.ts";
import { spreadKnown } from "../fill-holes.ts";
import { coarser, enlarge, halve } from "../pyramid.ts";
import { around, type Job, KNOWN, knownOf, RIM_REACH } from "./job.ts";

type Names = readonly string[];

/** Slopes are measured this far from a hole. */
const SLOPE_REACH = 56;
/** At this power, a mean of the rim leaves it level, so the slope alone sets the angle at which the fill meets it. */
const FALLOFF = 4;
/** A slope is dropped where it explains under the first share of the changes nearby, and kept whole above the second. */
const [DOUBTFUL, PLAIN] = [0.4, 0.9];

const [X, Y] = ["inpaint x", "inpaint y"];
const across = (name: string): string => `${name} across`;
const up = (name: string): string => `${name} up`;
const squared = (name: string): string => `${name} squared`;
const slopeNames = (names: Names): string[] => names.flatMap((name) => [across(name), up(name)]);

/** Slopes for each full-size pixel, from the halved picture, where no hole has got into that. */
const differences: PixelFunction<Names, "in" | "right" | "above"> = ({ in: pixel, right, above }, names) => {
  const isWhole = pixel.channel(KNOWN).min(right.channel(KNOWN)).min(above.channel(KNOWN)).eq(1);
  const step = (name: string, next: typeof pixel): Value =>
    isWhole.select(next.channel(name).sub(pixel.channel(name)).mul(0.5), 0);
  const steps = names.flatMap((name) => [
    [across(name), step(name, right)],
    [up(name), step(name, above)],
  ]);
  return { ...Object.fromEntries(steps), [KNOWN]: isWhole.select(1, 0) };
};

const lengthSquared = (x: Value, y: Value): Value => x.mul(x).add(y.mul(y));

const meanSlopes: PixelFunction<Names> = ({ in: sums }, names) =>
  Object.fromEntries(
    names.flatMap((name) => {
      const [x, y] = [across(name), up(name)].map((each) => sums.channel(each).div(sums.channel(KNOWN)));
      return [
        [across(name), x],
        [up(name), y],
        [squared(name), lengthSquared(x!, y!)],
      ];
    }),
  );

/** Grain cancels out of a cell's slope only if the cell is whole, so a cell that a hole cuts counts for little. */
const cellWeights: PixelFunction = ({ in: sums }) => ({ a: sums.channel(KNOWN).powAbove0(4) });

/** An edge or a highlight has a mean slope too, but carrying that on would leave a halo. */
const keepPlain: PixelFunction<Names> = ({ in: means }, names) =>
  Object.fromEntries(
    names.flatMap((name) => {
      const [x, y] = [means.channel(across(name)), means.channel(up(name))];
      const explained = lengthSquared(x, y).div(means.channel(squared(name)));
      const trust = smoothstep(toUnit(explained.sub(DOUBTFUL).div(PLAIN - DOUBTFUL)));
      return [
        [across(name), x.mul(trust)],
        [up(name), y.mul(trust)],
      ];
    }),
  );

/** The slope of each channel around the holes, carried into them. It is measured in cells of 8 pixels. */
function slopesOf(layer: Image, job: Job): Image {
  const { matte, holes } = job;
  const names = layer.channels;
  const known = knownOf(layer, job, around(job, SLOPE_REACH));
  const half = halve(known, { parts: holes, margin: SLOPE_REACH });
  const moved = (x: number, y: number): Image => warp(half, { matrices: [matrices.move(x, y)], filter: "impulse" });
  const steps = half.map(differences, names, { inputs: { right: moved(-1, 0), above: moved(0, -1) }, box: half.box });
  const cells = halve(halve(only(steps, [...slopeNames(names), KNOWN])));

  const inCells = { box: cells.box };
  const means = spreadKnown(cells.map(meanSlopes, names, inCells), cells.map(cellWeights, undefined, inCells), {
    channels: [...slopeNames(names), ...names.map(squared)],
    falloff: FALLOFF,
  });
  const slopes = only(means.map(keepPlain, names, inCells), slopeNames(names));
  return [coarser(coarser(matte.box)), coarser(matte.box), matte.box].reduce((level, to) => enlarge(level, to), slopes);
}

const addPositions: PixelFunction = (_, __, { x, y }) => ({ [X]: x, [Y]: y });

interface Limits {
  readonly names: Names;
  /** A slope must not take light below 0, or a matte above 1. */
  readonly lights: Names;
  readonly mattes: Names;
}

const followSlopes: PixelFunction<Limits, "in" | "slopes"> = ({ in: means, slopes }, params, { x, y }) =>
  eachChannel(params.names, (name) => {
    const mean = means.channel(name);
    const [toX, toY] = [x.sub(means.channel(X)), y.sub(means.channel(Y))];
    const value = mean.add(slopes.channel(across(name)).mul(toX)).add(slopes.channel(up(name)).mul(toY));
    if (params.mattes.includes(name)) return value.clamp(mean.min(0), mean.max(1));
    return params.lights.includes(name) ? mean.lt(0).select(value, value.max(0)) : value;
  });

/** The fill for all of `layer`'s channels. `rim` is the job's. */
export function smoothFill(layer: Image, job: Job, rim: Image): Image {
  const names = layer.channels;
  const placed = layer.map(addPositions, undefined, { box: rim.box });
  const means = spreadKnown(placed, rim, { falloff: FALLOFF, support: { parts: job.holes, margin: RIM_REACH } });
  const withRole = (role: string): Names => names.filter((name) => layer.roles[name] === role);
  const limits = { names, lights: withRole("colour"), mattes: withRole("matte") };
  return means.map(followSlopes, limits, { inputs: { slopes: slopesOf(layer, job) }, box: job.matte.box });
}
