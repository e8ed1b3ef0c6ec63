import type { Remedy } from "./errors.ts";

/** What arrives at a data port that is `timed`. Nothing is worked out until it is asked for. */
export interface TimedData<Moment> {
  /**
   * The data at any time, between frames too: its moment if its type has a timeline, and otherwise all of it.
   * Where stored data has nothing, its nearest frame holds. Data that holds no frame at all is an error.
   */
  at(frame: number): Promise<Moment>;
  /**
   * As `at`, for an op that another frame's data would mislead. A time that is not covered is an error, which says what
   * was analysed and offers to analyse the rest. `knob` names the knob that asked for that time.
   */
  require(frame: number, options?: { readonly knob?: string }): Promise<Moment>;
  /** Whether `at` has this time's own data, rather than holding another frame's. */
  covers(frame: number): Promise<boolean>;
  /** The frames that it holds, in rising order. Data that is derived for any time counts as holding the comp's range. */
  frames(): Promise<readonly number[]>;
  /**
   * For messages: the node that has this time's data, the time there after any time ops, and the frames that it holds.
   * `remedy` is set if that time has not been analysed yet. Give it to `log.warn` or to an `OpError`.
   */
  origin(frame: number): Promise<{ node: string; frame: number; frames: readonly number[]; remedy?: Remedy }>;
}
