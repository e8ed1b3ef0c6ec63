export type Direction = 1 | -1;
export type Loop = "repeat" | "bounce" | "once";
/** Both ends are included. */
export type Range = readonly [first: number, last: number];

export interface Playhead {
  readonly frame: number;
  readonly direction: Direction;
}

/** Undefined where playback ends. */
export function nextInPlay({ frame, direction }: Playhead, [first, last]: Range, loop: Loop): Playhead | undefined {
  const start = { frame: direction > 0 ? first : last, direction };
  if (frame < first || frame > last) return start;
  const next = frame + direction;
  if (next >= first && next <= last) return { frame: next, direction };
  if (loop === "once") return undefined;
  if (loop === "repeat" || first === last) return start;
  return { frame: frame - direction, direction: -direction as Direction };
}

/** Joins sorted frames into unbroken runs. */
export function runsOf(frames: readonly number[]): Range[] {
  const runs: [number, number][] = [];
  for (const frame of frames) {
    const last = runs.at(-1);
    if (last && last[1] === frame - 1) last[1] = frame;
    else runs.push([frame, frame]);
  }
  return runs;
}

/** The least of 1, 2, 5, 10, 20… that is at least `frames`. */
export function roundStep(frames: number): number {
  const decade = 10 ** Math.floor(Math.log10(Math.max(1, frames)));
  return [1, 2, 5, 10].map((digit) => digit * decade).find((step) => step >= frames)!;
}

export function multiplesIn([first, last]: Range, step: number): number[] {
  const start = Math.ceil(first / step);
  return Array.from({ length: Math.floor(last / step) - start + 1 }, (_, index) => (start + index) * step + 0);
}

/** `1012` is a frame; `+10` and `--10` are steps from `now`, since `-10` is a frame too. */
export function parseFrame(text: string, now: number): number | undefined {
  const [, sign, digits] = /^\s*(\+\+?|--?)?\s*(\d{1,9})\s*$/.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const count = Number(digits);
  if (sign === undefined) return count;
  return sign === "-" ? 0 - count : sign === "--" ? now - count : now + count;
}
