// Knob values, as a comp stores them.
import type { WrittenKey } from "../curve.ts";

export interface Expression {
  readonly expr: string;
}

type Key<T> = readonly [
  frame: number,
  value: T,
  mode?: WrittenKey[2],
  slopeIn?: number | null,
  slopeOut?: number | null,
];

export type Animated<T> = T | Expression | { readonly keys: readonly Key<T>[] };

/** One number for all the parts of a point or a colour, or one for each. */
export type Parts = Animated<number> | readonly Animated<number>[];
