import type { Box } from "bipack/sdk";

interface Edge {
  readonly bottom: number;
  readonly top: number;
  /** At `bottom`. */
  readonly x: number;
  readonly slope: number;
  readonly winding: number;
  /** Its x at the bottom and the top of the band in hand. */
  low: number;
  high: number;
}

/** A band is split at crossings this many times over. What crossings remain are too dense to see. */
const DEEPEST = 6;
/** Sums of areas come this close to 0 and 1 by rounding alone. */
const ROUNDING = 1e-7;

const BLOCK_BITS = 4;

/** One row's areas, as differences from pixel to pixel, with a mark on each block of pixels that has any. */
interface Row {
  readonly steps: Float64Array;
  readonly marks: Uint8Array;
}

function edgesIn(polygon: Float64Array, bottom: number, top: number): Edge[] {
  const edges: Edge[] = [];
  for (let at = 0, before = polygon.length - 2; at < polygon.length; before = at, at += 2) {
    const winding = polygon[at + 1]! > polygon[before + 1]! ? 1 : -1;
    const from = winding > 0 ? before : at;
    const to = winding > 0 ? at : before;
    const x = polygon[from]!;
    const low = polygon[from + 1]!;
    const high = polygon[to + 1]!;
    if (high - low < 1e-12 || high <= bottom || low >= top) continue;
    edges.push({ bottom: low, top: high, x, slope: (polygon[to]! - x) / (high - low), winding, low: 0, high: 0 });
  }
  return edges.sort((a, b) => b.bottom - a.bottom);
}

/** Adds the area to the right of a line of signed `height` within one row. */
function addLine({ steps, marks }: Row, from: number, to: number, height: number): void {
  const width = steps.length - 1;
  const left = Math.min(from, to);
  const right = Math.max(from, to);
  if (left >= width) return;
  if (left <= 0) marks[0] = 1;
  if (right <= 0) {
    steps[0]! += height;
    return;
  }
  const rise = height / (right - left);
  if (left < 0) steps[0]! -= left * rise;
  for (let x = Math.max(0, Math.floor(left)); x < width && x <= right; x++) {
    const start = Math.max(left, x);
    const end = Math.min(right, x + 1);
    const part = right === left ? height : (end - start) * rise;
    const beyond = part * ((start + end) / 2 - x);
    steps[x]! += part - beyond;
    steps[x + 1]! += beyond;
    marks[x >> BLOCK_BITS] = 1;
    marks[(x + 1) >> BLOCK_BITS] = 1;
  }
}

/** Adds a band in which no edge starts or ends. Only the edges between inside and outside count, so overlaps do not. */
function addBand(row: Row, edges: Edge[], left: number, bottom: number, top: number, depth: number): void {
  let isSorted = true;
  let before = -Infinity;
  for (const edge of edges) {
    edge.low = edge.x + (bottom - edge.bottom) * edge.slope - left;
    edge.high = edge.x + (top - edge.bottom) * edge.slope - left;
    isSorted &&= edge.low + edge.high >= before;
    before = edge.low + edge.high;
  }
  if (!isSorted) edges.sort((a, b) => a.low + a.high - b.low - b.high);

  let crossing = 0;
  for (let at = 1; at < edges.length && depth < DEEPEST; at++) {
    const low = edges[at]!.low - edges[at - 1]!.low;
    const high = edges[at]!.high - edges[at - 1]!.high;
    const share = Math.min(low, high) < -ROUNDING ? low / (low - high) : 0;
    if (Math.abs(share - 0.5) < Math.abs(crossing - 0.5)) crossing = share;
  }
  if (crossing > 0) {
    const middle = bottom + crossing * (top - bottom);
    addBand(row, edges, left, bottom, middle, depth + 1);
    addBand(row, edges, left, middle, top, depth + 1);
    return;
  }
  let winding = 0;
  for (const edge of edges) {
    if (winding === 0) addLine(row, edge.low, edge.high, top - bottom);
    winding += edge.winding;
    if (winding === 0) addLine(row, edge.low, edge.high, bottom - top);
  }
}

/** Writes a row's areas into `plane` from `start` on, and leaves the row empty. */
function sumRow({ steps, marks }: Row, plane: Float32Array, start: number): void {
  const width = steps.length - 1;
  let area = 0;
  let value = 0;
  let x = 0;
  for (let block = 0; block < marks.length; block++) {
    if (marks[block] === 0) continue;
    marks[block] = 0;
    if (x < block << BLOCK_BITS) plane.fill(value, start + x, start + (block << BLOCK_BITS));
    const end = Math.min(width, (block + 1) << BLOCK_BITS);
    for (x = block << BLOCK_BITS; x < end; x++) {
      area += steps[x]!;
      steps[x] = 0;
      value = area < ROUNDING ? 0 : area > 1 - ROUNDING ? 1 : area;
      plane[start + x] = value;
    }
  }
  if (x < width) plane.fill(value, start + x, start + width);
}

/** Fills `plane`, the pixels of `box`, with the area of each that a polygon of x, y pairs winds around. */
export function cover(polygon: Float64Array, box: Box, plane: Float32Array): void {
  const width = box[2] - box[0];
  const waiting = edgesIn(polygon, box[1], box[3]);
  const row = { steps: new Float64Array(width + 1), marks: new Uint8Array((width >> BLOCK_BITS) + 1) };
  let active: Edge[] = [];
  let firstEnd = Infinity;
  for (let y = box[1], start = 0; y < box[3]; y++, start += width) {
    for (let bottom = y; bottom < y + 1; ) {
      if (firstEnd <= bottom) active = active.filter((edge) => edge.top > bottom);
      while (waiting.length > 0 && waiting.at(-1)!.bottom <= bottom) active.push(waiting.pop()!);
      firstEnd = Infinity;
      for (const edge of active) firstEnd = Math.min(firstEnd, edge.top);
      const top = Math.min(y + 1, firstEnd, waiting.at(-1)?.bottom ?? Infinity);
      addBand(row, active, box[0], bottom, top, 0);
      bottom = top;
    }
    sumRow(row, plane, start);
  }
}
