import { fixedFunction } from "../../fixed-functions/index.ts";
import { quoted } from "../lines.ts";
import { type ElementReader, invertedIf } from "./reader.ts";

/** By a fixed function's name in a config, CTF's names for it and for its inverse. Any more are older names for it. */
export const CTF_STYLES: Readonly<Record<string, readonly string[]>> = {
  ACES_RedMod03: ["RedMod03Fwd", "RedMod03Rev"],
  ACES_RedMod10: ["RedMod10Fwd", "RedMod10Rev"],
  ACES_Glow03: ["Glow03Fwd", "Glow03Rev"],
  ACES_Glow10: ["Glow10Fwd", "Glow10Rev"],
  ACES_DarkToDim10: ["DarkToDim10", "DimToDark10"],
  ACES_GamutComp13: ["GamutComp13Fwd", "GamutComp13Rev"],
  ACES2_OutputTransform: ["ACESOutputTransform20Fwd", "ACESOutputTransform20Inv"],
  ACES2_RGB_TO_JMh: ["RGB_TO_JMh_20", "JMh_TO_RGB_20"],
  ACES2_TonescaleCompress: ["ToneScaleCompress20Fwd", "ToneScaleCompress20Inv"],
  ACES2_GamutCompress: ["GamutCompress20Fwd", "GamutCompress20Inv"],
  REC2100_Surround: ["Rec2100SurroundFwd", "Rec2100SurroundRev", "Surround"],
  RGB_TO_HSV: ["RGB_TO_HSV", "HSV_TO_RGB"],
  RGB_TO_HSY_LIN: ["RGB_TO_HSY_LIN", "HSY_LIN_TO_RGB"],
  RGB_TO_HSY_LOG: ["RGB_TO_HSY_LOG", "HSY_LOG_TO_RGB"],
  RGB_TO_HSY_VID: ["RGB_TO_HSY_VID", "HSY_VID_TO_RGB"],
  XYZ_TO_xyY: ["XYZ_TO_xyY", "xyY_TO_XYZ"],
  XYZ_TO_uvY: ["XYZ_TO_uvY", "uvY_TO_XYZ"],
  XYZ_TO_LUV: ["XYZ_TO_LUV", "LUV_TO_XYZ"],
  Lin_TO_PQ: ["Lin_TO_PQ", "PQ_TO_Lin"],
  Lin_TO_GammaLog: ["Lin_TO_GammaLog", "GammaLog_TO_Lin"],
  Lin_TO_DoubleLog: ["Lin_TO_DoubleLog", "DoubleLog_TO_Lin"],
};

/** CTF's FixedFunction, and the ACES and Function elements that came before it. */
export const readFixedFunction: ElementReader = (element) => {
  const stated = element.attribute("style") ?? element.lacks("style");
  const gamma = element.child("ACESParams")?.needed("gamma");
  const params = gamma === undefined ? element.numbers("params") : [gamma];
  for (const [style, names] of Object.entries(CTF_STYLES)) {
    const place = names.findIndex((name) => name.toLowerCase() === stated.toLowerCase());
    if (place >= 0) return invertedIf(place === 1, fixedFunction(style, params));
  }
  throw element.fault(`the style ${quoted(stated)} is not known`);
};
