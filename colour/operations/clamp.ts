import { type Operand, Value } from "bipack/sdk";
import { triple } from "../gamut.ts";
import { defineOperation, type Operation, type Rgb } from "./operation.ts";

/** An end that is null is open. */
export interface Limits<End = number> {
  readonly low: End | null;
  readonly high: End | null;
}

/** NaN goes to the lower limit, if there is one. */
export const held = (rgb: Rgb, { low, high }: Limits<Operand>): Rgb =>
  triple((index) => {
    const raised = low === null ? rgb[index] : Value.of(low).max(rgb[index]);
    return high === null ? raised : Value.of(high).min(raised);
  });

/** Where the second limits put an end of the first. */
const movedEnd = (end: number | null, { low, high }: Limits): number | null =>
  end === null ? null : Math.min(high ?? Infinity, Math.max(low ?? -Infinity, end));

/** Its inverse holds values within the same limits, since no others can have come out of it. */
export const clampOperation: (limits: Limits) => Operation = defineOperation<Limits>("clamp", {
  forward: held,
  inverse: held,
  isIdentity: ({ low, high }) => low === null && high === null,
  join: ({ params: first }, { params: second }) => [
    clampOperation({
      low: movedEnd(first.low, second) ?? second.low,
      high: movedEnd(first.high, second) ?? second.high,
    }),
  ],
});
