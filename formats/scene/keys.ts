import { damaged } from "../source.ts";

/** Where a time lies among keys. Beyond them, and on one, `before` and `after` are the same. */
export interface Span {
  readonly before: number;
  readonly after: number;
  /** From 0 at `before` to 1 at `after`. */
  readonly share: number;
}

export function spanAt(times: ArrayLike<number>, time: number): Span {
  let [before, after] = [0, times.length - 1];
  if (time >= times[after]!) return { before: after, after, share: 0 };
  while (after - before > 1) {
    const middle = (before + after) >> 1;
    if (times[middle]! <= time) before = middle;
    else after = middle;
  }
  if (time <= times[before]!) return { before, after: before, share: 0 };
  return { before, after, share: (time - times[before]!) / (times[after]! - times[before]!) };
}

/** Files store times in seconds, with rounding. A key that is meant for a whole frame is put on it. */
export function frameOfKey(frame: number): number {
  const whole = Math.round(frame);
  return Math.abs(frame - whole) < 1e-4 + 2e-7 * Math.abs(frame) ? whole : frame;
}

export function requireRising(times: ArrayLike<number>, owner: string): void {
  for (let key = 0; key < times.length; key++) {
    if (!Number.isFinite(times[key]) || times[key]! < times[key - 1]!)
      throw damaged(`the keys of ${owner} are not in order of time`);
  }
}

export const mix = (from: ArrayLike<number>, to: ArrayLike<number>, share: number): number[] =>
  Array.from(from, (value, index) => value + (to[index]! - value) * share);

/** A cubic from `from` to `to`. The slopes are for the whole span. */
export function hermite(from: number, leaving: number, to: number, arriving: number, share: number): number {
  const rise = to - from;
  return (
    from + share * (leaving + share * (3 * rise - 2 * leaving - arriving + share * (leaving + arriving - 2 * rise)))
  );
}

/** The first and last frame of some lists of keys, of which those with one key do not count. */
export function rangeOf(lists: readonly ArrayLike<number>[]): [first: number, last: number] | undefined {
  const moving = lists.filter(({ length }) => length > 1);
  if (moving.length === 0) return undefined;
  return [Math.min(...moving.map((times) => times[0]!)), Math.max(...moving.map((times) => times[times.length - 1]!))];
}

/** Keeps the last result, since all of a parent's children ask it for the same frame. */
export function lastOf<Result>(work: (frame: number) => Result): (frame: number) => Result {
  let last: { frame: number; result: Result } | undefined;
  return (frame) => {
    if (last?.frame !== frame) last = { frame, result: work(frame) };
    return last.result;
  };
}

/** Does the work when it is first asked for, since a Camera needs none of a file's meshes. */
export function once<Result>(work: () => Result): () => Result {
  const kept = lastOf(work);
  return () => kept(0);
}
