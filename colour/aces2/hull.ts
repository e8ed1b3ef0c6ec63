// The hull stands for a display's gamut. At each hue it is two power curves, from black and from the peak, that meet
// in a rounded corner at the cusp. This file makes its tables, and gamut-compression.ts explains the geometry.

import { type Cusp, cuspsOf } from "./cusps.ts";
import { type HueIndex, type HueTable, hueIndex, hueTable } from "./hue-table.ts";
import { aOfJ, jOfGrey, type Model, rgbAt } from "./model.ts";
import type { Reach } from "./reach.ts";
import { firstPast } from "./roots.ts";
import { shownGrey } from "./tone-scale.ts";

/** The width of the rounding, as a share of the cusp's M. */
export const ROUNDING = 0.12;
/** The cusp is moved out, so that the rounding cuts off none of the gamut. */
const CUSP_MARGIN = 1 + 0.27 * ROUNDING;
/** The focus is this much of the way from the cusp's J to grey's, less the cusp's share of the peak's J. */
export const FOCUS_BLEND = 1.3;
/** Paths start to flatten this much of the way from the cusp's J to the peak's. */
export const FLATTENING_START = 0.3;

interface Shape {
  readonly peakJ: number;
  readonly greyJ: number;
  /** The further off the focus, the flatter the paths. */
  readonly focusDistance: number;
  readonly lowerPower: number;
}

export interface Hull extends Shape {
  readonly index: HueIndex;
  readonly cuspJ: HueTable;
  readonly cuspM: HueTable;
  readonly upperPower: HueTable;
}

/** Where the hull is tried, as shares of the way from the cusp's J to the peak's. */
const PROBES = [0.01, 0.1, 0.5, 0.8, 0.99];
const GAMMA_SEARCH = { stride: 0.4, limit: 5, halvings: 16 };

// The tables are made without a kernel, so the next two functions repeat the pixels' geometry for plain numbers.

function footOf(J: number, lean: number, focusJ: number, peakJ: number): number {
  const distance = J < focusJ ? J : peakJ - J;
  const half = (1 - lean * (J < focusJ ? focusJ : peakJ - focusJ)) / 2;
  const fromEnd = distance / (half + Math.sqrt(half * half + lean * distance));
  return J < focusJ ? fromEnd : peakJ - fromEnd;
}

/** The brightest channel where a probe's path meets a hull whose upper curve has this gamma. */
function brightestOnHull(share: number, cusp: Cusp, shape: Shape, model: Model): (gamma: number) => number {
  const { peakJ } = shape;
  const focusJ = cusp.J + (shape.greyJ - cusp.J) * Math.min(1, FOCUS_BLEND - cusp.J / peakJ);
  const flattening = 1 + Math.log10(Math.max(1, (1 - FLATTENING_START) / (1 - share))) ** 2;
  const bend = 1 / (focusJ * shape.focusDistance * flattening);
  const foot = footOf(cusp.J + (peakJ - cusp.J) * share, cusp.M * bend, focusJ, peakJ);
  const cuspFoot = footOf(cusp.J, cusp.M * bend, focusJ, peakJ);
  const slope = (foot < focusJ ? foot : peakJ - foot) * (foot - focusJ) * bend;
  const lower = (cuspFoot * (foot / cuspFoot) ** shape.lowerPower) / (cusp.J / cusp.M - slope);
  const upperAtCusp = (peakJ - cuspFoot) / ((peakJ - cusp.J) / cusp.M + slope);
  const width = ROUNDING * cusp.M;
  return (gamma) => {
    const upper = upperAtCusp * ((peakJ - foot) / (peakJ - cuspFoot)) ** (1 / gamma);
    const nearness = Math.max(0, 1 - Math.abs(lower - upper) / width);
    const M = Math.min(lower, upper) - (nearness * nearness * nearness * width) / 6;
    return Math.max(...rgbAt(aOfJ(foot + slope * M), M, cusp.hue, model));
  };
}

/** At each cusp, the gamma of the tightest upper curve that lies outside the gamut at every probe. */
function upperGammas(cusps: readonly Cusp[], shape: Shape, model: Model, nits: number): number[] {
  const gammas: number[] = [];
  // The probe that decides one hue mostly decides the next. It goes first, so that the others need only one try each.
  let probes = PROBES;
  for (const cusp of cusps) {
    let gamma = 0;
    for (const share of probes) {
      const brightest = brightestOnHull(share, cusp, shape, model);
      const excess = (tried: number): number => brightest(tried) - nits / 100;
      if (gamma > 0 && excess(gamma) > 0) continue;
      if (gamma > 0) probes = [share, ...probes.filter((other) => other !== share)];
      gamma = Math.max(gamma, firstPast(excess, GAMMA_SEARCH, gammas.at(-1) ?? 0));
    }
    gammas.push(gamma);
  }
  return gammas;
}

export function hullFor(model: Model, nits: number, { peakJ, peakA }: Reach): Hull {
  const decades = Math.log10(nits / 100);
  const shape: Shape = {
    peakJ,
    greyJ: jOfGrey(shownGrey(nits)),
    focusDistance: peakJ * 1.35 * (1 + 1.75 * decades),
    lowerPower: 1 / (1.14 + 0.07 * decades),
  };
  const cusps = cuspsOf(model, nits, peakA).map((cusp) => ({ ...cusp, M: cusp.M * CUSP_MARGIN }));
  const hues = cusps.map(({ hue }) => hue);
  const upperPowers = upperGammas(cusps, shape, model, nits).map((gamma) => 1 / gamma);
  const tableOf = (key: "J" | "M"): HueTable =>
    hueTable(
      hues,
      cusps.map((cusp) => cusp[key]),
    );
  return {
    ...shape,
    index: hueIndex(hues),
    cuspJ: tableOf("J"),
    cuspM: tableOf("M"),
    upperPower: hueTable(hues, upperPowers),
  };
}
