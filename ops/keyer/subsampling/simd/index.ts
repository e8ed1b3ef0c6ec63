/**
 * Adds up the squares of the first four differences along a row, between values that lie `step` apart. `sums` has a
 * vector for each order, whose lanes are the columns modulo 4. `count` is a multiple of 4.
 */
export function addDifferences(sums: usize, values: usize, count: usize, step: usize): void {
  let first = v128.load(sums);
  let second = v128.load(sums, 16);
  let third = v128.load(sums, 32);
  let fourth = v128.load(sums, 48);
  const stride = step * 4;
  for (let at = values; at < values + count * 4; at += 16) {
    const a = difference(at, stride);
    const b = difference(at + stride, stride);
    const c = difference(at + 2 * stride, stride);
    const ab = f32x4.sub(b, a);
    const bc = f32x4.sub(c, b);
    const abc = f32x4.sub(bc, ab);
    const bcd = f32x4.sub(f32x4.sub(difference(at + 3 * stride, stride), c), bc);
    first = addSquare(first, a);
    second = addSquare(second, ab);
    third = addSquare(third, abc);
    fourth = addSquare(fourth, f32x4.sub(bcd, abc));
  }
  v128.store(sums, first);
  v128.store(sums, second, 16);
  v128.store(sums, third, 32);
  v128.store(sums, fourth, 48);
}

function difference(at: usize, stride: usize): v128 {
  return f32x4.sub(v128.load(at + stride), v128.load(at));
}

function addSquare(sum: v128, value: v128): v128 {
  return f32x4.add(sum, f32x4.mul(value, value));
}

/** Memory from here on is the caller's. */
export function heapStart(): usize {
  return __heap_base;
}
