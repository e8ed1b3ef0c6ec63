// Finds the solid pixels from which the subject's colour is taken. Colour alone cannot: half of a red hair before green
// has no green left over, and looks solid. So it also counts how deep a pixel lies, and how soft the edge near it is.
import type { Image, PixelFunction, Value } from "bipack/sdk";
import { imageOf, smoothed } from "../../shared/images.ts";
import { enlarged, spreadHalved } from "../estimate/images.ts";
import { complement, ramp } from "../estimate/maths.ts";
import { type Guess, guessAt } from "./first-guess.ts";

/** The σ, in pixels, within which a pixel is on an edge, and within which it is near one. */
const ON_EDGE = 2.5;
const NEAR_EDGE = 10;

const notSolid: PixelFunction<undefined, "guess"> = ({ guess }) => ({ a: complement(guessAt(guess).maybeSolid) });
const covered: PixelFunction<undefined, "guess"> = ({ guess }) => ({ share: ramp(guessAt(guess).most, 0.05, 0.15) });

const depths: PixelFunction<undefined, "on" | "near" | "partial"> = ({ on, near, partial }) => {
  const hard = ramp(partial.channel("share"), 0.55, 0.35);
  const core = ramp(on.a, 0.1, 0.03)
    .mul(hard)
    .max(ramp(near.a, 0.03, 0.01));
  return { on: on.a, near: near.a, hard, core };
};

/**
 * Where each pixel lies. `on` and `near` are the shares of the pixels around it that are not solid. It is `hard` if
 * the nearest of those are clear screen, with little between. The `core` is solid whatever its colour.
 */
export function placesOf(guess: Image, scale: number): Image {
  const open = imageOf({ guess }, notSolid);
  const partial = enlarged(spreadHalved(imageOf({ guess }, covered), open, 1, 3.5), 1, guess.box);
  return imageOf({ on: smoothed(open, ON_EDGE), near: smoothed(open, NEAR_EDGE * scale), partial }, depths);
}

/** Weights fall steeply, so that a sound sample wins over a doubtful one that is much nearer. */
const trust = ({ maybeSolid, most }: Guess, onEdge: Value): Value =>
  maybeSolid.mul(complement(most).mul(-10).sub(onEdge.mul(6)).exp());

/** Samples from deep inside the subject. */
export const deepSamples: PixelFunction<undefined, "guess" | "places"> = ({ guess, places }) => ({
  a: trust(guessAt(guess), places.channel("on")).mul(places.channel("near").mul(-10).exp()),
});

/** Samples up to the edge. In a soft one, they must be as solid as the deep ones, by the `rough` alpha that those give. */
export const nearSamples: PixelFunction<undefined, "guess" | "places" | "rough"> = ({ guess, places, rough }) => ({
  a: trust(guessAt(guess), places.channel("on")).mul(ramp(rough.a, 0.9, 1.01).max(places.channel("hard"))),
});
