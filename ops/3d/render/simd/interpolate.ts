import { Job, Pixel } from "./records";

/** A corner's values are two sets of four doubles. */
const CORNER_BYTES = 64;

export enum Reading {
  /** The third value, to one plane. */
  Depth,
  /** The first three values, to three planes. */
  Point,
  /** The same, scaled to a length of 1. */
  Direction,
  /** Each set is a pixel, as (x, y, depth, w). The way from the first to the second goes to two planes. */
  Vector,
}

function twoAt(at: usize, pixel: Pixel): v128 {
  const first = v128.load(at);
  const toSecond = f64x2.mul(f64x2.sub(v128.load(at, CORNER_BYTES), first), f64x2.splat(pixel.second));
  const toThird = f64x2.mul(f64x2.sub(v128.load(at, 2 * CORNER_BYTES), first), f64x2.splat(pixel.third));
  return f64x2.add(first, f64x2.add(toSecond, toThird));
}

/** Writes the value at each pixel's picked point. `values` holds the three corners of each of the tile's triangles. */
export function interpolate(job: Job, target: usize, values: usize, reading: Reading): void {
  for (let y = job.bottom; y < job.top; y++) {
    for (let x = job.left; x < job.right; x++) {
      const pixel = job.pixel(x, y);
      if (pixel.picked < 0) continue;
      const from = values + pixel.picked * 3 * CORNER_BYTES;
      const to = target + job.offsetOf(x, y);
      const last = twoAt(from + 16, pixel);
      let third = f64x2.extract_lane(last, 0);
      if (reading === Reading.Depth) {
        store<f32>(to, <f32>third);
        continue;
      }
      let pair = twoAt(from, pixel);
      if (reading === Reading.Vector) {
        const laterW = f64x2.extract_lane(twoAt(from + 48, pixel), 1);
        if (!(laterW > 0)) continue;
        const later = f64x2.div(twoAt(from + 32, pixel), f64x2.splat(laterW));
        pair = f64x2.sub(later, f64x2.div(pair, f64x2.splat(f64x2.extract_lane(last, 1))));
      } else if (reading === Reading.Direction) {
        const squares = f64x2.mul(pair, pair);
        const length = sqrt(f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1) + third * third);
        if (!(length > 0)) continue;
        pair = f64x2.div(pair, f64x2.splat(length));
        third /= length;
      }
      store<f32>(to, <f32>f64x2.extract_lane(pair, 0));
      store<f32>(to + job.step, <f32>f64x2.extract_lane(pair, 1));
      if (reading !== Reading.Vector) store<f32>(to + 2 * job.step, <f32>third);
    }
  }
}
