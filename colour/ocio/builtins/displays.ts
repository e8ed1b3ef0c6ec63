// From a screen's light as XYZ, in which 1 is 100 nits or a cinema's 48, to its code values.

import { Double } from "../../arithmetic.ts";
import { betweenGamuts } from "../../convert.ts";
import { gamutOf, XYZ_GAMUT } from "../../gamut.ts";
import { HLG, hlgOfScene, lightOfPq, pqOfLight, sceneOfHlg } from "../../hdr-curves.ts";
import { mirroredHalfOperation } from "../../lut/sampled.ts";
import { gainOperation } from "../../operations/matrix.ts";
import { inverted, type Operation, type Operations } from "../../operations/operation.ts";
import { powerOperations, powerWithToeOperations } from "../../operations/power.ts";
import { ACES_WHITE, type Chromaticities, DCI_WHITE, PRIMARIES } from "../../primaries.ts";
import { rec2100Surround } from "../../surround.ts";
import type { BuiltInStyles } from "./style.ts";

const { p3, rec709, rec2020 } = PRIMARIES;

const into = (primaries: Chromaticities): Operations => betweenGamuts(XYZ_GAMUT, gamutOf(primaries));

const withGamma = (primaries: Chromaticities, gamma: number, negatives: "clamp" | "mirror"): Operations => [
  ...into(primaries),
  ...inverted(powerOperations(gamma, negatives)),
];

const withSrgbCurve = (primaries: Chromaticities, negatives: "linear" | "mirror"): Operations => [
  ...into(primaries),
  ...inverted(powerWithToeOperations(2.4, 0.055, negatives)),
];

/**
 * OpenColorIO has PQ and HLG as tables with an entry for each half float. Near black, where these curves are steepest,
 * such a table is up to a tenth of a 10-bit code from its formula, so the formula in a kernel would not match it.
 */
function tableOf(formula: (size: Double) => Double): () => Operation {
  let table: Operation | undefined;
  return () => (table ??= mirroredHalfOperation((size) => formula(new Double(size)).value));
}

/** The scene's light at an HLG code of 1, in OpenColorIO's styles. */
const HLG_SCENE_PEAK = 3;

const toPq = tableOf(pqOfLight);
const fromPq = tableOf(lightOfPq);
const toHlg = tableOf((light) => hlgOfScene(light.div(HLG_SCENE_PEAK)));
const fromHlg = tableOf((code) => sceneOfHlg(code).mul(HLG_SCENE_PEAK));

/** A code of 1 is 52.37 nits, so that any white of 48 nits fits. */
const DCDM_GAIN = 48 / 52.37;

const DISPLAYS: BuiltInStyles = {
  "REC.1886-REC.709": () => withGamma(rec709, 2.4, "clamp"),
  "REC.1886-REC.709 - MIRROR NEGS": () => withGamma(rec709, 2.4, "mirror"),
  "REC.1886-REC.2020": () => withGamma(rec2020, 2.4, "clamp"),
  "REC.1886-REC.2020 - MIRROR NEGS": () => withGamma(rec2020, 2.4, "mirror"),
  "G2.2-REC.709": () => withGamma(rec709, 2.2, "clamp"),
  "G2.2-REC.709 - MIRROR NEGS": () => withGamma(rec709, 2.2, "mirror"),
  sRGB: () => withSrgbCurve(rec709, "linear"),
  "sRGB - MIRROR NEGS": () => withSrgbCurve(rec709, "mirror"),
  "G2.6-P3-DCI-BFD": () => withGamma({ ...p3, white: DCI_WHITE }, 2.6, "clamp"),
  "G2.6-P3-D65": () => withGamma(p3, 2.6, "clamp"),
  "G2.6-P3-D65 - MIRROR NEGS": () => withGamma(p3, 2.6, "mirror"),
  "G2.6-P3-D60-BFD": () => withGamma({ ...p3, white: ACES_WHITE }, 2.6, "clamp"),
  "DCDM-D65": () => [gainOperation(DCDM_GAIN), ...inverted(powerOperations(2.6, "clamp"))],
  DisplayP3: () => withSrgbCurve(p3, "mirror"),
  "DisplayP3-HDR": () => withSrgbCurve(p3, "mirror"),
  "REC.2100-PQ": () => [...into(rec2020), toPq()],
  "ST2084-P3-D65": () => [...into(p3), toPq()],
  "ST2084-DCDM-D65": () => [toPq()],
  "REC.2100-HLG-1000nit": () => [
    ...into(rec2020),
    gainOperation(HLG_SCENE_PEAK ** HLG.gamma / HLG.peak),
    rec2100Surround(1 / HLG.gamma),
    toHlg(),
  ],
};

export const DISPLAY_STYLES: BuiltInStyles = {
  ...Object.fromEntries(Object.entries(DISPLAYS).map(([name, make]) => [`DISPLAY - CIE-XYZ-D65_to_${name}`, make])),
  "CURVE - ST-2084_to_LINEAR": () => [fromPq()],
  "CURVE - LINEAR_to_ST-2084": () => [toPq()],
  "CURVE - HLG-OETF-INVERSE": () => [fromHlg()],
  "CURVE - HLG-OETF": () => [toHlg()],
};
