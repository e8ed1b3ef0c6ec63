// Chroma compression follows the tone scale, and gives the rendering its look. It scales M with the lightness, adds
// colourfulness to the shadows, and takes it from the highlights. Neither of the last two moves a colour at the reach.

import { type Lifted, Value } from "bipack/sdk";
import { type Appearance, type Hue, lightnessOfA } from "./appearance.ts";
import { type Reach, reachAt } from "./reach.ts";
import { backThroughToneScale, type ToneScale, throughToneScale, toneScaleFor } from "./tone-scale.ts";

export interface ToneAndChroma {
  readonly tone: ToneScale;
  readonly expansion: number;
  /** Keeps the expansion from the noise in the darkest colours. */
  readonly noiseFloor: number;
  readonly compression: number;
  readonly unitScale: number;
}

export function toneAndChromaFor(nits: number): ToneAndChroma {
  const decades = Math.log10(nits / 100);
  return {
    tone: toneScaleFor(nits),
    expansion: Math.max(0.2, 1.3 * (1 - 0.69 * decades)),
    noiseFloor: 0.5 / nits,
    compression: 2.4 * (1 + 3.3 * decades),
    unitScale: (0.03379 * nits) ** 0.30596 - 0.45135,
  };
}

/** The M of AP1's cusp is near this mean plus three harmonics of the hue. */
const CUSP_SERIES = { mean: 77.12896, cos: [11.34072, 16.46899, 7.8838], sin: [14.66441, -6.37224, 9.19364] } as const;

/** Sums the harmonics as polynomials in the hue's cosine. */
function roughCusp({ cos, sin }: Hue): Value {
  const {
    mean,
    cos: [c1, c2, c3],
    sin: [s1, s2, s3],
  } = CUSP_SERIES;
  const polynomial = (...highestFirst: number[]): Value =>
    highestFirst.map(Value.of).reduce((sum, coefficient) => sum.mul(cos).add(coefficient));
  return polynomial(4 * c3, 2 * c2, c1 - 3 * c3, mean - c2).add(polynomial(4 * s3, 2 * s2, s1 - s3).mul(sin));
}

/** A hyperbola that keeps 0 and `limit` in place and lowers what is between them. Its inverse is x(x + k1) / k3(x + k2). */
interface Toe {
  readonly limit: Value;
  readonly k1: Value;
  readonly k2: Value;
  readonly k3: Value;
}

function toeOf(limit: Value, strength: Value, softness: Value): Toe {
  const k2 = softness.max(0.001);
  const k1 = strength.mul(strength).add(k2.mul(k2)).sqrt();
  return { limit, k1, k2, k3: limit.add(k1).div(limit.add(k2)) };
}

function throughToe(x: Value, { limit, k1, k2, k3 }: Toe): Value {
  const scaled = x.mul(k3);
  const half = scaled.sub(k1).mul(0.5);
  return x.gt(limit).select(x, half.add(half.mul(half).add(scaled.mul(k2)).sqrt()));
}

const backThroughToe = (x: Value, { limit, k1, k2, k3 }: Toe): Value =>
  x.gt(limit).select(x, x.mul(x.add(k1)).div(k3.mul(x.add(k2))));

/** The toes work on M in this `unit`. `expanding` works on its distance from `limit`, the reach at this lightness. */
interface Toes {
  readonly unit: Value;
  readonly limit: Value;
  readonly expanding: Toe;
  readonly compressing: Toe;
}

function toesFor(shown: Appearance, params: Lifted<ToneAndChroma>, reach: Lifted<Reach>): Toes {
  const unit = roughCusp(shown.hue).mul(params.unitScale);
  const limit = shown.A.mul(reachAt(shown.hue, reach)).div(unit.mul(reach.peakA));
  const height = shown.J.div(reach.peakJ);
  const depth = Value.of(1).sub(height).max(0);
  return {
    unit,
    limit,
    expanding: toeOf(limit.sub(0.001), depth.mul(params.expansion), height.mul(height).add(params.noiseFloor).sqrt()),
    compressing: toeOf(limit, height.mul(params.compression), depth),
  };
}

export function compressChroma(scene: Appearance, params: Lifted<ToneAndChroma>, reach: Lifted<Reach>): Appearance {
  const shown = { ...scene, ...lightnessOfA(throughToneScale(scene.A, params.tone)) };
  const { unit, limit, expanding, compressing } = toesFor(shown, params, reach);
  const scaled = scene.M.mul(shown.A).div(scene.A.mul(unit));
  const expanded = limit.sub(throughToe(limit.sub(scaled), expanding));
  return { ...shown, M: scene.A.eq(0).select(0, throughToe(expanded, compressing).mul(unit)) };
}

export function expandChroma(shown: Appearance, params: Lifted<ToneAndChroma>, reach: Lifted<Reach>): Appearance {
  const scene = { ...shown, ...lightnessOfA(backThroughToneScale(shown.A, params.tone)) };
  const { unit, limit, expanding, compressing } = toesFor(shown, params, reach);
  const expanded = backThroughToe(shown.M.div(unit), compressing);
  const scaled = limit.sub(backThroughToe(limit.sub(expanded), expanding));
  return { ...scene, M: shown.A.eq(0).select(0, scaled.mul(unit).mul(scene.A).div(shown.A)) };
}
