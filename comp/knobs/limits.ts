import type { KnobDescription, NumberLimits } from "../../sdk/catalog.ts";
import { IMAGE_LIMITS } from "../../sdk/limits.ts";
import { own } from "../document/document.ts";

const SIDE: NumberLimits = { min: 1, max: IMAGE_LIMITS.side, isWhole: true };
const FORMAT: NumberLimits = { fields: { 0: SIDE, 1: SIDE, 2: { min: 0.01 } } };

/** The limits of one item or field of a structure. */
export const limitsWithin = (limits: NumberLimits | undefined, step: string | number): NumberLimits | undefined =>
  own(limits?.fields, String(step)) ?? limits?.items;

/** The limits of the number at `path` in a knob's stored value. */
export function limitsAt(knob: KnobDescription, path: readonly (string | number)[]): NumberLimits | undefined {
  const { kind, min, max } = knob;
  if (kind === "json" || kind === "format") return path.reduce(limitsWithin, kind === "json" ? knob.limits : FORMAT);
  return { min, max, isWhole: kind === "integer" };
}
