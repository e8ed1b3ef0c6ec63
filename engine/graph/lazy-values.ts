import type { ValueStep } from "./steps.ts";

/** The SDK's `LazyValue`: the step that would compute a value. */
export class ValueRecipe {
  constructor(readonly step: ValueStep) {
    // Hashing, tracing and sending params all read every field, so each of them refuses a value in the wrong place.
    Object.defineProperty(this, "step", { enumerable: false });
    Object.defineProperty(this, "misplaced", { enumerable: true, get: refuseMisplaced });
  }
}

function refuseMisplaced(): never {
  throw new TypeError("a value from computeValue can only be given as a field of a stage's params, and not deeper");
}

/** A stage's params, with the values that have yet to be computed set apart. */
export interface SplitParams {
  /** Each field that is in `values` is undefined here. */
  readonly params: unknown;
  readonly values: ReadonlyMap<string, ValueStep>;
}

const NO_VALUES: SplitParams["values"] = new Map();

export function splitParams(params: unknown): SplitParams {
  const isRecord = typeof params === "object" && params !== null && !ArrayBuffer.isView(params);
  const lazy = isRecord ? Object.entries(params).filter(([, field]) => field instanceof ValueRecipe) : [];
  if (lazy.length === 0) return { params, values: NO_VALUES };
  return {
    params: withFields(
      params,
      lazy.map(([name]) => [name, undefined]),
    ),
    values: new Map(lazy.map(([name, { step }]) => [name, step])),
  };
}

/** A copy of a stage's params with these fields set. */
export function withFields(params: unknown, fields: Iterable<readonly [name: string, value: unknown]>): unknown {
  return Object.assign(Array.isArray(params) ? [] : {}, params, Object.fromEntries(fields));
}
