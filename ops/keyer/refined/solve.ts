// Solves pixel = alpha × subject + (1 − alpha) × screen, given samples of the subject. Their mean and covariance give
// the direction in colour along which subject and screen differ most, and the subject varies least. Alpha is how far
// along it the pixel lies. This is Fisher's discriminant, of which the difference matte is a fixed case.
import { type Image, type PixelFunction, Value } from "bipack/sdk";
import { imageOf } from "../../shared/images.ts";
import { enlarged, spreadHalved } from "../estimate/images.ts";
import { asLayer, dot, fromLayer, minus, ramp, scaled, squared } from "../estimate/maths.ts";
import { adjugate, symmetricOf, times } from "../estimate/symmetric.ts";
import type { Screen } from "../screen-pixels.ts";
import { eachOfRgb, excessOf, type Rgb, strongestOf } from "../spill.ts";
import { guessAt } from "./first-guess.ts";

/** An edge may differ from the samples near it. These are the variances allowed for that, as shares of the colour. */
const SHADING = 0.15;
const TINT = 0.02;

/** The images that a refined matte is made from. `back` is the screen at each pixel. */
export interface Shot {
  readonly plate: Image;
  readonly back: Image;
  readonly guess: Image;
  readonly screen: Screen;
}

const moments: PixelFunction<undefined, "plate" | "back" | "guess"> = ({ plate, back, guess }) => ({
  ...asLayer("subject", plate),
  ...symmetricOf((row, column) => plate[row].mul(plate[column])),
  ...asLayer("back", back),
  noise: guessAt(guess).noise,
});

const discriminant: PixelFunction<Screen, "means"> = ({ means }, { shareOfRed, balance }) => {
  const [mean, back] = [fromLayer(means, "subject"), fromLayer(means, "back")];
  const covariance = symmetricOf((row, column, pair) => means.channel(pair).sub(mean[row].mul(mean[column])));
  const [power, backPower] = [dot(mean, mean), dot(back, back)];
  const tint = power.add(backPower.mul(TINT)).mul(TINT);
  const floor = means.channel("noise").add(backPower.mul(1e-4));
  // A subject may take any tint but the screen's, which is the one that the difference matte measures.
  const unit = (one: keyof Rgb): Rgb => eachOfRgb((part) => Value.of(Number(part === one)));
  const keyed = eachOfRgb((part) => excessOf(unit(part), strongestOf(back, shareOfRed), balance));
  const doubt = symmetricOf((row, column, pair) =>
    covariance[pair]
      .add(mean[row].mul(mean[column]).mul(SHADING))
      .add(row === column ? tint.add(floor) : 0)
      .sub(tint.mul(keyed[row]).mul(keyed[column]).div(dot(keyed, keyed)))
      .div(power.add(backPower)),
  );
  const contrast = minus(mean, back);
  const direction = times(adjugate(doubt), contrast);
  const length = dot(direction, contrast);
  const axis = eachOfRgb((part) => length.gt(1e-20).select(direction[part].div(length), 0));

  const total = covariance.rr.add(covariance.gg).add(covariance.bb);
  const inBrightness = dot(mean, times(covariance, mean)).div(power.add(1e-12));
  return {
    ...asLayer("subject", mean),
    ...asLayer("axis", axis),
    deviation: Value.of(0)
      .max(dot(axis, times(covariance, axis)))
      .sqrt(),
    tints: total.sub(inBrightness).max(0).add(tint),
  };
};

const project: PixelFunction<undefined, "plate" | "back" | "guess" | "model"> = ({ plate, back, guess, model }) => {
  const { alone, noise } = guessAt(guess);
  const [mean, axis] = [fromLayer(model, "subject"), fromLayer(model, "axis")];
  const [contrast, change] = [minus(mean, back), minus(plate, back)];
  const length = dot(axis, contrast);
  const alpha = dot(axis, change).div(length);

  // A pixel that is no mix of these two colours, at any brightness, belongs to some other subject.
  const rest = minus(change, scaled(contrast, alpha));
  const miss = dot(rest, rest).sub(squared(dot(rest, mean)).div(dot(mean, mean).add(1e-12)));
  const allowed = model
    .channel("tints")
    .mul(squared(alpha.clamp(0.1, 1)))
    .add(noise.mul(3))
    .add(dot(back, back).mul(1e-3));
  const fit = ramp(miss.div(allowed), 6, 2).mul(ramp(length, 0.2, 0.4));
  return { a: alone.lerp(alpha, fit).clamp(-1, 1.1), deviation: model.channel("deviation") };
};

/**
 * Alpha, a little beyond 0 and 1, and its `deviation` among the samples. Those are the pixels that the alpha of
 * `weights` marks, averaged over about 2 to the power of `halvings` pixels.
 */
export function solveAlpha(shot: Shot, weights: Image, halvings: number, falloff: number): Image {
  const { plate, back, guess, screen } = shot;
  const means = spreadHalved(imageOf({ plate, back, guess }, moments), weights, halvings, falloff);
  const model = enlarged(imageOf({ means }, discriminant, screen), halvings, plate.box);
  return imageOf({ plate, back, guess, model }, project);
}
