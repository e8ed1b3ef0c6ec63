import { Value } from "bipack/sdk";
import { type Triple, triple } from "./gamut.ts";

// The two curves of ITU-R BT.2100. In both, light of 1 is 100 nits on the display.

/** Extends a curve below 0 as the mirror image of what it is above. */
export function mirrored(value: Value, curve: (size: Value) => Value): Value {
  const result = curve(value.abs());
  return value.lt(0).select(result.neg(), result);
}

const PQ = { peak: 100, m1: 2610 / 16384, m2: 2523 / 32, c1: 107 / 128, c2: 2413 / 128, c3: 299 / 16 };
/** The curve has a pole just below 2, and no meaning beyond it. */
const LARGEST_PQ_CODE = 1.99;

export const decodePq = (code: Value): Value =>
  mirrored(code, (size) => {
    const root = size.min(LARGEST_PQ_CODE).pow(1 / PQ.m2);
    const ratio = root
      .sub(PQ.c1)
      .max(0)
      .div(Value.of(PQ.c2).sub(root.mul(PQ.c3)));
    return ratio.pow(1 / PQ.m1).mul(PQ.peak);
  });

export const encodePq = (light: Value): Value =>
  mirrored(light, (size) => {
    const root = size.min(1e30).div(PQ.peak).pow(PQ.m1);
    return root.mul(PQ.c2).add(PQ.c1).div(root.mul(PQ.c3).add(1)).pow(PQ.m2);
  });

/** For the reference display, of 1000 nits. */
const HLG = { peak: 10, gamma: 1.2, a: 0.17883277, b: 0.28466892, c: 0.55991073 };

/** Raises the luminance to a power, and keeps the ratios of R, G and B. */
function withSystemGamma(rgb: Triple<Value>, gamma: number, darkest: number): Triple<Value> {
  const luminance = rgb[0].mul(0.2627).add(rgb[1].mul(0.678)).add(rgb[2].mul(0.0593));
  const gain = luminance
    .abs()
    .max(darkest)
    .pow(gamma - 1);
  return triple((index) => rgb[index].mul(gain));
}

/** Below this luminance the gain is held, so that black has one. OpenColorIO holds it at the same place. */
const DARKEST_SHOWN = 1e-4 / 3 ** HLG.gamma;

export function decodeHlg(codes: Triple<Value>): Triple<Value> {
  const toScene = (size: Value): Value =>
    size.le(0.5).select(size.mul(size).div(3), size.sub(HLG.c).div(HLG.a).exp().add(HLG.b).div(12));
  const scene = triple((index) => mirrored(codes[index], toScene));
  const shown = withSystemGamma(scene, HLG.gamma, DARKEST_SHOWN ** (1 / HLG.gamma));
  return triple((index) => shown[index].mul(HLG.peak));
}

export function encodeHlg(lights: Triple<Value>): Triple<Value> {
  const toCode = (size: Value): Value =>
    size.le(1 / 12).select(size.mul(3).sqrt(), size.mul(12).sub(HLG.b).log().mul(HLG.a).add(HLG.c));
  const shown = triple((index) => lights[index].div(HLG.peak));
  const scene = withSystemGamma(shown, 1 / HLG.gamma, DARKEST_SHOWN);
  return triple((index) => mirrored(scene[index], toCode));
}
