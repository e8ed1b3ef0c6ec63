// Filters a texture over a pixel's footprint, which is an ellipse. Its width picks the level, and a row of taps under
// a tent covers its length. Every sum is taken as differences from one texel, so an even colour stays exact.
import { lerp } from "../../../shared/simd/vectors";
import { PAGE_STRIDE, texelAt } from "./pages";
import { Filter, Job, Level, Surface } from "./records";

/** A longer footprint is widened, which bounds the number of taps. `reach.ts` counts on `SHARPEN`. */
const MOST_STRETCH: f32 = 16;
/** The levels are softer than a pixel need be, so a footprint is taken to be this much narrower. */
const SHARPEN: f32 = 0.8;
const LEAST_WEIGHT: f32 = 0.02;

/** Catmull-Rom, between `b` and `c`. */
function spline(a: v128, b: v128, c: v128, d: v128, t: f32): v128 {
  const before = f32x4.mul(f32x4.sub(a, b), f32x4.splat(-0.5 * t * (1 - t) * (1 - t)));
  const next = f32x4.mul(f32x4.sub(c, b), f32x4.splat(t * (0.5 + t * (2 - 1.5 * t))));
  const after = f32x4.mul(f32x4.sub(d, b), f32x4.splat(-0.5 * t * t * (1 - t)));
  return f32x4.add(b, f32x4.add(next, f32x4.add(before, after)));
}

function splineOfRow(at: usize, t: f32): v128 {
  return spline(v128.load(at - 16), v128.load(at), v128.load(at, 16), v128.load(at, 32), t);
}

function keysAt(at: usize, x: f32, y: f32): v128 {
  const below = splineOfRow(at - PAGE_STRIDE, x);
  return spline(below, splineOfRow(at, x), splineOfRow(at + PAGE_STRIDE, x), splineOfRow(at + 2 * PAGE_STRIDE, x), y);
}

/** The loops over taps are the renderer's hottest, and only methods can be marked for inlining. */
@unmanaged
export class Sampler extends Level {
  /** A place in the level's texels, held within its box and counted from its first texel's centre. NaN gives 0. */
  @inline
  within(place: v128): v128 {
    const box = v128.load(changetype<usize>(this));
    const first = f64x2.add(f64x2.convert_low_i32x4_s(box), f64x2.splat(0.5));
    const last = f64x2.sub(f64x2.convert_low_i32x4_s(v128.shuffle<f64>(box, box, 1, 1)), f64x2.splat(1));
    return f64x2.pmin(last, f64x2.pmax(f64x2.splat(0), f64x2.sub(place, first)));
  }

  /** Where the texel at a pair of whole numbers lies. */
  @inline
  texel(job: Job, whole: v128): usize {
    // Adding this leaves each number in the low word of its double.
    const bits = f64x2.add(whole, f64x2.splat(4503599627370496));
    return texelAt(job, this, i32x4.extract_lane(bits, 0), i32x4.extract_lane(bits, 2));
  }

  @inline
  tap(job: Job, place: v128, filter: Filter): v128 {
    const held = this.within(place);
    const whole = f64x2.floor(held);
    const at = this.texel(job, whole);
    let part = f32x4.demote_f64x2_zero(f64x2.sub(held, whole));
    if (filter === Filter.Keys) return keysAt(at, f32x4.extract_lane(part, 0), f32x4.extract_lane(part, 1));
    if (filter === Filter.Cubic)
      part = f32x4.mul(f32x4.mul(part, part), f32x4.sub(f32x4.splat(3), f32x4.add(part, part)));
    const across = v128.shuffle<f32>(part, part, 0, 0, 0, 0);
    const low = lerp(v128.load(at), v128.load(at, 16), across);
    const high = lerp(v128.load(at + PAGE_STRIDE), v128.load(at + PAGE_STRIDE, 16), across);
    return lerp(low, high, v128.shuffle<f32>(part, part, 1, 1, 1, 1));
  }
}

/** Taps `step` apart, whose weights fall by `fall` at each. Both vectors are in the texels of the finest level. */
function tapsAlong(job: Job, surface: Surface, index: i32, place: v128, step: v128, fall: f32): v128 {
  const level = changetype<Sampler>(job.level(surface.firstLevel + index));
  const scale = i64x2.splat((<i64>(1023 - index)) << 52);
  const centre = f64x2.mul(place, scale);
  const middle = level.tap(job, centre, index === 0 ? job.filter : Filter.Linear);
  let weight: f32 = <f32>1 - LEAST_WEIGHT - fall;
  if (!(weight > 0)) return middle;
  const stride = f64x2.mul(step, scale);
  let sum = f32x4.splat(0);
  let total: f32 = 1;
  for (let offset = stride; weight > 0; weight -= fall) {
    const ahead = f32x4.sub(level.tap(job, f64x2.add(centre, offset), Filter.Linear), middle);
    const behind = f32x4.sub(level.tap(job, f64x2.sub(centre, offset), Filter.Linear), middle);
    sum = f32x4.add(sum, f32x4.mul(f32x4.add(ahead, behind), f32x4.splat(weight)));
    total += weight * 2;
    offset = f64x2.add(offset, stride);
  }
  return f32x4.add(middle, f32x4.mul(sum, f32x4.splat(1 / total)));
}

/** The colour at `place`, given how far that moves for a pixel to the right, and for one up. */
export function sampleTexture(job: Job, surface: Surface, place: v128, right: v128, up: v128): v128 {
  const finest = changetype<Sampler>(job.level(surface.firstLevel));
  if (job.filter === Filter.Impulse) return v128.load(finest.texel(job, f64x2.nearest(finest.within(place))));

  const squares = f64x2.add(f64x2.mul(right, right), f64x2.mul(up, up));
  const across = <f32>f64x2.extract_lane(squares, 0);
  const along = <f32>f64x2.extract_lane(squares, 1);
  const mixed = <f32>(
    (f64x2.extract_lane(right, 0) * f64x2.extract_lane(right, 1) +
      f64x2.extract_lane(up, 0) * f64x2.extract_lane(up, 1))
  );
  const mean = (across + along) * 0.5;
  const lean = (across - along) * 0.5;
  const spread = sqrt(lean * lean + mixed * mixed);
  if (!(mean + spread > 1 + LEAST_WEIGHT)) return finest.tap(job, place, job.filter);

  const length = sqrt(min<f32>(mean + spread, 1e16));
  const narrowest = mean - spread > 1 ? sqrt(min<f32>(mean - spread, 1e16)) : <f32>1;
  const width = max(narrowest, length / MOST_STRETCH);
  const x = lean > 0 ? spread + lean : mixed;
  const y = lean > 0 ? mixed : spread - lean;
  const scale = width / sqrt(x * x + y * y + <f32>1e-30);
  const step = f64x2.replace_lane(f64x2.splat(<f64>(x * scale)), 1, <f64>(y * scale));

  // The exponent of a float is the level, and what is left says how far it is to the next.
  const bits = reinterpret<i32>(max<f32>(1, width * SHARPEN)) - reinterpret<i32>(<f32>1);
  const index = min(bits >> 23, surface.levelCount - 1);
  const finer = tapsAlong(job, surface, index, place, step, width / length);
  if (bits === 0 || index === surface.levelCount - 1) return finer;
  const coarser = tapsAlong(job, surface, index + 1, place, step, width / length);
  return lerp(finer, coarser, f32x4.splat(<f32>(bits & 0x7fffff) / 0x800000));
}
