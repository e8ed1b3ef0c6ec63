// Draws bicubic patches into a map of positions, each as enough triangles to be true to it.
import { canvas, fillTriangle, MARGIN, UNCLAIMED } from "./triangle";

/** The most that a triangle strays from its patch for each kind of bend, in the map's pixels. */
const TOLERANCE: f32 = 0.03;
const MOST_STEPS = 192;

/** The patch in hand, as 4 rows of 4 vertices. */
const NET = memory.data(16 * 16, 16);
/** The curves across it, below and above one row of triangles. */
const CURVES = memory.data(8 * 16, 16);

/** Starts a map of this box. Until a patch covers it, a pixel has its own place, or with `isOpen`, NaN. */
export function clearMap(
  xs: usize,
  ys: usize,
  ranks: usize,
  left: i32,
  bottom: i32,
  width: i32,
  height: i32,
  pixelSize: f32,
  isOpen: bool,
): void {
  canvas.xs = xs;
  canvas.ys = ys;
  canvas.ranks = ranks;
  canvas.left = left;
  canvas.bottom = bottom;
  canvas.width = width;
  canvas.height = height;
  canvas.pixelSize = pixelSize;
  const scale = f32x4.splat(isOpen ? NaN : pixelSize);
  for (let row = 0; row < height; row++) {
    const y = f32x4.mul(f32x4.splat(<f32>(bottom + row) + 0.5), scale);
    for (let column = 0; column < width; column += 4) {
      const at = <usize>(row * width + column) * 4;
      v128.store(xs + at, f32x4.mul(f32x4.add(f32x4.splat(<f32>(left + column)), f32x4(0.5, 1.5, 2.5, 3.5)), scale));
      v128.store(ys + at, y);
      v128.store(ranks + at, f32x4.splat(UNCLAIMED));
    }
  }
}

function mix(a: v128, b: v128, share: v128): v128 {
  return f32x4.add(a, f32x4.mul(f32x4.sub(b, a), share));
}

/** Of the Bézier whose four control points are `step` bytes apart. */
function placeOn(curve: usize, step: usize, share: f32): v128 {
  if (share === 1) return v128.load(curve + 3 * step);
  const shares = f32x4.splat(share);
  const b = v128.load(curve + step);
  const c = v128.load(curve + 2 * step);
  const bc = mix(b, c, shares);
  const abc = mix(mix(v128.load(curve), b, shares), bc, shares);
  return mix(abc, mix(bc, mix(c, v128.load(curve + 3 * step), shares), shares), shares);
}

/** Whether all that these control points enclose lies outside the map. */
function misses(points: usize, count: usize): bool {
  let low = v128.load(points);
  let high = low;
  for (let at: usize = 1; at < count; at++) {
    low = f32x4.pmin(low, v128.load(points + at * 16));
    high = f32x4.pmax(high, v128.load(points + at * 16));
  }
  return (
    f32x4.extract_lane(high, 0) + MARGIN < <f32>canvas.left ||
    f32x4.extract_lane(high, 1) + MARGIN < <f32>canvas.bottom ||
    f32x4.extract_lane(low, 0) - MARGIN > <f32>(canvas.left + canvas.width) ||
    f32x4.extract_lane(low, 1) - MARGIN > <f32>(canvas.bottom + canvas.height)
  );
}

/** The net's largest second difference, over a step of `first` and then one of `second`. A step is 1 across, or 4 up. */
function bendOf(first: i32, second: i32): f32 {
  const both = first + second;
  let most = f32x4.splat(0);
  for (let row = 0; row + (both >> 2) < 4; row++) {
    for (let column = 0; column + (both & 3) < 4; column++) {
      const at = NET + (row * 4 + column) * 16;
      const before = f32x4.sub(v128.load(at + first * 16), v128.load(at));
      const after = f32x4.sub(v128.load(at + both * 16), v128.load(at + second * 16));
      most = f32x4.pmax(most, f32x4.abs(f32x4.sub(after, before)));
    }
  }
  const ofWays = max(f32x4.extract_lane(most, 2), f32x4.extract_lane(most, 3)) / canvas.pixelSize;
  return max(ofWays, max(f32x4.extract_lane(most, 0), f32x4.extract_lane(most, 1)));
}

/** In n steps, a cubic strays by at most 3/4 of its bend over n², and a twisted patch by 9/4 of its twist over n². */
function stepsFor(bend: f32, twist: f32): i32 {
  const steps = ceil(sqrt(max<f32>(0.75 * bend, 2.25 * twist) / TOLERANCE));
  return <i32>max<f32>(1, min(steps, <f32>MOST_STEPS));
}

function drawNet(): void {
  const twist = bendOf(1, 4);
  const across = stepsFor(bendOf(1, 1), twist);
  const up = stepsFor(bendOf(4, 4), twist);
  for (let row = 0; row < up; row++) {
    for (let at = 0; at < 8; at++)
      v128.store(CURVES + at * 16, placeOn(NET + (at & 3) * 16, 64, <f32>(row + (at >> 2)) / <f32>up));
    if (misses(CURVES, 8)) continue;
    let below = v128.load(CURVES);
    let above = v128.load(CURVES, 64);
    for (let column = 1; column <= across; column++) {
      const nextBelow = placeOn(CURVES, 16, <f32>column / <f32>across);
      const nextAbove = placeOn(CURVES + 64, 16, <f32>column / <f32>across);
      fillTriangle(below, nextBelow, above);
      fillTriangle(nextAbove, above, nextBelow);
      below = nextBelow;
      above = nextAbove;
    }
  }
}

/**
 * Draws the patches where they lie `to` of the way from source to target. Each pixel gets the place that it has `from`
 * of the way. A patch is 16 control points, each a source and the way from there to its target.
 */
export function drawPatches(patches: usize, count: i32, from: f32, to: f32): void {
  const shares = f32x4(to, to, from - to, from - to);
  const sizes = f32x4(canvas.pixelSize, canvas.pixelSize, 1, 1);
  for (let patch = 0; patch < count; patch++) {
    for (let at = 0; at < 16; at++) {
      const point = patches + (patch * 16 + at) * 16;
      const moved = f32x4.add(v128.load64_zero(point), f32x4.mul(v128.load64_splat(point, 8), shares));
      v128.store(NET + at * 16, f32x4.div(moved, sizes));
    }
    if (!misses(NET, 16)) drawNet();
  }
}
