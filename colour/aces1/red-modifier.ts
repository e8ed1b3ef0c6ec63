import { type Lifted, Value } from "bipack/sdk";
import { defineOperation, type Rgb } from "../operations/operation.ts";
import { saturationOf } from "./saturation.ts";

interface RedModifier {
  /** How far the purest red moves toward `PIVOT`. */
  readonly strength: number;
  readonly knotsPerRadian: number;
  /** The middle channel follows red. */
  readonly keepsHue: boolean;
}

const PIVOT = 0.03;

/** The angle from red in radians, for hues within 90° of it. Quartering the angle makes its series short. */
function hueOf(x: Value, y: Value): Value {
  const half = y.abs().div(x.mul(x).add(y.mul(y)).sqrt().add(x).max(1e-20));
  const quarter = half.div(half.mul(half).add(1).sqrt().add(1));
  const square = quarter.mul(quarter);
  const series = [1 / 9, -1 / 7, 1 / 5, -1 / 3, 1].reduce((sum, term) => sum.mul(square).add(term), Value.of(0));
  return series.mul(quarter).mul(4);
}

/** A cubic B-spline of the hue, which is 1 at red and 0 from two knots away. */
function redness([r, g, b]: Rgb, knotsPerRadian: Value): Value {
  const x = r.mul(2).sub(g).sub(b);
  const knot = hueOf(x, g.sub(b).mul(Math.sqrt(3))).mul(knotsPerRadian);
  const cubeBelow = (end: number): Value => {
    const distance = Value.of(end).sub(knot).max(0);
    return distance.mul(distance).mul(distance);
  };
  return x.ge(0).select(cubeBelow(2).mul(0.25).sub(cubeBelow(1)), 0);
}

function withRed([r, g, b]: Rgb, red: Value, keepsHue: boolean): Rgb {
  if (!keepsHue) return [red, g, b];
  const least = g.min(b);
  const stretch = red.sub(r).div(r.sub(least).max(1e-10));
  const following = (value: Value): Value => value.add(value.sub(least).mul(stretch));
  return [red, following(g), following(b)];
}

function tameReds(rgb: Rgb, { strength, knotsPerRadian, keepsHue }: Lifted<RedModifier>): Rgb {
  const [r] = rgb;
  const weight = redness(rgb, knotsPerRadian).mul(saturationOf(rgb));
  return withRed(rgb, r.add(weight.mul(Value.of(PIVOT).sub(r)).mul(strength)), keepsHue);
}

/** The Academy's inverse takes the hue as unchanged, which leaves a quadratic in red. */
function restoreReds(rgb: Rgb, { strength, knotsPerRadian, keepsHue }: Lifted<RedModifier>): Rgb {
  const [r, least] = [rgb[0], rgb[1].min(rgb[2])];
  const weight = redness(rgb, knotsPerRadian).mul(strength);
  const square = Value.of(1).sub(weight);
  const half = r.sub(weight.mul(least.add(PIVOT))).mul(0.5);
  const discriminant = half.mul(half).add(square.mul(weight).mul(least).mul(PIVOT));
  const root = half.add(discriminant.max(0).sqrt()).div(square);
  return withRed(rgb, weight.gt(0).select(root, r), keepsHue);
}

/** Darkens saturated reds. */
const redModifier = defineOperation<RedModifier>("ACES red modifier", { forward: tameReds, inverse: restoreReds });

const knotsAcross = (degrees: number): number => 4 / ((degrees * Math.PI) / 180);

export const RED_MODIFIER_03 = redModifier({ strength: 0.15, knotsPerRadian: knotsAcross(120), keepsHue: true });
export const RED_MODIFIER_10 = redModifier({ strength: 0.18, knotsPerRadian: knotsAcross(135), keepsHue: false });
