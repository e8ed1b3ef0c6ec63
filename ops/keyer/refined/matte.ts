import type { Image, PixelFunction } from "bipack/sdk";
import { toUnit } from "../../color/measures.ts";
import { imageOf, only, smoothed, studiedBox } from "../../shared/images.ts";
import { asLayer, complement, fromLayer, ramp, tamed } from "../estimate/maths.ts";
import { type Screen, screenAt } from "../screen-pixels.ts";
import { differences, firstGuess, guessAt } from "./first-guess.ts";
import { grainAt, measureGrain } from "./grain.ts";
import { deepSamples, nearSamples, placesOf } from "./samples.ts";
import { solveAlpha } from "./solve.ts";

/** The wide windows are given for a picture of this mean side, and grow with a larger one. */
const USUAL_SIDE = 700;
const GRAIN_WINDOW = 30;
/** Alpha is cleared up to the first of these, in standard deviations of the grain, and kept from the second. */
const SIGNIFICANT = [3.5, 5] as const;

const together: PixelFunction<Screen, "plate" | "clean"> = ({ plate, clean }, screen) => ({
  ...tamed(plate),
  ...asLayer("back", tamed(screenAt(clean, screen))),
});

const backOf: PixelFunction<undefined, "both"> = ({ both }) => fromLayer(both, "back");

const finish: PixelFunction<undefined, "solved" | "soft" | "guess" | "grain" | "places"> = (inputs) => {
  const { solved, soft, guess, places } = inputs;
  const grain = grainAt(inputs.grain);
  // What is within the subject's own variation of 1 is solid. The rest of the edge keeps its slope.
  const slack = solved.channel("deviation").mul(0.5).add(grain.fine).add(0.005).min(0.25);
  const alpha = toUnit(solved.a).max(guessAt(guess).least);
  const lifted = alpha.add(slack.mul(ramp(alpha, complement(slack.mul(3)), complement(slack))));
  const found = toUnit(lifted).max(places.channel("core"));
  // A faint hair is lost in the grain at each pixel, but stands out along its length.
  const isThere = ramp(solved.a.div(grain.sharp), ...SIGNIFICANT).max(ramp(soft.a.div(grain.smooth), ...SIGNIFICANT));
  return { a: found.mul(isThere.max(places.channel("core"))), found };
};

function matteOf(both: Image, screen: Screen): Image {
  const scale = Math.max(1, Math.sqrt(both.format.width * both.format.height) / USUAL_SIDE);
  const [plate, back] = [only(both, ["R", "G", "B"]), imageOf({ both }, backOf)];
  const soft = smoothed(plate, 1);
  const mattes = imageOf({ plate, soft, back }, differences, screen);
  const grain = measureGrain(mattes, GRAIN_WINDOW * scale);
  const guess = imageOf({ mattes, soft, back, grain }, firstGuess, screen);
  const places = placesOf(guess, scale);

  const shot = { plate, back, guess, screen };
  const larger = Math.round(Math.log2(scale));
  const rough = solveAlpha(shot, imageOf({ guess, places }, deepSamples), 4 + larger, 4);
  const samples = imageOf({ guess, places, rough: smoothed(only(rough, ["A"]), 1) }, nearSamples);
  const solved = solveAlpha(shot, samples, 1 + larger, 5);
  return imageOf({ solved, soft: smoothed(only(solved, ["A"]), 1), guess, grain, places }, finish);
}

/** The matte in `A`, and in `found` what it was before the grain was cleared. The op must list `fillStages`. */
export function refinedMatte(plate: Image, clean: Image, screen: Screen): Image {
  const both = imageOf({ plate: plate.with({ box: studiedBox(plate) }), clean }, together, screen);
  return matteOf(both, screen).withPreview(both, (small) => matteOf(small, screen));
}
