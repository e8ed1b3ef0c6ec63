// Coverage is measured at 64 places in each pixel. No two share a row or a column, so an upright edge is placed within
// 1/128 of a pixel. They are in order of their distance from the pixel's centre, on which the first all but lies.

export const SAMPLES = 64;
export const ALL: u64 = u64.MAX_VALUE;
/** The samples form a lattice, in which each column is this many rows above the one before. */
const RISE = 19;

const ACROSS = memory.data(SAMPLES * 4, 16);
const UP = memory.data(SAMPLES * 4, 16);

export function sampleX(sample: i32): f64 {
  return load<f32>(ACROSS + 4 * sample);
}

export function sampleY(sample: i32): f64 {
  return load<f32>(UP + 4 * sample);
}

function placeSamples(): void {
  for (let column = 0; column < SAMPLES; column++) {
    const x = (<f64>column + 0.5) / SAMPLES - 0.5;
    const y = (<f64>((column * RISE) % SAMPLES) + 0.5) / SAMPLES - 0.5;
    let at = column;
    for (; at > 0 && sampleX(at - 1) * sampleX(at - 1) + sampleY(at - 1) * sampleY(at - 1) > x * x + y * y; at--) {
      store<f32>(ACROSS + 4 * at, <f32>sampleX(at - 1));
      store<f32>(UP + 4 * at, <f32>sampleY(at - 1));
    }
    store<f32>(ACROSS + 4 * at, <f32>x);
    store<f32>(UP + 4 * at, <f32>y);
  }
}

placeSamples();

/** Half of this nearly fills 16 bits. */
const STEPS: f64 = 65000;

function heightsOfFour(at: usize, a: v128, b: v128): v128 {
  const heights = f32x4.add(f32x4.mul(v128.load(ACROSS + at), a), f32x4.mul(v128.load(UP + at), b));
  // Adding this leaves the nearest whole number in the low bits.
  const magic = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(heights, magic), magic);
}

/** Fills 128 bytes with a x + b y at each sample, where |a| + |b| is 1. */
export function measureSamples(table: usize, a: f64, b: f64): void {
  const across = f32x4.splat(<f32>(a * STEPS));
  const up = f32x4.splat(<f32>(b * STEPS));
  for (let at: usize = 0; at < <usize>SAMPLES * 2; at += 16) {
    const low = heightsOfFour(2 * at, across, up);
    v128.store(table + at, i16x8.narrow_i32x4_s(low, heightsOfFour(2 * at + 16, across, up)));
  }
}

function sixteenAbove(at: usize, limit: v128): u64 {
  const low = i16x8.gt_s(v128.load(at), limit);
  return <u64>i8x16.bitmask(i8x16.narrow_i16x8_s(low, i16x8.gt_s(v128.load(at, 16), limit)));
}

/** The samples whose entry in that table is above a height from -0.5 to 0.5. */
export function samplesAbove(table: usize, height: f64): u64 {
  const limit = i16x8.splat(<i16>(<i32>(height * STEPS)));
  const low = sixteenAbove(table, limit) | (sixteenAbove(table + 32, limit) << 16);
  return low | (sixteenAbove(table + 64, limit) << 32) | (sixteenAbove(table + 96, limit) << 48);
}
