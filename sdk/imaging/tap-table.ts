import { type Axis, type Span, slides, sourceSpan, tapsOf } from "./axis.ts";

/** The strips of a frame, and mostly the frames of a shot, ask for the same tables. */
const recent = new Map<string, Int32Array>();
const MOST_WORDS_KEPT = 2 ** 20;
let wordsKept = 0;

/** A list of taps for each pixel of `span`, as `simd/rows.ts` reads them. They count from the first pixel read. */
export function tapTable(axis: Axis, extent: Span, span: Span): Int32Array {
  const place: Span = slides(axis) ? [0, span[1] - span[0]] : span;
  const key = JSON.stringify([axis, place, slides(axis) || extent]);
  const known = recent.get(key);
  if (known) return known;

  const table = build(axis, extent, place);
  if (wordsKept > MOST_WORDS_KEPT) {
    recent.clear();
    wordsKept = 0;
  }
  recent.set(key, table);
  wordsKept += table.length;
  return table;
}

function build(axis: Axis, extent: Span, span: Span): Int32Array {
  const [origin] = sourceSpan(axis, extent, span);
  const lists = Array.from({ length: span[1] - span[0] }, (_, index) => tapsOf(axis, extent, span[0] + index));
  const integers = new Int32Array(lists.reduce((words, taps) => words + 1 + 2 * taps.length, 0));
  const floats = new Float32Array(integers.buffer);
  let at = 0;
  for (const taps of lists) {
    integers[at++] = taps.length;
    for (const { pixel, weight } of taps) {
      integers[at++] = pixel - origin;
      floats[at++] = weight;
    }
  }
  return integers;
}
