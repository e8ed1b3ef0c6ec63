// The tone scale takes a scene's luminance to a display's. It is a shoulder, ceiling × (x / (x + knee))^contrast,
// and then a toe for flare, x² / (x + flare). On the display, light of 1 is 100 nits.

import { type Lifted, Value } from "bipack/sdk";
import { responseTo, signalFor } from "./appearance.ts";
import { WHITE_RESPONSE, WHITE_SIGNAL } from "./model.ts";

const CONTRAST = 1.15;
const FLARE = 0.04;

export interface ToneScale {
  readonly knee: number;
  readonly ceiling: number;
  /** The inverse holds the display's light below this, which is just short of what an infinite scene gives. */
  readonly brightest: number;
}

/** The scene's light that reaches the display's peak: 128 for 100 nits, and 896 for 10,000. */
export const sceneAtPeak = (nits: number): number => 128 + 384 * Math.log10(nits / 100);

/** The display's light for a scene's 0.18. It rises with the peak. */
export const shownGrey = (nits: number): number => 0.10013 * (1 + 0.14 * Math.log2(nits / 100));

const beforeFlare = (light: number): number => (light + Math.sqrt(light * (light + 4 * FLARE))) / 2;

export function toneScaleFor(nits: number): ToneScale {
  const top = beforeFlare(nits / 100);
  const shareAtPeak = (knee: number): number => (1 + knee / sceneAtPeak(nits)) ** -CONTRAST;
  // A first shoulder, with its knee at `top`, says which knee puts grey in its place.
  const shareAtGrey = (beforeFlare(shownGrey(nits)) * shareAtPeak(top)) / top;
  const knee = 0.18 * (shareAtGrey ** (-1 / CONTRAST) - 1);
  return { knee, ceiling: top / shareAtPeak(knee), brightest: nits / 100 / shareAtPeak(knee) };
}

const lightOf = (A: Value): Value => signalFor(A.mul(WHITE_RESPONSE)).mul(1 / WHITE_SIGNAL);
const achromaticOf = (light: Value): Value => responseTo(light.mul(WHITE_SIGNAL)).mul(1 / WHITE_RESPONSE);

/** From the achromatic response to the scene, to that to the display. */
export function throughToneScale(A: Value, { knee, ceiling }: Lifted<ToneScale>): Value {
  const scene = lightOf(A);
  const rolled = scene.div(scene.add(knee)).powAbove0(CONTRAST).mul(ceiling);
  return achromaticOf(rolled.mul(rolled).div(rolled.add(FLARE)));
}

export function backThroughToneScale(A: Value, { knee, ceiling, brightest }: Lifted<ToneScale>): Value {
  const shown = lightOf(A).min(brightest);
  const rolled = shown.add(shown.mul(shown.add(4 * FLARE)).sqrt()).mul(0.5);
  const share = rolled.div(ceiling).pow(1 / CONTRAST);
  return achromaticOf(knee.mul(share).div(Value.of(1).sub(share)));
}
