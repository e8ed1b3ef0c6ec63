import type { ZodType } from "zod";

/** What a value holds for one frame. */
export interface AtFrame<Moment> {
  readonly frame: number;
  readonly moment: Moment;
}

/**
 * How a type that holds frames comes apart in time. With it, the host can read a value at any time, carry it through
 * time ops, and keep the other frames when part of a range is executed.
 */
export interface Timeline<T, Moment> {
  /** One entry for each frame that the value holds, in any order. */
  split(value: T): readonly AtFrame<Moment>[];
  /** The entries come in rising order. */
  join(moments: readonly AtFrame<Moment>[]): T;
  /** The moment at a time between two neighbouring entries. Where there is none, the nearer entry stands in. */
  between?(before: AtFrame<Moment>, after: AtFrame<Moment>, frame: number): Moment | undefined;
  /** What `inspect --as` prints for one time, in place of all the frames. */
  inspect?(moment: Moment): unknown;
}

/**
 * A structure that ops hand each other. Its identity is its `id`, never this object.
 * `Moment` is what a type with a `timeline` holds for one time.
 */
export interface DataType<T = unknown, Moment = unknown> {
  /** Such as `studio.Lens`. */
  readonly id: string;
  readonly version: number;
  readonly doc?: string;
  /** It checks values and never changes them. `z.number()` also admits NaN and the infinities. */
  readonly schema: ZodType<T>;
  /** By the version that each starts from: `{ 1: (old) => … }` turns version 1 into version 2. */
  readonly migrations?: Readonly<Record<number, (value: never) => unknown>>;
  /** For a type that holds frames. */
  readonly timeline?: Timeline<T, Moment>;
  /** Says that it holds no frames, so that it passes through a time op with no warning. */
  readonly timeless?: true;
  /** What a disabled node gives in place of this data, if it has none to pass on. Without it, that is an error. */
  readonly empty?: T;
  /** The value without what is there only for the editor, such as the names of nodes. Analyses go stale by this. */
  essence?(value: T): unknown;
  /**
   * What expressions can read straight after the name of a node that has this data, as in `Transform1.matrix[2]`.
   * Each gets the data at one time, which it must not change.
   */
  readonly fields?: Readonly<Record<string, (moment: never) => unknown>>;
}

/** What a value is at one time: its moment if its type has a timeline, and otherwise all of it. */
export type MomentOf<T, Moment> = unknown extends Moment ? T : Moment;

export function defineType<T, Moment = unknown>(type: DataType<T, Moment>): DataType<T, Moment> {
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
