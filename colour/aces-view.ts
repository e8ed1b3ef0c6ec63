import { type Lifted, OpError, Value } from "bipack/sdk";
import { TONE_STOPS, toneTable } from "./aces-tone.ts";
import { ACES_AP0, ACES_AP1, matrixBetween, type Triple, triple } from "./gamut.ts";
import { throughCurves } from "./lut/apply.ts";
import type { Curves } from "./lut/lut.ts";
import { transform, weigh } from "./map-colours.ts";
import { defineOperation } from "./operations/operation.ts";

// ACES 1.0's reference rendering and its output transform for video, in the form that OpenColorIO gives them.

const TONE_ENTRIES = 8192;
const AP0_TO_AP1 = matrixBetween(ACES_AP0, ACES_AP1);
const AP1_LUMA: Triple = [0.2722287168, 0.6740817658, 0.0536895174];
/** Far into the flat top of the curve. Infinity is held here, so that it shows as white and not as NaN. */
const BRIGHTEST = 1e9;

let tone: Curves | undefined;

/** From log2 of the light. */
export function acesTone(): Curves {
  if (tone) return tone;
  const grey = Math.log2(0.18);
  const axis = { low: grey + TONE_STOPS.low, high: grey + TONE_STOPS.high, size: TONE_ENTRIES };
  const table = toneTable(TONE_ENTRIES);
  tone = { axes: triple(() => axis), tables: triple(() => table) };
  return tone;
}

const each = (rgb: Triple<Value>, change: (value: Value) => Value): Triple<Value> =>
  triple((index) => change(rgb[index]));

function saturationOf([r, g, b]: Triple<Value>): Value {
  const most = r.max(g).max(b);
  return most.max(1e-10).sub(r.min(g).min(b).max(1e-10)).div(most.max(0.01));
}

/** Lifts dark, saturated colours by up to 5%. */
function glow(rgb: Triple<Value>): Triple<Value> {
  const [r, g, b] = rgb;
  const chroma = b
    .mul(b.sub(g))
    .add(g.mul(g.sub(r)))
    .add(r.mul(r.sub(b)))
    .max(0)
    .sqrt();
  const brightness = r.add(g).add(b).add(chroma.mul(1.75)).div(3);
  const excess = saturationOf(rgb).sub(0.4).mul(2.5).clamp(-1, 1);
  const sigmoid = excess.mul(Value.of(2).sub(excess.abs())).add(1).mul(0.5);
  const darkness = Value.of(0.08).div(brightness.max(1e-10)).sub(0.5).clamp();
  const gain = sigmoid.mul(darkness).mul(0.05).add(1);
  return each(rgb, (value) => value.mul(gain));
}

/** The angle from red in radians, for hues within 90° of it. Quartering the angle makes its series short. */
function hueOf(x: Value, y: Value): Value {
  const half = y.abs().div(x.mul(x).add(y.mul(y)).sqrt().add(x).max(1e-20));
  const quarter = half.div(half.mul(half).add(1).sqrt().add(1));
  const square = quarter.mul(quarter);
  const series = [1 / 9, -1 / 7, 1 / 5, -1 / 3, 1].reduce((sum, term) => sum.mul(square).add(term), Value.of(0));
  return series.mul(quarter).mul(4);
}

const RED_WIDTH = (135 * Math.PI) / 180;

/** Darkens saturated reds, by a cubic B-spline of their hue. */
function tameReds(rgb: Triple<Value>): Triple<Value> {
  const [r, g, b] = rgb;
  const x = r.mul(2).sub(g).sub(b);
  const knot = hueOf(x, g.sub(b).mul(Math.sqrt(3))).mul(4 / RED_WIDTH);
  const cubeBelow = (end: number): Value => {
    const distance = Value.of(end).sub(knot).max(0);
    return distance.mul(distance).mul(distance);
  };
  const weight = x.gt(0).select(cubeBelow(2).mul(0.25).sub(cubeBelow(1)), 0);
  return [r.add(weight.mul(saturationOf(rgb)).mul(Value.of(0.03).sub(r)).mul(0.18)), g, b];
}

function desaturate(rgb: Triple<Value>, saturation: number): Triple<Value> {
  const grey = weigh(rgb, AP1_LUMA).mul(1 - saturation);
  return each(rgb, (value) => value.mul(saturation).add(grey));
}

/** From a cinema's dark surround to an office's dim one. */
function toDimSurround(rgb: Triple<Value>): Triple<Value> {
  const gain = weigh(rgb, AP1_LUMA)
    .max(1e-10)
    .pow(0.9811 - 1);
  return each(rgb, (value) => value.mul(gain));
}

/** From a scene's light in ACES2065-1 to a screen's in ACEScg. */
function renderAces(scene: Triple<Value>, curves: Lifted<Curves>): Triple<Value> {
  const sweetened = tameReds(glow(each(scene, (value) => value.clamp(-BRIGHTEST, BRIGHTEST))));
  const positive = (value: Value): Value => value.max(0);
  const light = desaturate(each(transform(each(sweetened, positive), AP0_TO_AP1), positive), 0.96);
  const shown = throughCurves(
    each(light, (value) => value.log2()),
    curves,
  );
  return desaturate(toDimSurround(shown), 0.93);
}

export const acesRendering = defineOperation<Curves>("ACES 1.0 SDR", {
  forward: renderAces,
  inverse(): never {
    throw new OpError("the view ACES 1.0 SDR cannot be inverted");
  },
});
