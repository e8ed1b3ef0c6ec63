// The appearance model at every pixel: from RGB to lightness, colourfulness and hue, and back.

import { type Lifted, Value } from "bipack/sdk";
import { triple } from "../gamut.ts";
import { mirrored } from "../hdr-curves.ts";
import { transform } from "../map-colours.ts";
import type { Rgb } from "../operations/operation.ts";
import {
  HALF_RESPONSE,
  HIGHEST_RESPONSE,
  LIGHTNESS_POWER,
  type Model,
  RADIANS_PER_DEGREE,
  RESPONSE_POWER,
  TO_OPPONENTS,
} from "./model.ts";

// Lightness and hue each come in two forms. A kernel computes only the forms that a later stage reads.

interface Lightness {
  readonly J: Value;
  readonly A: Value;
}

export interface Hue {
  /** From 0 to 360. */
  readonly degrees: Value;
  readonly cos: Value;
  readonly sin: Value;
}

export interface Appearance extends Lightness {
  readonly M: Value;
  readonly hue: Hue;
}

export const lightnessOfA = (A: Value): Lightness => ({ A, J: A.powAbove0(LIGHTNESS_POWER).mul(100) });

export const lightnessOfJ = (J: Value): Lightness => ({ J, A: J.mul(0.01).powAbove0(1 / LIGHTNESS_POWER) });

/** For a signal of 0 or more. */
export function responseTo(signal: Value): Value {
  const raised = signal.powAbove0(RESPONSE_POWER);
  return raised.div(raised.add(HALF_RESPONSE));
}

/** For a response of 0 or more. */
export function signalFor(response: Value): Value {
  const held = response.min(HIGHEST_RESPONSE);
  const raised = held.mul(HALF_RESPONSE).div(Value.of(1).sub(held));
  return raised.powAbove0(1 / RESPONSE_POWER);
}

/** A colour whose achromatic response is not above 0 is black. */
export function appearanceOf(rgb: Rgb, { toCones }: Lifted<Model>): Appearance {
  const signals = transform(rgb, toCones);
  const opponents = transform(
    triple((cone) => mirrored(signals[cone], responseTo)),
    TO_OPPONENTS,
  );
  const isBlack = opponents[0].le(0);
  const [A, a, b] = triple((index) => isBlack.select(0, opponents[index]));
  const M = a.mul(a).add(b.mul(b)).sqrt();
  const angle = b.atan2(a).mul(1 / RADIANS_PER_DEGREE);
  const perM = Value.of(1).div(M.max(1e-20));
  const hue = { degrees: angle.lt(0).select(angle.add(360), angle), cos: a.mul(perM), sin: b.mul(perM) };
  return { ...lightnessOfA(A), M, hue };
}

export function rgbOf({ A, M, hue }: Appearance, { fromCones, fromOpponents }: Lifted<Model>): Rgb {
  const responses = transform([A, M.mul(hue.cos), M.mul(hue.sin)], fromOpponents);
  return transform(
    triple((cone) => mirrored(responses[cone], signalFor)),
    fromCones,
  );
}

/** From three channels that hold J, M, and h in degrees. A lightness below 0 is taken as 0. */
export function fromJmh([J, M, h]: Rgb): Appearance {
  const degrees = h.sub(h.div(360).floor().mul(360));
  const angle = degrees.mul(RADIANS_PER_DEGREE);
  return { ...lightnessOfJ(J.max(0)), M, hue: { degrees, cos: angle.cos(), sin: angle.sin() } };
}

export const toJmh = ({ J, M, hue }: Appearance): Rgb => [J, M, hue.degrees];
