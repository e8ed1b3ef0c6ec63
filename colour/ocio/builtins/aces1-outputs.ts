// The output transforms of ACES 1.0 and 1.1, from ACES2065-1 to a screen's light as XYZ, in which 1 is its SDR white.

import { CINEMA_TO_VIDEO, cinemaRendering, renderingWith } from "../../aces1/rendering.ts";
import { hdrToneScale } from "../../aces1/tone-scale.ts";
import { betweenGamuts } from "../../convert.ts";
import {
  ACES_AP1,
  adaptation,
  D65,
  type Gamut,
  gamutOf,
  multiply,
  unadaptedGamut,
  whiteOf,
  XYZ_GAMUT,
} from "../../gamut.ts";
import { sampledOperation } from "../../lut/sampled.ts";
import { clampOperation } from "../../operations/clamp.ts";
import { gainOperation, matrixOperation } from "../../operations/matrix.ts";
import type { Operation, Operations } from "../../operations/operation.ts";
import { ACES_WHITE, type Chromaticities, DCI_WHITE, PRIMARIES } from "../../primaries.ts";
import type { BuiltInStyles } from "./style.ts";

const { p3, rec709, rec2020 } = PRIMARIES;

const videoRendering = (): Operations => [...cinemaRendering(), ...CINEMA_TO_VIDEO];

const toXyz = (): Operations => betweenGamuts(ACES_AP1, XYZ_GAMUT);

const limitedTo = (gamut: Gamut): Operations => [
  ...betweenGamuts(ACES_AP1, gamut),
  clampOperation({ low: 0, high: 1 }),
  ...betweenGamuts(gamut, XYZ_GAMUT),
];

/** To XYZ with the white of ACES as it is, which looks warm on a screen whose own white is another. */
const toXyzKeepingWhite = (): Operations => [matrixOperation(unadaptedGamut(PRIMARIES.ap1))];

/** The display's style adapts D65 to the projector's white. This undoes that beforehand. */
const forProjector = (): Operation => matrixOperation(adaptation(whiteOf(DCI_WHITE), D65));

/** A white that is not the screen's own must be dimmer, or one of its channels would clip. */
const dimmed = (gain: number): Operations => [clampOperation({ low: null, high: 1 }), gainOperation(gain)];

/** The same, but the upper half of the range is first rolled off to end at `white`. */
const rolledOff = (white: number, gain: number): Operations => [
  sampledOperation({ low: 0, high: 1, size: 2049 }, (light) => light - (1 - white) * Math.max(0, 2 * light - 1) ** 2),
  gainOperation(gain),
];

/** The limit is applied before the white is adapted to D65. */
const hdr = (peakNits: number, greyNits: number, limit: Chromaticities): Operations => [
  ...renderingWith(hdrToneScale(peakNits, greyNits)),
  ...limitedTo(multiply(adaptation(whiteOf(ACES_WHITE), D65), gamutOf(limit))),
  gainOperation(peakNits / 100),
];

const OUTPUTS: BuiltInStyles = {
  "SDR-CINEMA_1.0": () => [...cinemaRendering(), ...toXyz()],
  "SDR-VIDEO_1.0": () => [...videoRendering(), ...toXyz()],
  "SDR-CINEMA-REC709lim_1.1": () => [...cinemaRendering(), ...limitedTo(gamutOf(rec709))],
  "SDR-VIDEO-REC709lim_1.1": () => [...videoRendering(), ...limitedTo(gamutOf(rec709))],
  "SDR-VIDEO-P3lim_1.1": () => [...videoRendering(), ...limitedTo(gamutOf(p3))],
  "SDR-CINEMA-D60sim-D65_1.1": () => [...cinemaRendering(), ...dimmed(0.964), ...toXyzKeepingWhite()],
  "SDR-VIDEO-D60sim-D65_1.0": () => [
    ...cinemaRendering(),
    ...dimmed(0.955),
    ...CINEMA_TO_VIDEO,
    ...toXyzKeepingWhite(),
  ],
  "SDR-CINEMA-D60sim-DCI_1.0": () => [
    ...cinemaRendering(),
    ...rolledOff(0.918, 0.96),
    ...toXyzKeepingWhite(),
    forProjector(),
  ],
  "SDR-CINEMA-D65sim-DCI_1.1": () => [...cinemaRendering(), ...rolledOff(0.908, 0.9575), ...toXyz(), forProjector()],
  "HDR-VIDEO-1000nit-15nit-REC2020lim_1.1": () => hdr(1000, 15, rec2020),
  "HDR-VIDEO-1000nit-15nit-P3lim_1.1": () => hdr(1000, 15, p3),
  "HDR-VIDEO-2000nit-15nit-REC2020lim_1.1": () => hdr(2000, 15, rec2020),
  "HDR-VIDEO-2000nit-15nit-P3lim_1.1": () => hdr(2000, 15, p3),
  "HDR-VIDEO-4000nit-15nit-REC2020lim_1.1": () => hdr(4000, 15, rec2020),
  "HDR-VIDEO-4000nit-15nit-P3lim_1.1": () => hdr(4000, 15, p3),
  "HDR-CINEMA-108nit-7.2nit-P3lim_1.1": () => hdr(108, 7.2, p3),
};

export const ACES_1_OUTPUT_STYLES: BuiltInStyles = Object.fromEntries(
  Object.entries(OUTPUTS).map(([name, make]) => [`ACES-OUTPUT - ACES2065-1_to_CIE-XYZ-D65 - ${name}`, make]),
);
