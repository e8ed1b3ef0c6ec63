import type { Value } from "bipack/sdk";
import type { Arithmetic } from "./arithmetic.ts";
import { type Triple, triple } from "./gamut.ts";
import { rec2100Gain, withLuminanceGain } from "./surround.ts";

// The two curves of ITU-R BT.2100. In both, light of 1 is 100 nits on the display.

/** Extends a curve below 0 as the mirror image of what it is above. */
export function mirrored(value: Value, curve: (size: Value) => Value): Value {
  const result = curve(value.abs());
  return value.lt(0).select(result.neg(), result);
}

const PQ = { peak: 100, m1: 2610 / 16384, m2: 2523 / 32, c1: 107 / 128, c2: 2413 / 128, c3: 299 / 16 };
/** The curve has a pole just below 2, and no meaning beyond it. */
const LARGEST_PQ_CODE = 1.99;

export function lightOfPq<T extends Arithmetic<T>>(code: T): T {
  const root = code.min(LARGEST_PQ_CODE).pow(1 / PQ.m2);
  const ratio = root.sub(PQ.c1).max(0).div(root.mul(-PQ.c3).add(PQ.c2));
  return ratio.pow(1 / PQ.m1).mul(PQ.peak);
}

export function pqOfLight<T extends Arithmetic<T>>(light: T): T {
  const root = light.min(1e30).div(PQ.peak).pow(PQ.m1);
  return root.mul(PQ.c2).add(PQ.c1).div(root.mul(PQ.c3).add(1)).pow(PQ.m2);
}

export const decodePq = (code: Value): Value => mirrored(code, lightOfPq);
export const encodePq = (light: Value): Value => mirrored(light, pqOfLight);

/** For the reference display, of 1000 nits. */
export const HLG = { peak: 10, gamma: 1.2, a: 0.17883277, b: 0.28466892, c: 0.55991073 };

/** The scene's light is 1 at a code of 1. */
export const sceneOfHlg = <T extends Arithmetic<T>>(code: T): T =>
  code.le(0.5).select(code.mul(code).div(3), code.sub(HLG.c).div(HLG.a).exp().add(HLG.b).div(12));

export const hlgOfScene = <T extends Arithmetic<T>>(light: T): T =>
  light.le(1 / 12).select(light.mul(3).sqrt(), light.mul(12).sub(HLG.b).log().mul(HLG.a).add(HLG.c));

/** Below this luminance the system gamma's gain is held. OpenColorIO holds it at the same place. */
const DARKEST_SHOWN = 1e-4 / 3 ** HLG.gamma;

export function decodeHlg(codes: Triple<Value>): Triple<Value> {
  const scene = triple((index) => mirrored(codes[index], sceneOfHlg));
  const shown = withLuminanceGain(scene, rec2100Gain(HLG.gamma, DARKEST_SHOWN ** (1 / HLG.gamma)));
  return triple((index) => shown[index].mul(HLG.peak));
}

export function encodeHlg(lights: Triple<Value>): Triple<Value> {
  const shown = triple((index) => lights[index].div(HLG.peak));
  const scene = withLuminanceGain(shown, rec2100Gain(1 / HLG.gamma, DARKEST_SHOWN));
  return triple((index) => mirrored(scene[index], hlgOfScene));
}
