import { exposureContrastOperations } from "../../operations/exposure-contrast.ts";
import type { TransformReader } from "./reader.ts";

export const readExposureContrast: TransformReader = (fields) => {
  const [exposure, contrast, gamma] = ["exposure", "contrast", "gamma"].map((key) => fields.number(key));
  return exposureContrastOperations({
    style: fields.choice("style", ["linear", "video", "log"]) ?? "linear",
    exposure,
    contrast,
    gamma,
    pivot: fields.number("pivot"),
    logExposureStep: fields.number("log_exposure_step"),
    logMidGray: fields.number("log_midway_gray"),
    // A config makes a value dynamic by leaving it out.
    isDynamic: [exposure, contrast, gamma].includes(undefined),
  });
};
