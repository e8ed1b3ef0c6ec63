import type { Box, Format } from "../../../sdk/box.ts";

/** The shares of the width and of the height that are safe, as broadcasters ask for HD. */
export const SAFE_SHARES = { action: 0.93, title: 0.9 } as const;

/** About the same middle. */
export function shrunk([x, y, r, t]: Box, across: number, up: number = across): Box {
  const [side, end] = [((r - x) * (1 - across)) / 2, ((t - y) * (1 - up)) / 2];
  return [x + side, y + end, r - side, t - end];
}

/** The largest box in the middle of a format that has this ratio on the screen. */
export function maskedBox({ width, height, pixelAspect }: Format, ratio: number | null): Box {
  const wider = ratio === null ? 1 : ratio / ((width * pixelAspect) / height);
  return shrunk([0, 0, width, height], Math.min(1, wider), Math.min(1, 1 / wider));
}

export const RATIO_LIMITS = [0.1, 10] as const;

export const isRatio = (value: unknown): value is number =>
  typeof value === "number" && value >= RATIO_LIMITS[0] && value <= RATIO_LIMITS[1];

/** Reads `2.39`, `2.39:1`, `16:9`, `16/9` or `16x9`. */
export function readRatio(typed: string): number | undefined {
  const parts = typed
    .replaceAll(",", ".")
    .split(/[:/x×]/)
    .map(Number);
  const ratio = parts[0]! / (parts[1] ?? 1);
  return parts.length <= 2 && isRatio(ratio) ? ratio : undefined;
}
