import { type Lifted, OpError } from "bipack/sdk";
import { type Matrix, type Triple, triple } from "../gamut.ts";
import { weigh } from "../map-colours.ts";
import { within } from "./channels.ts";
import { clampOperation, held } from "./clamp.ts";
import { matrixOperation, scaleOperation } from "./matrix.ts";
import { defineOperation, type Operation, type Operations, type Rgb, undoEachOther } from "./operation.ts";
import { firstVersionPowerOperations } from "./power.ts";

/** A grade of the ASC's Color Decision List. */
export interface Cdl {
  readonly slope: Triple;
  readonly offset: Triple;
  readonly power: Triple;
  readonly saturation: number;
}

/** `asc` clamps to 0–1, as the standard does. Under `noClamp`, values below 0 skip the power. */
export type CdlStyle = "asc" | "noClamp";

interface StyledCdl extends Cdl {
  readonly style: CdlStyle;
}

/** The standard fixes these, whatever the primaries. */
export const REC_709_LUMA: Triple = [0.2126, 0.7152, 0.0722];
const UNIT = { low: 0, high: 1 };

const limited = (rgb: Rgb, style: CdlStyle): Rgb => (style === "asc" ? held(rgb, UNIT) : rgb);

const raised = (rgb: Rgb, power: Rgb): Rgb =>
  triple((index) => rgb[index].gt(0).select(rgb[index].pow(power[index]), rgb[index]));

export function saturated(rgb: Rgb, saturation: Lifted<number>): Rgb {
  const luma = weigh(rgb, REC_709_LUMA);
  return triple((index) => luma.lerp(rgb[index], saturation));
}

/** OpenColorIO undoes a slope, power or saturation below 0.01 as if it were that, so that every grade has an inverse. */
const reciprocal = (value: number): number => 1 / Math.max(value, 0.01);

/** One operation, whatever its numbers, so that changing them compiles nothing. It does not check them. */
export const cdlOperation = defineOperation<StyledCdl>("CDL", {
  forward(rgb, { slope, offset, power, saturation, style }) {
    const sloped = triple((index) => rgb[index].mul(slope[index]).add(offset[index]));
    return limited(saturated(raised(limited(sloped, style), power), saturation), style);
  },
  prepareInverse: (grade) => ({
    ...grade,
    slope: triple((index) => reciprocal(grade.slope[index])),
    power: triple((index) => reciprocal(grade.power[index])),
    saturation: reciprocal(grade.saturation),
  }),
  inverse(rgb, { slope, offset, power, saturation, style }) {
    const sloped = raised(limited(saturated(limited(rgb, style), saturation), style), power);
    const original = triple((index) => sloped[index].sub(offset[index]).mul(slope[index]));
    return limited(original, style);
  },
  join(first, second) {
    if (!undoEachOther(first, second)) return undefined;
    return first.params.style === "asc" ? [clampOperation(UNIT)] : [];
  },
});

function saturationOperation(saturation: number): Operation {
  const matrix: Matrix = triple((row) =>
    triple((column) => (1 - saturation) * REC_709_LUMA[column] + (row === column ? saturation : 0)),
  );
  return matrixOperation(matrix);
}

/** A grade as OpenColorIO applies it. One without a power is matrices, which can join their neighbours. */
export function cdlOperations({ slope, offset, power, saturation }: Cdl, style: CdlStyle = "noClamp"): Operations {
  within("slope", slope, 0);
  within("saturation", saturation, 0);
  if (!power.every((each) => each > 0)) throw new OpError(`the power must be above 0, not ${Math.min(...power)}`);
  if (power.some((each) => each !== 1)) return [cdlOperation({ slope, offset, power, saturation, style })];
  const clamp = style === "asc" ? [clampOperation(UNIT)] : [];
  return [scaleOperation(slope, offset), ...clamp, saturationOperation(saturation), ...clamp];
}

/** In a version 1 config, the power clamps at 0 and nothing clamps at 1. */
export const firstVersionCdlOperations = ({ slope, offset, power, saturation }: Cdl): Operations => [
  scaleOperation(slope, offset),
  ...firstVersionPowerOperations(power),
  saturationOperation(saturation),
];
