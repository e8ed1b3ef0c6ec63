import { OpError } from "bipack/sdk";
import { inverted, type Operations } from "../../operations/operation.ts";
import type { Fields } from "../fields.ts";
import { readCdl } from "./cdl.ts";
import { readExponent, readExponentWithLinear } from "./exponent.ts";
import { readExposureContrast } from "./exposure-contrast.ts";
import { readGradingHueCurve, readGradingPrimary, readGradingRgbCurve, readGradingTone } from "./grading.ts";
import { readLog, readLogAffine, readLogCamera } from "./log.ts";
import { readMatrix } from "./matrix.ts";
import { readAllocation, readRange } from "./range.ts";
import type { TransformReader } from "./reader.ts";
import { readBuiltIn, readFixedFunction } from "./styles.ts";

/** The transforms that need nothing else of their config: no space, look or file. */
const READERS: ReadonlyMap<string, TransformReader> = new Map([
  ["AllocationTransform", readAllocation],
  ["BuiltinTransform", readBuiltIn],
  ["CDLTransform", readCdl],
  ["ExponentTransform", readExponent],
  ["ExponentWithLinearTransform", readExponentWithLinear],
  ["ExposureContrastTransform", readExposureContrast],
  ["FixedFunctionTransform", readFixedFunction],
  ["GradingHueCurveTransform", readGradingHueCurve],
  ["GradingPrimaryTransform", readGradingPrimary],
  ["GradingRGBCurveTransform", readGradingRgbCurve],
  ["GradingToneTransform", readGradingTone],
  ["LogAffineTransform", readLogAffine],
  ["LogCameraTransform", readLogCamera],
  ["LogTransform", readLog],
  ["MatrixTransform", readMatrix],
  ["RangeTransform", readRange],
]);

export function selfContainedOperations(fields: Fields, version: number): Operations {
  const read = READERS.get(fields.tag);
  if (!read) throw fields.fault("this type of transform is not known");
  try {
    const forward = read(fields, version);
    return fields.choice("direction", ["forward", "inverse"]) === "inverse" ? inverted(forward) : forward;
  } catch (error) {
    // An operation refuses its numbers without knowing where they were written.
    throw error instanceof OpError ? fields.fault(error.message) : error;
  }
}
