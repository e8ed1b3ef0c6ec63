import { type Cluster, shapeLine } from "./shape.ts";

// Not Intl.Segmenter, whose answers differ from one Node to the next.
const SPACE = /^[ \u2000-\u2006\u2008-\u200b\u3000]/;
const IDEOGRAPH = /^[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\uff01-\uff60]/u;
const NEVER_FIRST = /^[\p{Pe}\p{Pf}.,:;!?、。，．：；！？・ー々ぁぃぅぇぉっゃゅょァィゥェォッャュョ]/u;
const NEVER_LAST = /^[\p{Ps}\p{Pi}]/u;

function mayBreakBetween(before: string, after: string): boolean {
  if (SPACE.test(after)) return false;
  if (SPACE.test(before)) return true;
  return (IDEOGRAPH.test(before) || IDEOGRAPH.test(after)) && !NEVER_FIRST.test(after) && !NEVER_LAST.test(before);
}

/** Breaks a paragraph at spaces and between ideographs, into lines `width` ems wide. A longer word overflows. */
export function wrap(clusters: readonly Cluster[], width: number): Cluster[][] {
  const advances = new Float64Array(clusters.length);
  for (const { cluster, advance } of shapeLine(clusters)) advances[cluster]! += advance;

  const lines: Cluster[][] = [];
  let [start, wordStart, lineWidth, wordWidth] = [0, 0, 0, 0];
  for (const [index, { text }] of clusters.entries()) {
    if (index > 0 && mayBreakBetween(clusters[index - 1]!.text, text)) [wordStart, wordWidth] = [index, 0];
    lineWidth += advances[index]!;
    wordWidth += advances[index]!;
    if (lineWidth <= width || wordStart === start || SPACE.test(text)) continue;
    const line = clusters.slice(start, wordStart);
    lines.push(line.slice(0, line.findLastIndex((cluster) => !SPACE.test(cluster.text)) + 1));
    [start, lineWidth] = [wordStart, wordWidth];
  }
  return [...lines, clusters.slice(start)];
}
