// The orthonormal cosine transform of eight vectors. Each lane is transformed by itself.

/** Vector k is cos(kπ / 16) / 2. A load is quicker than the code that V8 makes for a vector constant. */
const COSINES: usize = memory.data(8 * 16, 16);
for (let k = 0; k < 8; k++) v128.store(COSINES + k * 16, f32x4.splat(<f32>(Math.cos((k * Math.PI) / 16) / 2)));

// biome-ignore-start format: a row for each sum
function plus(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}
function minus(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}
function by(a: v128, k: usize): v128 {
  return f32x4.mul(a, v128.load(COSINES + k * 16));
}

// The odd half's matrix is symmetric, so both directions use these rows.
function odd0(a: v128, b: v128, c: v128, d: v128): v128 {
  return plus(plus(by(a, 1), by(b, 3)), plus(by(c, 5), by(d, 7)));
}
function odd1(a: v128, b: v128, c: v128, d: v128): v128 {
  return minus(minus(by(a, 3), by(b, 7)), plus(by(c, 1), by(d, 5)));
}
function odd2(a: v128, b: v128, c: v128, d: v128): v128 {
  return plus(minus(by(a, 5), by(b, 1)), plus(by(c, 7), by(d, 3)));
}
function odd3(a: v128, b: v128, c: v128, d: v128): v128 {
  return plus(minus(by(a, 7), by(b, 5)), minus(by(c, 3), by(d, 1)));
}
// biome-ignore-end format: a row for each sum

/** Transforms the vectors that lie `stride` bytes apart at `from`, into neighbours at `to`. */
export function forward(to: usize, from: usize, stride: usize): void {
  const x0 = v128.load(from);
  const x7 = v128.load(from + 7 * stride);
  const x1 = v128.load(from + stride);
  const x6 = v128.load(from + 6 * stride);
  const x2 = v128.load(from + 2 * stride);
  const x5 = v128.load(from + 5 * stride);
  const x3 = v128.load(from + 3 * stride);
  const x4 = v128.load(from + 4 * stride);
  const a = minus(x0, x7);
  const b = minus(x1, x6);
  const c = minus(x2, x5);
  const d = minus(x3, x4);
  const outer = plus(plus(x0, x7), plus(x3, x4));
  const inner = plus(plus(x1, x6), plus(x2, x5));
  const p = minus(plus(x0, x7), plus(x3, x4));
  const q = minus(plus(x1, x6), plus(x2, x5));
  v128.store(to, by(plus(outer, inner), 4));
  v128.store(to, plus(by(p, 2), by(q, 6)), 32);
  v128.store(to, by(minus(outer, inner), 4), 64);
  v128.store(to, minus(by(p, 6), by(q, 2)), 96);
  v128.store(to, inline.always(odd0(a, b, c, d)), 16);
  v128.store(to, inline.always(odd1(a, b, c, d)), 48);
  v128.store(to, inline.always(odd2(a, b, c, d)), 80);
  v128.store(to, inline.always(odd3(a, b, c, d)), 112);
}

function addPair(first: usize, last: usize, even: v128, odd: v128): void {
  v128.store(first, plus(v128.load(first), plus(even, odd)));
  v128.store(last, plus(v128.load(last), minus(even, odd)));
}

/** Adds the inverse transform of the neighbours at `from` to the vectors that lie `stride` bytes apart at `to`. */
export function addInverse(to: usize, stride: usize, from: usize): void {
  const outer = by(plus(v128.load(from), v128.load(from, 64)), 4);
  const inner = by(minus(v128.load(from), v128.load(from, 64)), 4);
  const p = plus(by(v128.load(from, 32), 2), by(v128.load(from, 96), 6));
  const q = minus(by(v128.load(from, 32), 6), by(v128.load(from, 96), 2));
  const a = v128.load(from, 16);
  const b = v128.load(from, 48);
  const c = v128.load(from, 80);
  const d = v128.load(from, 112);
  inline.always(addPair(to, to + 7 * stride, plus(outer, p), inline.always(odd0(a, b, c, d))));
  inline.always(addPair(to + stride, to + 6 * stride, plus(inner, q), inline.always(odd1(a, b, c, d))));
  inline.always(addPair(to + 2 * stride, to + 5 * stride, minus(inner, q), inline.always(odd2(a, b, c, d))));
  inline.always(addPair(to + 3 * stride, to + 4 * stride, minus(outer, p), inline.always(odd3(a, b, c, d))));
}

/** The bytes of eight vectors, and of a block of 8×8. */
export const LINE: usize = 128;
export const BLOCK: usize = 8 * LINE;

/** Transforms each of `count` columns of the eight rows at `from`. All the blocks of those rows share this work. */
export function transformColumns(columns: usize, from: usize, width: usize, count: usize): void {
  for (let x: usize = 0; x < count; x++) inline.always(forward(columns + x * LINE, from + x * 16, width * 16));
}

/** Finishes the block whose eight transformed columns are at `columns`. Its rows are the frequencies up. */
export function transformRows(block: usize, columns: usize): void {
  for (let up: usize = 0; up < 8; up++) inline.always(forward(block + up * LINE, columns + up * 16, LINE));
}

const COLUMNS: usize = memory.data(<i32>BLOCK, 16);

/** Transforms each whole cell of 8×8 of an interleaved picture, into a block of `target`. */
export function transformCells(target: usize, picture: usize, width: usize, height: usize): void {
  for (let y: usize = 0; y + 8 <= height; y += 8) {
    for (let x: usize = 0; x + 8 <= width; x += 8, target += BLOCK) {
      transformColumns(COLUMNS, picture + (y * width + x) * 16, width, 8);
      transformRows(target, COLUMNS);
    }
  }
}
