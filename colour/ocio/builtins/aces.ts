// The encodings and looks of ACES.

import { gamutCompression } from "../../aces1/gamut-compression.ts";
import { betweenGamuts } from "../../convert.ts";
import { decodeOperation } from "../../curve.ts";
import { ACES_AP0, ACES_AP1, REC_709, XYZ_GAMUT } from "../../gamut.ts";
import { JOINTED_CURVES } from "../../jointed-curves.ts";
import { LOG_CURVES } from "../../log-curves.ts";
import { clampOperation } from "../../operations/clamp.ts";
import { logOperations } from "../../operations/log.ts";
import { matrixOperation } from "../../operations/matrix.ts";
import { inverted, type Operations } from "../../operations/operation.ts";
import { rangeOperations } from "../../operations/range.ts";
import { adxToAces } from "./adx.ts";
import type { BuiltInStyles } from "./style.ts";

const ap1ToAp0 = (): Operations => betweenGamuts(ACES_AP1, ACES_AP0);

const proxyStops = (code: number): number => (code - 425) / 50 - 2.5;

export const ACES_STYLES: BuiltInStyles = {
  "UTILITY - ACES-AP0_to_CIE-XYZ-D65_BFD": () => betweenGamuts(ACES_AP0, XYZ_GAMUT),
  "UTILITY - ACES-AP1_to_CIE-XYZ-D65_BFD": () => betweenGamuts(ACES_AP1, XYZ_GAMUT),
  "UTILITY - ACES-AP1_to_LINEAR-REC709_BFD": () => betweenGamuts(ACES_AP1, REC_709),
  "CURVE - ACEScct-LOG_to_LINEAR": () => [decodeOperation(LOG_CURVES.acesCct)],
  "ACEScct_to_ACES2065-1": () => [decodeOperation(LOG_CURVES.acesCct), ...ap1ToAp0()],
  "ACEScc_to_ACES2065-1": () => [
    // OpenColorIO's table spans these codes, which reach a little below black.
    clampOperation({ low: -0.36, high: 1.5 }),
    decodeOperation({ ...JOINTED_CURVES.acesCc, stopsAtBlack: false }),
    ...ap1ToAp0(),
    clampOperation({ low: 0, high: null }),
  ],
  "ACEScg_to_ACES2065-1": ap1ToAp0,
  "ACESproxy10i_to_ACES2065-1": () => [
    ...rangeOperations({ minIn: 64 / 1023, maxIn: 940 / 1023, minOut: proxyStops(64), maxOut: proxyStops(940) }),
    ...inverted(logOperations({ base: 2 })),
    ...ap1ToAp0(),
  ],
  "ADX10_to_ACES2065-1": () => adxToAces({ largest: 1023, base: 95, perDensity: 500 }),
  "ADX16_to_ACES2065-1": () => adxToAces({ largest: 65535, base: 1520, perDensity: 8000 }),
  "ACES-LMT - BLUE_LIGHT_ARTIFACT_FIX": () => [
    matrixOperation([
      [0.9404372683, -0.0183068787, 0.0778696104],
      [0.0083786969, 0.8286599939, 0.1629613092],
      [0.0005471261, -0.0008833746, 1.0003362486],
    ]),
  ],
  "ACES-LMT - ACES 1.3 Reference Gamut Compression": () => [
    ...inverted(ap1ToAp0()),
    gamutCompression([1.147, 1.264, 1.312], [0.815, 0.803, 0.88], 1.2),
    ...ap1ToAp0(),
  ],
};
