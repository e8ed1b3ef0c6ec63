// Every change of colour, built-in or from a config, is a list of operations.

import { isDeepStrictEqual } from "node:util";
import type { Lifted, Value } from "bipack/sdk";
import type { Triple } from "../gamut.ts";

export type Rgb = Triple<Value>;

/** `Params` is plain data that never changes, so that operations can be compared, and prepared only once. */
export interface Operation<Params = unknown> {
  readonly kind: string;
  readonly params: Params;
  readonly isInverse: boolean;
}

export type Operations = readonly Operation[];

export interface OperationType<Params, Forward, Inverse> {
  forward(rgb: Rgb, params: Lifted<Forward>): Rgb;
  inverse(rgb: Rgb, params: Lifted<Inverse>): Rgb;
  /** Works out what the pixels need, such as a table, if that is not the params themselves. It may throw `OpError`. */
  prepareForward?(params: Params): Forward;
  prepareInverse?(params: Params): Inverse;
  isIdentity?(params: Params): boolean;
  /** What can stand for two neighbours of this kind, if anything can. By default, one undoes its own inverse. */
  join?(first: Operation<Params>, second: Operation<Params>): Operations | undefined;
}

const types = new Map<string, OperationType<unknown, unknown, unknown>>();

/** Gives the function that makes operations of a new kind. */
export function defineOperation<Params, Forward = Params, Inverse = Params>(
  kind: string,
  type: OperationType<Params, Forward, Inverse>,
): (params: Params) => Operation {
  types.set(kind, type as OperationType<unknown, unknown, unknown>);
  return (params) => ({ kind, params, isInverse: false });
}

export const typeOf = ({ kind }: { readonly kind: string }): OperationType<unknown, unknown, unknown> =>
  types.get(kind)!;

export const inverseOf = (operation: Operation): Operation => ({ ...operation, isInverse: !operation.isInverse });

export const inverted = (operations: Operations): Operations => operations.map(inverseOf).reverse();

export const undoEachOther = (first: Operation, second: Operation): boolean =>
  first.isInverse !== second.isInverse && isDeepStrictEqual(first.params, second.params);
