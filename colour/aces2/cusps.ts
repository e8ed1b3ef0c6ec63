// A gamut's cusp is its most colourful point at a hue. The cusps lie on the six edges of the RGB cube that touch
// neither black nor white.

import { dot, type Triple, triple } from "../gamut.ts";
import { PRIMARIES } from "../primaries.ts";
import { hueOf, jOfA, type Model, modelFor, opponentsOf, RADIANS_PER_DEGREE } from "./model.ts";
import { rootBetween } from "./roots.ts";
import { sceneAtPeak } from "./tone-scale.ts";

export interface Cusp {
  readonly hue: number;
  readonly J: number;
  readonly M: number;
}

interface Corner {
  readonly hue: number;
  readonly rgb: Triple;
}

const CUBE_CORNERS: readonly Triple[] = [
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
  [0, 1, 1],
  [0, 0, 1],
  [1, 0, 1],
];

const scaled = (rgb: Triple, scale: number): Triple => triple((index) => rgb[index] * scale);
const lerp = (from: number, to: number, share: number): number => from + (to - from) * share;

/** The hues of AP1's corners, when each is as light as the display's peak. */
function reachHues(nits: number, peakA: number): number[] {
  const model = modelFor(PRIMARIES.ap1);
  return CUBE_CORNERS.map((corner) => {
    const at = (scale: number): Triple => opponentsOf(scaled(corner, scale), model);
    return hueOf(at(rootBetween((scale) => at(scale)[0] - peakA, 0, 8 * sceneAtPeak(nits), 1e-6)));
  });
}

/** Gives each corner the number of its nearest degree. Of two that want one number, the first moves down if it can. */
function samplesOfCorners(corners: readonly number[]): number[] {
  const samples: number[] = [];
  for (const [index, hue] of corners.entries()) {
    const [last = 0, lastButOne] = [samples[index - 1], samples[index - 2]];
    const wanted = Math.min(359, Math.max(1, last, Math.round(hue)));
    const makesRoom = wanted === last && lastButOne !== undefined && lastButOne !== last - 1;
    if (makesRoom) samples[index - 1] = last - 1;
    samples.push(wanted === last && !makesRoom ? Math.min(359, wanted + 1) : wanted);
  }
  return samples;
}

/** 360 hues from 0, which take in every corner and are evenly spaced between them. */
function huesThrough(corners: readonly number[]): number[] {
  const hues = [0, ...corners, 360];
  const samples = [0, ...samplesOfCorners(corners), 360];
  return samples.slice(1).flatMap((end, span) => {
    const [length, from, to] = [end - samples[span]!, hues[span]!, hues[span + 1]!];
    return Array.from({ length }, (_, step) => from + ((to - from) * step) / length);
  });
}

function cuspAt(hue: number, corners: readonly Corner[], model: Model): Cusp {
  const before = corners.findLastIndex((corner) => corner.hue <= hue);
  const [from, to] = [corners.at(before)!.rgb, corners[(before + 1) % corners.length]!.rgb];
  const along = (share: number): Triple =>
    opponentsOf([lerp(from[0], to[0], share), lerp(from[1], to[1], share), lerp(from[2], to[2], share)], model);
  const pastHue: Triple = [0, -Math.sin(hue * RADIANS_PER_DEGREE), Math.cos(hue * RADIANS_PER_DEGREE)];
  const [A, a, b] = along(rootBetween((share) => dot(pastHue, along(share)), 0, 1, 1e-7));
  return { hue, J: jOfA(A), M: Math.hypot(a, b) };
}

/** The cusps of a display, at about each degree. The corners of its gamut and of the reach are among them. */
export function cuspsOf(model: Model, nits: number, peakA: number): Cusp[] {
  const corners = CUBE_CORNERS.map((corner) => scaled(corner, nits / 100))
    .map((rgb): Corner => ({ rgb, hue: hueOf(opponentsOf(rgb, model)) }))
    .sort((a, b) => a.hue - b.hue);
  const cornerHues = new Set([...corners.map(({ hue }) => hue), ...reachHues(nits, peakA)]);
  return huesThrough([...cornerHues].sort((a, b) => a - b)).map((hue) => cuspAt(hue, corners, model));
}
