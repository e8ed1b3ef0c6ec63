// The filters work where noise has a deviation of 1 at every level, on one channel of brightness and two of colour.
import type { Lifted, NoiseProfile, Pixel, PixelFunction, Value } from "bipack/sdk";
import { RGB } from "../loops.ts";
import { deviationOf, entryOf, LEVELS, lookUp, type Response, responsesOf } from "../response.ts";

/** Beyond this many deviations from 0, a float is too coarse for the filters, and the pixel is left as it is. */
const FURTHEST = 2 ** 18;
/** Tables of stabilised values take them times this, so that their entries lie closely enough. */
const SQUEEZE = 2 ** -12;

interface Curve {
  /** From a level to its stabilised value, and back. */
  readonly forward: Float32Array;
  readonly inverse: Float32Array;
  /** By stabilised value, how far the mean level of noisy pixels lies from `inverse`. */
  readonly skew: Float32Array;
  /** The deviation at 0 and below, and its reciprocal. Both are 0 for a channel without noise. */
  readonly atBlack: number;
  readonly perBlack: number;
}

export interface Stabiliser {
  readonly curves: readonly Curve[];
  /** Three mixes of the stabilised R, G and B, at right angles. A grey picture lies all in the first. */
  readonly axes: readonly (readonly number[])[];
}

function curveOf(response: Response, amount: number): Curve {
  if (response.length === 0) {
    const zeros = new Float32Array(1);
    return { forward: zeros, inverse: zeros, skew: zeros, atBlack: 0, perBlack: 0 };
  }
  const deviation = deviationOf(response);
  const atBlack = deviation(0) * amount;
  const values = [0];
  for (let at = 1; at < LEVELS.length; at++) {
    const [low, high] = [LEVELS[at - 1]!, LEVELS[at]!];
    values.push(values[at - 1]! + (high - low) / (deviation((low + high) / 2) * amount));
  }
  const levelOf = (value: number): number => {
    if (value <= 0) return value * atBlack;
    let [low, high] = [0, values.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      [low, high] = values[middle]! > value ? [low, middle] : [middle, high];
    }
    return LEVELS[low]! + ((LEVELS[high]! - LEVELS[low]!) * (value - values[low]!)) / (values[high]! - values[low]!);
  };
  const table = (of: (value: number) => number): Float32Array =>
    Float32Array.from(LEVELS, (level) => of(level / SQUEEZE));
  const skew = table((value) => (levelOf(value - 1) + levelOf(value + 1)) / 2 - levelOf(value));
  return { forward: Float32Array.from(values), inverse: table(levelOf), skew, atBlack, perBlack: 1 / atBlack };
}

function axesOf(responses: readonly Response[]): number[][] {
  const levels = responses.flatMap((response) => response.map(({ level }) => level)).sort((a, b) => a - b);
  const middle = levels[levels.length >> 1]!;
  const [r, g, b] = responses.map((response) => 1 / (deviationOf(response)(middle) || Infinity)) as [
    number,
    number,
    number,
  ];
  // With noise in green alone, any direction that is at right angles to green will do.
  const [x, z] = r + b > 0 ? [r, b] : [1, 0];
  const axes = [
    [r, g, b],
    [z, 0, -x],
    [g * x, -(r * x + b * z), g * z],
  ];
  return axes.map((axis) => axis.map((part) => part / Math.hypot(...axis)));
}

/** For noise that is `amount` times the profile's, which must have some. */
export function stabiliserOf(profile: NoiseProfile, amount: number): Stabiliser {
  const responses = responsesOf(profile);
  return { curves: responses.map((response) => curveOf(response, amount)), axes: axesOf(responses) };
}

const dot = (a: readonly Value[], b: readonly Value[]): Value =>
  a.map((part, at) => part.mul(b[at]!)).reduce((x, y) => x.add(y));

/** NaN becomes 0 and infinities become finite, so that neither spreads. */
export const stabilise: PixelFunction<Stabiliser, "in" | "plate"> = ({ plate }, { curves, axes }) => {
  const values = curves.map(({ forward, perBlack }, at) => {
    const level = plate.channel(RGB[at]!);
    const value = lookUp(forward, entryOf(level)).add(level.min(0).mul(perBlack));
    return value.isNaN().select(0, value.clamp(-FURTHEST, FURTHEST));
  });
  return Object.fromEntries(axes.map((axis, at) => [RGB[at], dot(axis, values)]));
};

/**
 * The change in R, G and B that takes the stabilised pixel `before` to `after`. Noise is skewed in linear light, so the
 * change also keeps its mean light, as far as the share `removed` of it has gone.
 */
export function changeBetween(
  before: Pixel,
  after: Pixel,
  removed: Value,
  { curves, axes }: Lifted<Stabiliser>,
): Value[] {
  return curves.map(({ inverse, skew, atBlack }, at) => {
    const mix = axes.map((axis) => axis[at]!);
    const [from, to] = [before, after].map(({ r, g, b }) => dot(mix, [r, g, b])) as [Value, Value];
    const [fromEntry, toEntry] = [entryOf(from.mul(SQUEEZE)), entryOf(to.mul(SQUEEZE))];
    const belowBlack = to.min(0).sub(from.min(0)).mul(atBlack);
    return lookUp(inverse, toEntry).sub(lookUp(inverse, fromEntry)).add(belowBlack).add(skew.at(toEntry).mul(removed));
  });
}
