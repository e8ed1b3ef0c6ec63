import type { ReadKnobs } from "./knobs.ts";

export type Range = readonly [first: number, last: number];

const modulo = (value: number, period: number): number => ((value % period) + period) % period;

/** The source frame that stands for `frame`, or undefined for black. */
export function frameWithin([first, last]: Range, frame: number, outside: ReadKnobs["before"]): number | undefined {
  if (frame >= first && frame <= last) return frame;
  const span = last - first;
  switch (outside) {
    case "hold":
      return frame < first ? first : last;
    case "black":
      return undefined;
    case "loop":
      return first + modulo(frame - first, span + 1);
    case "bounce":
      return span === 0 ? first : last - Math.abs(modulo(frame - first, 2 * span) - span);
  }
}

/** The sorted `frames` that lie in the range, nearest to `frame` first. Of two as near, the earlier comes first. */
export function* byDistance(frames: readonly number[], [first, last]: Range, frame: number): Generator<number> {
  const inRange = frames.filter((other) => other >= first && other <= last);
  let earlier = inRange.findLastIndex((other) => other <= frame);
  let later = earlier + 1;
  while (earlier >= 0 || later < inRange.length) {
    const takesEarlier = frame - (inRange[earlier] ?? -Infinity) <= (inRange[later] ?? Infinity) - frame;
    yield inRange[takesEarlier ? earlier-- : later++]!;
  }
}
