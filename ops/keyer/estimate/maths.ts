// Colours as vectors, for pixel functions.
import { type Operand, type Pixel, Value } from "bipack/sdk";
import { toUnit } from "../../color/measures.ts";
import { isNumber } from "../../shared/images.ts";
import { eachOfRgb, type Rgb } from "../spill.ts";

/** Brighter values count as this, so that sums of their squares keep some precision. */
const BRIGHTEST = 100;

/** 0 at `from` and 1 at `to`, which may be the lower. NaN gives 0. */
export const ramp = (x: Value, from: Operand, to: Operand): Value => toUnit(x.sub(from).div(Value.of(to).sub(from)));

export const complement = (x: Value): Value => Value.of(1).sub(x);
export const squared = (x: Value): Value => x.mul(x);

export const dot = (a: Rgb, b: Rgb): Value => a.r.mul(b.r).add(a.g.mul(b.g)).add(a.b.mul(b.b));
export const minus = (a: Rgb, b: Rgb): Rgb => eachOfRgb((part) => a[part].sub(b[part]));
export const scaled = (colour: Rgb, by: Operand): Rgb => eachOfRgb((part) => colour[part].mul(by));
export const sumOf = ({ r, g, b }: Rgb): Value => r.add(g).add(b);
export const leastOf = ({ r, g, b }: Rgb): Value => r.min(g).min(b);

/** One NaN or infinite pixel would otherwise spoil every estimate near it. */
export const tamed = (colour: Rgb): Rgb =>
  eachOfRgb((part) => isNumber(colour[part]).select(colour[part].clamp(-BRIGHTEST, BRIGHTEST), 0));

/** A colour as the channels of a layer, and back. */
export const asLayer = (layer: string, { r, g, b }: Rgb): Record<string, Value> => ({
  [`${layer}.R`]: r,
  [`${layer}.G`]: g,
  [`${layer}.B`]: b,
});
export const fromLayer = (pixel: Pixel, layer: string): Rgb =>
  eachOfRgb((part) => pixel.channel(`${layer}.${part.toUpperCase()}`));
