// Grain with the strength, sizes and colour of a profile.
import { boxes, channels, type Image, type NoiseProfile, type PixelFunction } from "bipack/sdk";
import { RGB } from "../grain/loops.ts";
import { deviationTable, entryOf, lookUp, responsesOf } from "../grain/response.ts";
import { covarianceOf, type Scale } from "../grain/spectrum.ts";
import { blurredNoise, type NoiseKey } from "./blurred-noise.ts";

/** Unmatched grain has the parts below this. */
const FIRST_PART = 4;

/** What each of three unrelated noises adds to R, G and B, for them to have the scale's covariance: Cholesky's factor. */
function mixesOf(scale: Scale): number[][] {
  const [rr, rg, rb, , gg, gb, , , bb] = covarianceOf(scale);
  // Correlations that cannot all hold, as rounded ones may not, give way so that each channel keeps its share.
  const part = (product: number, by: number, variance: number): number =>
    by > 0 ? Math.sign(product) * Math.min(Math.abs(product / by), Math.sqrt(Math.max(0, variance))) : 0;
  const r0 = Math.sqrt(rr);
  const [g0, b0] = [part(rg, r0, gg), part(rb, r0, bb)];
  const g1 = Math.sqrt(Math.max(0, gg - g0 * g0));
  const b1 = part(gb - g0 * b0, g1, bb - b0 * b0);
  return [
    [r0, g0, b0],
    [0, g1, b1],
    [0, 0, Math.sqrt(Math.max(0, bb - b0 * b0 - b1 * b1))],
  ];
}

const addNoise: PixelFunction<number[], "in" | "noise"> = ({ in: sum, noise }, mix) =>
  Object.fromEntries(RGB.map((name, at) => [name, sum.channel(name).add(noise.a.mul(mix[at]!))]));

const addGrain: PixelFunction<
  { names: readonly string[]; deviations: Record<string, Float32Array> },
  "in" | "grain"
> = ({ in: pixel, grain }, { names, deviations }) =>
  Object.fromEntries(
    names.map((name) => {
      const [value, part] = [pixel.channel(name), channels.partOf(name)];
      return [name, value.add(grain.channel(part).mul(lookUp(deviations[part]!, entryOf(value))))];
    }),
  );

interface Matching extends Omit<NoiseKey, "part"> {
  readonly chosen: readonly string[];
  readonly amount: number;
  readonly blank: Image;
}

/** Only reds, greens and blues get any. */
export function withMatchedGrain(
  image: Image,
  profile: NoiseProfile,
  { chosen, amount, blank, ...key }: Matching,
): Image {
  const measured = responsesOf(profile).flatMap((response, at) =>
    response.length > 0 ? [[RGB[at]!, deviationTable(response)] as const] : [],
  );
  const deviations = Object.fromEntries(measured);
  const names = chosen.filter((name) => Object.hasOwn(deviations, channels.partOf(name)));
  if (names.length === 0 || amount === 0) return image;
  const box = boxes.union(image.box, boxes.ofFormat(image.format));
  const sources = profile.scales.flatMap((scale) => mixesOf(scale).map((mix) => ({ size: scale.size, mix })));
  const grain = sources.reduce((sum, { size, mix }, index) => {
    const { noise, gain } = blurredNoise(blank, box, size, { ...key, part: FIRST_PART + index });
    return sum.map(
      addNoise,
      mix.map((part) => part * gain * amount),
      { inputs: { noise }, box },
    );
  }, blank);
  return image.map(addGrain, { names, deviations }, { inputs: { grain }, box });
}
