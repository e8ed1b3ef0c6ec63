// A script in JavaScript has no compiler, and an argument that was ignored or misread would be the worst fault.
import { isInteger, isNumber, isObject, put } from "../comp/document/json.ts";
import { MAX_FRAMES, MAX_NESTING } from "../comp/document/limits.ts";
import { suggest } from "../comp/problems/nearest.ts";
import { compError, Fault } from "../comp/problems/place.ts";
import { list, quote } from "../comp/problems/wording.ts";
import { parseFrames } from "../comp/settings/frames.ts";
import { MAX_THREADS } from "../engine/base/machine.ts";
import type { OverFrames } from "../sdk/api/jobs.ts";

/** What a value must be, in words, and the test for it. */
export type Form = readonly [words: string, holds: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";
const isCount = (value: unknown): boolean => isInteger(value) && value >= 1;

const listOf =
  (holds: Form[1], length?: number) =>
  (value: unknown): boolean =>
    Array.isArray(value) && (length ?? value.length) === value.length && Array.from(value).every(holds);

export const IS = {
  any: ["anything", () => true],
  text: ["text", isText],
  texts: ["a list of text", listOf(isText)],
  flag: ["true or false", (value) => typeof value === "boolean"],
  number: ["a number", isNumber],
  count: ["a whole number from 1", isCount],
  threads: [`a whole number from 1 to ${MAX_THREADS}`, (value) => isCount(value) && (value as number) <= MAX_THREADS],
  object: ["an object", isObject],
  vars: ["an object of text", (value) => isObject(value) && Object.values(value).every((v) => typeof v === "string")],
  function: ["a function", (value) => typeof value === "function"],
  signal: ["an AbortSignal", (value) => value instanceof AbortSignal],
  nodes: ["a list of nodes", Array.isArray],
  point: ["[x, y]", listOf(isNumber, 2)],
  pixel: ["[x, y] in whole numbers", listOf(isInteger, 2)],
  box: ["[x, y, r, t] in whole numbers", listOf(isInteger, 4)],
  frames: [
    'whole frames, such as [1, 5] or "1-100"',
    (value) => isText(value) || isInteger(value) || (listOf(isInteger)(value) && (value as []).length > 0),
  ],
} as const satisfies Record<string, Form>;

export const AT_FRAME = { frame: IS.number, signal: IS.signal } as const;

/** `what` names the argument, as in `render's frames`. */
export function requireForm(what: string, value: unknown, [words, holds]: Form): void {
  if (!holds(value)) throw compError(`${what} must be ${words}, not ${quote(value)}`);
}

/** Refuses an option that `call` does not take, or that has the wrong form. */
export function requireOptions<T extends object>(call: string, options: T, forms: Record<keyof T, Form>): void {
  requireForm(`${call}'s options`, options, IS.object);
  const names = Object.keys(forms);
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) {
      throw compError(`${call} has no option ${quote(name)}${suggest(name, () => names) || `; it has ${list(names)}`}`);
    }
    if (value !== undefined) requireForm(`${call}'s ${name}`, value, forms[name as keyof T]);
  }
}

export function framesOf({ frames }: OverFrames): number[] | undefined {
  if (frames === undefined) return undefined;
  // One frame too many is enough for the parser to refuse them.
  return parseFrames(
    [frames]
      .flat()
      .slice(0, MAX_FRAMES + 1)
      .map(String),
  );
}

/** A copy that the script cannot change later. It throws a `Fault` for what a comp's file could not hold. */
export function storable(value: unknown, depth: number = 0): unknown {
  if (depth > MAX_NESTING / 2) throw new Fault("the value holds itself, or is nested too deeply");
  if (value === null || isNumber(value) || typeof value === "string" || typeof value === "boolean") return value;
  if (Array.isArray(value)) return Array.from(value, (item) => storable(item, depth + 1));
  const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (kind !== "Object" || typeof (value as { toJSON?: unknown }).toJSON === "function") {
    const shown = typeof value === "number" || value === undefined ? value : `a ${(value as object).constructor?.name}`;
    throw new Fault(`a comp holds only numbers, text, true, false, lists and plain objects, not ${shown}`);
  }
  const copy: Record<string, unknown> = {};
  for (const [key, field] of Object.entries(value as object)) {
    if (field !== undefined) put(copy, key, storable(field, depth + 1));
  }
  return copy;
}
