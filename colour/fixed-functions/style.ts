import type { Operation, Operations } from "../operations/operation.ts";

export interface FixedFunctionStyle {
  /** How many params it takes. `operations` is given just so many. */
  readonly count: number;
  /** It throws `OpError` for params that it cannot use. */
  operations(params: readonly number[]): Operations;
}

/** By their names in a config. */
export type FixedFunctionStyles = Readonly<Record<string, FixedFunctionStyle>>;

export const withoutParams = (operation: Operation): FixedFunctionStyle => ({
  count: 0,
  operations: () => [operation],
});
