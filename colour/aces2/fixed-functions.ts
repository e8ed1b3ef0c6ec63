// The fixed functions by which OpenColorIO's configs name ACES 2's operations.

import { OpError } from "bipack/sdk";
import type { FixedFunctionStyles } from "../fixed-functions/style.ts";
import { isUsable, unadaptedGamut } from "../gamut.ts";
import { type Chromaticities, chromaticitiesOf } from "../primaries.ts";
import { gamutCompression, type Limits, outputTransform, rgbToJmh, toneAndChroma } from "./operations.ts";

type Params = readonly number[];

function peakIn([nits]: Params): number {
  if (Number.isInteger(nits) && nits! >= 1 && nits! <= 10_000) return nits!;
  throw new OpError(`the peak must be a whole number of nits from 1 to 10000, not ${nits}`);
}

function primariesIn(params: Params): Chromaticities {
  const primaries = chromaticitiesOf(params);
  if (isUsable(unadaptedGamut(primaries))) return primaries;
  throw new OpError("the primaries and white do not make a gamut");
}

const limitsIn = (params: Params): Limits => ({ nits: peakIn(params), primaries: primariesIn(params.slice(1)) });

export const ACES_2_FUNCTIONS: FixedFunctionStyles = {
  ACES2_OutputTransform: { count: 9, operations: (params) => [outputTransform(limitsIn(params))] },
  ACES2_RGB_TO_JMh: { count: 8, operations: (params) => [rgbToJmh(primariesIn(params))] },
  ACES2_TonescaleCompress: {
    count: 1,
    operations: (params) => [toneAndChroma({ nits: peakIn(params) })],
  },
  ACES2_GamutCompress: { count: 9, operations: (params) => [gamutCompression(limitsIn(params))] },
};
