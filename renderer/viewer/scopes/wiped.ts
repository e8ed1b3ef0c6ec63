import { boxes } from "../../../sdk/box.ts";
import type { Picture } from "../feed/cache.ts";
import type { Wipe } from "../state.ts";
import { isOnSideB } from "../wipe.ts";
import type { Pixels } from "./plots.ts";

/** The first of `count` places at which `test` differs from what it is at 0, or else `count`. It changes once at most. */
function turningPoint(count: number, test: (place: number) => boolean): number {
  const first = test(0);
  let [low, high] = [0, count];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (test(middle) === first) low = middle;
    else high = middle;
  }
  return high;
}

/** A's pixels, with B's on its side of the wipe. Both cover the same box, so each row is two runs. */
export function wipedPixels([a, b]: readonly Picture[], wipe: Wipe): Pixels {
  if (!a) return { bytes: new Uint8Array(), width: 0, height: 0 };
  const { box, reduction } = a.spec;
  const [width, height] = [boxes.width(box), boxes.height(box)];
  if (!b) return { bytes: a.bytes, width, height };
  const bytes = a.bytes.slice();
  for (let row = 0; row < height; row++) {
    const y = (box[3] - row - 0.5) * reduction;
    const isB = (column: number): boolean => isOnSideB(wipe, a.format, [(box[0] + column + 0.5) * reduction, y]);
    const turn = turningPoint(width, isB);
    const [start, end] = (isB(0) ? [0, turn] : [turn, width]).map((column) => 4 * (row * width + column));
    bytes.set(b.bytes.subarray(start, end), start);
  }
  return { bytes, width, height };
}
