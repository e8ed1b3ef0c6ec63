import { triple } from "../gamut.ts";
import type { Operation } from "../operations/operation.ts";
import { HALF_CODES, HALF_MAX_CODE, HALF_SIGN, valueOfHalf } from "./half.ts";
import { type Axis, LARGEST_FLOAT } from "./lut.ts";
import { curvesOperation, halfCurvesOperation } from "./operations.ts";

/** A formula as a 1D table for all three channels. Values beyond the axis are held at its ends. */
export function sampledOperation(axis: Axis, formula: (input: number, index: number) => number): Operation {
  const { low, high, size } = axis;
  const table = new Float32Array(size).map((_, index) => formula(low + ((high - low) * index) / (size - 1), index));
  return curvesOperation({ axes: triple(() => axis), tables: triple(() => table) });
}

/** A formula for values from 0 up as a table of every half float, in which those below 0 are its mirror image. */
export function mirroredHalfOperation(formula: (size: number) => number): Operation {
  const table = new Float32Array(HALF_CODES);
  for (let code = 0; code <= HALF_MAX_CODE; code++) {
    table[code] = Math.min(formula(valueOfHalf(code)), LARGEST_FLOAT);
    table[HALF_SIGN + code] = -table[code]!;
  }
  return halfCurvesOperation({ tables: triple(() => table) });
}
