import { type Axis, nearestIn, placeOf, type Span, slides, sourceSpan, type Tap, tapsAt } from "./axis.ts";

/** The strips of a frame, and mostly the frames of a shot, ask for the same tables. */
const recent = new Map<string, Int32Array>();
const MOST_WORDS_KEPT = 2 ** 20;
let wordsKept = 0;

/**
 * A list of taps for each pixel of `span`, as `simd/rows.ts` reads them. They count from the first pixel read. If the
 * table `repeats`, taps beyond `extent` read its nearest pixel.
 */
export function tapTable(axis: Axis, extent: Span, span: Span, repeats: boolean = false): Int32Array {
  const pixels: Span = slides(axis) ? [0, span[1] - span[0]] : span;
  const key = JSON.stringify([axis, pixels, slides(axis) || extent, repeats]);
  const known = recent.get(key);
  if (known) return known;

  const table = build(axis, extent, pixels, repeats);
  if (wordsKept > MOST_WORDS_KEPT) {
    recent.clear();
    wordsKept = 0;
  }
  recent.set(key, table);
  wordsKept += table.length;
  return table;
}

function build(axis: Axis, extent: Span, span: Span, repeats: boolean): Int32Array {
  const read = (pixel: number): number => (repeats ? nearestIn(extent, pixel) : pixel);
  const origin = read(sourceSpan(axis, extent, span)[0]);
  // Most resizes have only a few phases.
  const byPhase = new Map<number, Tap[]>();
  const lists = Array.from({ length: span[1] - span[0] }, (_, index) => {
    const { pixel, phase } = placeOf(axis, extent, span[0] + index);
    if (!byPhase.has(phase)) byPhase.set(phase, tapsAt(axis, phase));
    return { pixel, taps: byPhase.get(phase)! };
  });

  const integers = new Int32Array(lists.reduce((words, { taps }) => words + 1 + 2 * taps.length, 0));
  const floats = new Float32Array(integers.buffer);
  let at = 0;
  for (const { pixel, taps } of lists) {
    integers[at++] = taps.length;
    for (const { offset, weight } of taps) {
      integers[at++] = read(pixel + offset) - origin;
      floats[at++] = weight;
    }
  }
  return integers;
}
