// The Academy's printing densities of scanned film, and its stock-neutral way from them to light.

import type { Matrix } from "../../gamut.ts";
import { sampledOperation } from "../../lut/sampled.ts";
import { clampOperation } from "../../operations/clamp.ts";
import { logOperations } from "../../operations/log.ts";
import { matrixOperation } from "../../operations/matrix.ts";
import { inverted, type Operations } from "../../operations/operation.ts";
import { fitOperation } from "../../operations/range.ts";

const WITHOUT_CROSSTALK: Matrix = [
  [0.75573, 0.22197, 0.0223],
  [0.05901, 0.96928, -0.02829],
  [0.16134, 0.07406, 0.7646],
];

const EXPOSURE_TO_ACES: Matrix = [
  [0.72286, 0.1263, 0.15084],
  [0.11923, 0.76418, 0.11659],
  [0.01427, 0.08213, 0.90359],
];

const FILM_GAMMA = 0.55;
const GREY_DENSITY = 0.7;

/** The film's toe, as densities and the log10 of their exposures. Above it the film's response is straight. */
const TOE: readonly (readonly [density: number, exposure: number])[] = [
  [-0.19, -6],
  [0.01, -2.721718645],
  [0.028, -2.521718645],
  [0.054, -2.321718645],
  [0.095, -2.121718645],
  [0.145, -1.921718645],
  [0.22, -1.721718645],
  [0.3, -1.521718645],
  [0.4, -1.321718645],
  [0.5, -1.121718645],
  [0.6, -0.926545676714876],
];

function logExposureOf(density: number): number {
  const next = TOE.findIndex(([end], index) => index > 0 && density <= end);
  if (next < 0) return (density - GREY_DENSITY) / FILM_GAMMA + Math.log10(0.18);
  const [[start, from], [end, to]] = [TOE[next - 1]!, TOE[next]!];
  return from + ((to - from) * (density - start)) / (end - start);
}

/** Steps of 0.001 put an entry on every corner of the toe. The ends lie beyond the exposures that are kept. */
const DENSITIES = { low: -0.45, high: 3.8, size: 4251 };

/** `base` is the code of clear film. */
export const adxToAces = (codes: { largest: number; base: number; perDensity: number }): Operations => [
  fitOperation([codes.base / codes.largest, (codes.base + codes.perDensity) / codes.largest]),
  matrixOperation(WITHOUT_CROSSTALK),
  sampledOperation(DENSITIES, logExposureOf),
  clampOperation({ low: -10, high: Math.log10(65504) }),
  ...inverted(logOperations({ base: 10 })),
  matrixOperation(EXPOSURE_TO_ACES),
];
