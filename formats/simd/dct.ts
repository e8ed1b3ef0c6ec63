// The orthonormal cosine transform of 8 × 8 floats, four columns at a time.

/** cos(n π / 16) / 2, with π as 3.14159, since that is what OpenEXR uses. */
const WEIGHTS = memory.data<f32>([0.5, 0.4903927, 0.4619398, 0.4157349, 0.3535536, 0.2777855, 0.1913422, 0.09754573]);
const HALF_DONE = memory.data(256, 16);

/** Where each step of the zigzag lies among the transposed coefficients. */
export const ZIGZAG = memory.data<u8>([
  0, 8, 1, 2, 9, 16, 24, 17, 10, 3, 4, 11, 18, 25, 32, 40, 33, 26, 19, 12, 5, 6, 13, 20, 27, 34, 41, 48, 56, 49, 42, 35,
  28, 21, 14, 7, 15, 22, 29, 36, 43, 50, 57, 58, 51, 44, 37, 30, 23, 31, 38, 45, 52, 59, 60, 53, 46, 39, 47, 54, 61, 62,
  55, 63,
]);

/** `value` times weight `n`. */
function by(n: i32, value: v128): v128 {
  return f32x4.mul(value, v128.load32_splat(WEIGHTS + (n << 2)));
}

function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

/** The odd part's matrix is symmetric, so it serves both ways. */
function odd(row: i32, a: v128, b: v128, c: v128, d: v128): v128 {
  if (row === 0) return add(add(by(1, a), by(3, b)), add(by(5, c), by(7, d)));
  if (row === 1) return sub(sub(by(3, a), by(7, b)), add(by(1, c), by(5, d)));
  if (row === 2) return add(sub(by(5, a), by(1, b)), add(by(7, c), by(3, d)));
  return add(sub(by(7, a), by(5, b)), sub(by(3, c), by(1, d)));
}

function storeMirrored(target: usize, stride: i32, row: i32, evenPart: v128, oddPart: v128): void {
  v128.store(target + row * stride, add(evenPart, oddPart));
  v128.store(target + (7 - row) * stride, sub(evenPart, oddPart));
}

function inverseColumns(source: usize, target: usize, stride: i32): void {
  const sum = by(4, add(v128.load(source), v128.load(source, 128)));
  const gap = by(4, sub(v128.load(source), v128.load(source, 128)));
  const outer = add(by(2, v128.load(source, 64)), by(6, v128.load(source, 192)));
  const inner = sub(by(6, v128.load(source, 64)), by(2, v128.load(source, 192)));
  const a = v128.load(source, 32);
  const b = v128.load(source, 96);
  const c = v128.load(source, 160);
  const d = v128.load(source, 224);
  inline.always(storeMirrored(target, stride, 0, add(sum, outer), inline.always(odd(0, a, b, c, d))));
  inline.always(storeMirrored(target, stride, 1, add(gap, inner), inline.always(odd(1, a, b, c, d))));
  inline.always(storeMirrored(target, stride, 2, sub(gap, inner), inline.always(odd(2, a, b, c, d))));
  inline.always(storeMirrored(target, stride, 3, sub(sum, outer), inline.always(odd(3, a, b, c, d))));
}

function mirrorSum(source: usize, stride: i32, row: i32): v128 {
  return add(v128.load(source + row * stride), v128.load(source + (7 - row) * stride));
}

function mirrorGap(source: usize, stride: i32, row: i32): v128 {
  return sub(v128.load(source + row * stride), v128.load(source + (7 - row) * stride));
}

function forwardColumns(source: usize, stride: i32, target: usize): void {
  const sum0 = inline.always(mirrorSum(source, stride, 0));
  const sum1 = inline.always(mirrorSum(source, stride, 1));
  const sum2 = inline.always(mirrorSum(source, stride, 2));
  const sum3 = inline.always(mirrorSum(source, stride, 3));
  const a = inline.always(mirrorGap(source, stride, 0));
  const b = inline.always(mirrorGap(source, stride, 1));
  const c = inline.always(mirrorGap(source, stride, 2));
  const d = inline.always(mirrorGap(source, stride, 3));
  v128.store(target, by(4, add(add(sum0, sum3), add(sum1, sum2))));
  v128.store(target, by(4, sub(add(sum0, sum3), add(sum1, sum2))), 128);
  v128.store(target, add(by(2, sub(sum0, sum3)), by(6, sub(sum1, sum2))), 64);
  v128.store(target, sub(by(6, sub(sum0, sum3)), by(2, sub(sum1, sum2))), 192);
  v128.store(target, inline.always(odd(0, a, b, c, d)), 32);
  v128.store(target, inline.always(odd(1, a, b, c, d)), 96);
  v128.store(target, inline.always(odd(2, a, b, c, d)), 160);
  v128.store(target, inline.always(odd(3, a, b, c, d)), 224);
}

function transpose(source: usize, target: usize): void {
  for (let quarter = 0; quarter < 4; quarter++) {
    const from = source + (quarter & 1) * 16 + (quarter >> 1) * 128;
    const to = target + (quarter & 1) * 128 + (quarter >> 1) * 16;
    const a = v128.shuffle<f32>(v128.load(from), v128.load(from, 32), 0, 4, 1, 5);
    const b = v128.shuffle<f32>(v128.load(from), v128.load(from, 32), 2, 6, 3, 7);
    const c = v128.shuffle<f32>(v128.load(from, 64), v128.load(from, 96), 0, 4, 1, 5);
    const d = v128.shuffle<f32>(v128.load(from, 64), v128.load(from, 96), 2, 6, 3, 7);
    v128.store(to, v128.shuffle<f64>(a, c, 0, 2));
    v128.store(to, v128.shuffle<f64>(a, c, 1, 3), 32);
    v128.store(to, v128.shuffle<f64>(b, d, 0, 2), 64);
    v128.store(to, v128.shuffle<f64>(b, d, 1, 3), 96);
  }
}

/** Coefficients are kept transposed, which saves a step. It spoils them. */
export function inverseDct(coefficients: usize, pixels: usize, stride: i32): void {
  inverseColumns(coefficients, HALF_DONE, 32);
  inverseColumns(coefficients + 16, HALF_DONE + 16, 32);
  transpose(HALF_DONE, coefficients);
  inverseColumns(coefficients, pixels, stride);
  inverseColumns(coefficients + 16, pixels + 16, stride);
}

/** For a square with no coefficient but the first. */
export function inverseFlatDct(first: f32, pixels: usize, stride: i32): void {
  const value = by(4, by(4, f32x4.splat(first)));
  for (let row = 0; row < 8; row++, pixels += stride) {
    v128.store(pixels, value);
    v128.store(pixels, value, 16);
  }
}

export function forwardDct(pixels: usize, stride: i32, coefficients: usize): void {
  forwardColumns(pixels, stride, coefficients);
  forwardColumns(pixels + 16, stride, coefficients + 16);
  transpose(coefficients, HALF_DONE);
  forwardColumns(HALF_DONE, 32, coefficients);
  forwardColumns(HALF_DONE + 16, 32, coefficients + 16);
}
