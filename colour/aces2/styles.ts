// OpenColorIO's built-in output transforms of ACES 2.0.

import { apply, invert, unadaptedGamut, whiteOf } from "../gamut.ts";
import { gainOperation } from "../operations/matrix.ts";
import type { Operations } from "../operations/operation.ts";
import { type Chromaticities, PRIMARIES } from "../primaries.ts";
import { aces2Rendering } from "./rendering.ts";

const { rec709, p3, rec2020 } = PRIMARIES;
const XYZ_E: Chromaticities = { red: [1, 0], green: [0, 1], blue: [0, 0], white: [1 / 3, 1 / 3] };
/** A cinema shows at 48 nits what a monitor shows at 100. */
const CINEMA = 0.48;

const dimmed = (rendering: Operations, gain: number): Operations => [...rendering, gainOperation(gain)];

const plain = (nits: number, primaries: Chromaticities): Operations => aces2Rendering({ nits, primaries });

/** Shows ACES's own white. It is dimmed until no channel of the display's `encoding` passes the peak. */
function d60(nits: number, primaries: Chromaticities, encoding?: Chromaticities): Operations {
  const { white } = PRIMARIES.ap0;
  const rendering = plain(nits, { ...primaries, white });
  if (!encoding) return rendering;
  return dimmed(rendering, 1 / Math.max(...apply(invert(unadaptedGamut(encoding)), whiteOf(white))));
}

type Style = readonly [name: string, operations: () => Operations];

const forHdrVideo = (nits: number): Style[] => [
  [`HDR-${nits}nit-P3-D65`, () => plain(nits, p3)],
  [`HDR-${nits}nit-REC2020`, () => plain(nits, rec2020)],
  [`HDR-${nits}nit-P3-D60-in-P3-D65`, () => d60(nits, p3, p3)],
  [`HDR-${nits}nit-P3-D60-in-REC2020-D65`, () => d60(nits, p3, rec2020)],
  [`HDR-${nits}nit-REC2020-D60-in-REC2020-D65`, () => d60(nits, rec2020, rec2020)],
];

const STYLES: readonly Style[] = [
  ["SDR-100nit-REC709", () => plain(100, rec709)],
  ["SDR-100nit-P3-D65", () => plain(100, p3)],
  ["SDR-100nit-REC709-D60-in-REC709-D65", () => d60(100, rec709, rec709)],
  ["SDR-100nit-REC709-D60-in-P3-D65", () => d60(100, rec709, p3)],
  ["SDR-100nit-REC709-D60-in-REC2020-D65", () => d60(100, rec709, rec2020)],
  ["SDR-100nit-P3-D60-in-P3-D65", () => d60(100, p3, p3)],
  // The encoding of an SDR cinema has room above its white.
  ["SDR-100nit-P3-D60-in-XYZ-E", () => d60(100, p3)],
  ["HDR-108nit-P3-D65", () => dimmed(plain(225, p3), CINEMA)],
  ["HDR-108nit-P3-D60-in-P3-D65", () => dimmed(d60(225, p3, p3), CINEMA)],
  ["HDR-300nit-P3-D65", () => dimmed(plain(625, p3), CINEMA)],
  ["HDR-300nit-P3-D60-in-XYZ-E", () => dimmed(d60(625, p3, XYZ_E), CINEMA)],
  ...[500, 1000, 2000, 4000].flatMap(forHdrVideo),
];

export const ACES_2_STYLES: Readonly<Record<string, () => Operations>> = Object.fromEntries(
  STYLES.map(([name, operations]) => [`ACES-OUTPUT - ACES2065-1_to_CIE-XYZ-D65 - ${name}_2.0`, operations]),
);
