import type { ZodType } from "zod";

/** A structure that ops hand each other. Its identity is its `id`, never this object. */
export interface DataType<T = unknown> {
  /** Such as `studio.Lens`. */
  readonly id: string;
  readonly version: number;
  readonly doc?: string;
  /** It checks values and never changes them. `z.number()` also admits NaN and the infinities. */
  readonly schema: ZodType<T>;
  /** By the version that each starts from: `{ 1: (old) => … }` turns version 1 into version 2. */
  readonly migrations?: Readonly<Record<number, (value: never) => unknown>>;
}

export function defineType<T>(type: DataType<T>): DataType<T> {
  return type;
}

/** Lets a node that offers `from` be wired to a port that wants `to`. */
export interface Cast<From = unknown, To = unknown> {
  readonly from: DataType<From>;
  readonly to: DataType<To>;
  convert(value: From): NoInfer<To>;
}

export function defineCast<From, To>(cast: Cast<From, To>): Cast<From, To> {
  return cast;
}
