// OpenColorIO's fixed functions, which configs and CTF files name.

import { OpError } from "bipack/sdk";
import { DARK_TO_DIM } from "../aces1/dim-surround.ts";
import { gamutCompression } from "../aces1/gamut-compression.ts";
import { GLOW_03, GLOW_10 } from "../aces1/glow.ts";
import { RED_MODIFIER_03, RED_MODIFIER_10 } from "../aces1/red-modifier.ts";
import { ACES_2_FUNCTIONS } from "../aces2/fixed-functions.ts";
import { type Triple, triple } from "../gamut.ts";
import { quoted } from "../lut/lines.ts";
import { within } from "../operations/channels.ts";
import type { Operations } from "../operations/operation.ts";
import { rec2100Surround } from "../surround.ts";
import { XYZ_TO_LUV, XYZ_TO_UVY, XYZ_TO_XYY } from "./cie.ts";
import { linearToDoubleLog, linearToGammaLog, linearToPq } from "./curves.ts";
import { RGB_TO_HSV } from "./hsv.ts";
import { RGB_TO_HSY } from "./hsy.ts";
import { type FixedFunctionStyles, withoutParams } from "./style.ts";

function compressGamut(params: readonly number[]): Operations {
  const threeFrom = (start: number): Triple => triple((index) => params[start + index]!);
  const limits = within("limit", threeFrom(0), 1.001, 65504);
  const thresholds = within("threshold", threeFrom(3), 0, 0.9995);
  return [gamutCompression(limits, thresholds, within("power", params[6]!, 1, 65504)[0])];
}

export const FIXED_FUNCTIONS: FixedFunctionStyles = {
  ACES_RedMod03: withoutParams(RED_MODIFIER_03),
  ACES_RedMod10: withoutParams(RED_MODIFIER_10),
  ACES_Glow03: withoutParams(GLOW_03),
  ACES_Glow10: withoutParams(GLOW_10),
  ACES_DarkToDim10: withoutParams(DARK_TO_DIM),
  ACES_GamutComp13: { count: 7, operations: compressGamut },
  ...ACES_2_FUNCTIONS,
  REC2100_Surround: { count: 1, operations: ([gamma]) => [rec2100Surround(within("gamma", gamma!, 0.01, 100)[0])] },
  RGB_TO_HSV: withoutParams(RGB_TO_HSV),
  RGB_TO_HSY_LIN: withoutParams(RGB_TO_HSY.linear),
  RGB_TO_HSY_LOG: withoutParams(RGB_TO_HSY.log),
  RGB_TO_HSY_VID: withoutParams(RGB_TO_HSY.video),
  XYZ_TO_xyY: withoutParams(XYZ_TO_XYY),
  XYZ_TO_uvY: withoutParams(XYZ_TO_UVY),
  XYZ_TO_LUV: withoutParams(XYZ_TO_LUV),
  Lin_TO_PQ: { count: 0, operations: linearToPq },
  Lin_TO_GammaLog: { count: 10, operations: linearToGammaLog },
  Lin_TO_DoubleLog: { count: 13, operations: linearToDoubleLog },
};

/** The forward operations of a style as a config names it, in any letter case. It throws `OpError`. */
export function fixedFunction(style: string, params: readonly number[] = []): Operations {
  const found = Object.entries(FIXED_FUNCTIONS).find(([name]) => name.toLowerCase() === style.toLowerCase());
  if (!found) throw new OpError(`the fixed function ${quoted(style)} is not known`);
  const [name, { count, operations }] = found;
  if (params.length !== count)
    throw new OpError(`${name} takes ${count} ${count === 1 ? "param" : "params"}, not ${params.length}`);
  try {
    return operations(params);
  } catch (error) {
    throw error instanceof OpError ? new OpError(`${name}: ${error.message}`) : error;
  }
}
