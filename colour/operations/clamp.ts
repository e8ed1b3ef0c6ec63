import type { Lifted } from "bipack/sdk";
import { triple } from "../gamut.ts";
import { defineOperation, type Rgb } from "./operation.ts";

/** An end that is null is open. */
interface Limits {
  readonly low: number | null;
  readonly high: number | null;
}

/** NaN goes to the lower limit, if there is one. */
const held = (rgb: Rgb, { low, high }: Lifted<Limits>): Rgb =>
  triple((index) => {
    const raised = low === null ? rgb[index] : low.max(rgb[index]);
    return high === null ? raised : high.min(raised);
  });

/** Its inverse holds values within the same limits, since no others can have come out of it. */
export const clampOperation = defineOperation<Limits>("clamp", {
  forward: held,
  inverse: held,
  isIdentity: ({ low, high }) => low === null && high === null,
  join: () => undefined,
});
