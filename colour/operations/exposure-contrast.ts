import { Value } from "bipack/sdk";
import { triple } from "../gamut.ts";
import { MOST_EXPOSURE, within } from "./channels.ts";
import { gainOperation } from "./matrix.ts";
import { defineOperation, type Operations, undoEachOther } from "./operation.ts";

export interface ExposureContrast {
  /** What the values are: light, video codes or log codes. */
  readonly style: "linear" | "video" | "log";
  /** In stops. */
  readonly exposure?: number | undefined;
  readonly contrast?: number | undefined;
  /** It multiplies the contrast. */
  readonly gamma?: number | undefined;
  /** The light that contrast leaves alone, in every style. */
  readonly pivot?: number | undefined;
  /** The log codes to a stop. */
  readonly logExposureStep?: number | undefined;
  /** The log code of 18% grey. */
  readonly logMidGray?: number | undefined;
  /** A program may change a dynamic value, so OpenColorIO never lets such a transform cancel its inverse. */
  readonly isDynamic?: boolean | undefined;
}

interface Contrast {
  readonly gain: number;
  readonly contrast: number;
  readonly pivot: number;
  readonly isDynamic: boolean;
}

const MID_GREY = 0.18;
const LEAST = 0.001;
/** The pure power that stands for a video camera's curve. */
const VIDEO_POWER = 1 / 1.83;

const contrastOperation = defineOperation<Contrast>("contrast", {
  forward: (rgb, { gain, contrast, pivot }) =>
    triple((index) => Value.of(0).max(rgb[index].mul(gain).div(pivot)).powAbove0(contrast).mul(pivot)),
  inverse: (rgb, { gain, contrast, pivot }) =>
    triple((index) => Value.of(0).max(rgb[index].div(pivot)).powAbove0(Value.of(1).div(contrast)).mul(pivot).div(gain)),
  join: (first, second) => (undoEachOther(first, second) && !first.params.isDynamic ? [] : undefined),
});

/** In the linear and video styles, a contrast other than 1 clamps at 0. */
export function exposureContrastOperations(values: ExposureContrast): Operations {
  const { style, exposure = 0, logExposureStep = 0.088, logMidGray = 0.435, isDynamic = false } = values;
  within("exposure", exposure, -MOST_EXPOSURE, MOST_EXPOSURE);
  const contrast = Math.max(LEAST, (values.contrast ?? 1) * (values.gamma ?? 1));
  const pivot = Math.max(LEAST, values.pivot ?? MID_GREY);
  if (style === "log") {
    const code = Math.max(0, Math.log2(pivot / MID_GREY) * logExposureStep + logMidGray);
    return [gainOperation(contrast, (exposure * logExposureStep - code) * contrast + code)];
  }
  const power = style === "video" ? VIDEO_POWER : 1;
  const gain = 2 ** (exposure * power);
  if (Math.fround(contrast) === 1) return [gainOperation(gain)];
  return [contrastOperation({ gain, contrast, pivot: pivot ** power, isDynamic })];
}
