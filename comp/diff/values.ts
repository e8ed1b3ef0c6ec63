import type { Format } from "../../sdk/box.ts";
import type { KnobDescription } from "../../sdk/catalog.ts";
import { isObject } from "../document/json.ts";
import { readKnob, type Source } from "../knobs/value.ts";
import { Fault } from "../problems/place.ts";

const withSortedKeys = (_key: string, value: unknown): unknown =>
  isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

/** Equal for values that differ only in the order of their keys. */
export const fingerprint = (value: unknown): string | undefined => JSON.stringify(value, withSortedKeys);

const differInLength = (a: unknown, b: unknown): boolean =>
  Array.isArray(a) && Array.isArray(b) && a.length !== b.length;

export const isSame = (a: unknown, b: unknown): boolean =>
  a === b || (!differInLength(a, b) && fingerprint(a) === fingerprint(b));

export const keysOfEither = (a: object | undefined, b: object | undefined): string[] => [
  ...new Set([...Object.keys(a ?? {}), ...Object.keys(b ?? {})]),
];

const meaningOfSource = (source: Source): unknown =>
  source.kind === "expression" ? source.text.replace(/\s+/g, "") : source;

/** The same for each way to write one value, such as `2` and `[2, 2]`, or `"Over"` and `"over"`. */
export function meaningOf(knob: KnobDescription | undefined, stored: unknown, format: Format): unknown {
  if (!knob || knob.kind === "data" || knob.kind === "json") return stored;
  try {
    const { sources, assemble } = readKnob(knob, stored, format);
    if (sources.length === 0) return assemble([]);
    return knob.kind === "curve" ? stored : sources.map(meaningOfSource);
  } catch (error) {
    if (error instanceof Fault) return { faulty: stored };
    throw error;
  }
}
