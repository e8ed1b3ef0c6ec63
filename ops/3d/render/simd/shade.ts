import { linesThrough } from "./edges";
import { PAGE_STRIDE } from "./pages";
import { Job, Plane, Surface, Triangle } from "./records";
import { ALL, sampleX, sampleY } from "./samples";
import { Sampler, sampleTexture } from "./texture";

const PLANES = memory.data(10 * 24, 8);
/** On screen, and all divided by the screen's w: the texture's x, y and w, the projector's depth, and 1. */
const S = changetype<Plane>(PLANES);
const T = changetype<Plane>(PLANES + 24);
const Q = changetype<Plane>(PLANES + 48);
const DEPTH = changetype<Plane>(PLANES + 72);
const ONE = changetype<Plane>(PLANES + 96);
/** The last two in the texture, divided by its w, and the three lines that they are made of. */
const DEPTH_IN_TEXTURE = changetype<Plane>(PLANES + 120);
const ONE_IN_TEXTURE = changetype<Plane>(PLANES + 144);
const LINES = changetype<Plane>(PLANES + 168);

/** A surface hides another from the projector only if it is nearer by this share of the depth. */
const DEPTH_TOLERANCE: f64 = 1e-3;

let needsDepth = false;

/** Makes this the triangle to shade. Gives false if the projector does not reach its side. */
export function startShading(triangle: Triangle, surface: Surface): bool {
  const p = triangle.onTexture(0);
  const q = triangle.onTexture(1);
  const r = triangle.onTexture(2);
  S.combine(triangle.shares, p.x, q.x, r.x);
  T.combine(triangle.shares, p.y, q.y, r.y);
  Q.combine(triangle.shares, p.w, q.w, r.w);
  DEPTH.combine(triangle.shares, p.depth, q.depth, r.depth);
  ONE.combine(triangle.shares, 1, 1, 1);
  const isInRange =
    min(p.depth, min(q.depth, r.depth)) > surface.near && max(p.depth, max(q.depth, r.depth)) < surface.far;
  needsDepth = !isInRange || surface.depthMap >= 0;
  if (surface.facing === 0 && surface.depthMap < 0) return true;
  const area = linesThrough(LINES, p, q, r);
  DEPTH_IN_TEXTURE.combine(LINES, p.depth / area, q.depth / area, r.depth / area);
  ONE_IN_TEXTURE.combine(LINES, 1 / area, 1 / area, 1 / area);
  return surface.facing === 0 || area * surface.facing > 0;
}

/** How much of a footprint that is `size` long lies between two ends. */
function shareBetween(low: i32, high: i32, place: f64, size: f64): f64 {
  const inside = min(place - low, 0.5 * size) + min(<f64>high - place, 0.5 * size);
  return inside >= size ? 1 : inside > 0 ? inside / size : 0;
}

function isLit(at: usize, depth: f32): f64 {
  const seen = load<f32>(at);
  return seen === 0 || !(seen < depth) ? 1 : 0;
}

/** How much of a point the projector sees past what is nearer to it. */
function litShare(job: Job, surface: Surface, place: v128, depth: f64, w: f64): f64 {
  const level = changetype<Sampler>(job.level(surface.depthMap));
  const held = level.within(place);
  const whole = f64x2.floor(held);
  const at = level.texel(job, whole);
  // The four depths were taken up to a texel and a half away, where this very surface may be nearer.
  const slope = abs(DEPTH_IN_TEXTURE.a - depth * ONE_IN_TEXTURE.a) + abs(DEPTH_IN_TEXTURE.b - depth * ONE_IN_TEXTURE.b);
  const nearest = <f32>(depth * (1 - DEPTH_TOLERANCE) - 1.5 * slope * w);
  const x = f64x2.extract_lane(f64x2.sub(held, whole), 0);
  const low = isLit(at, nearest) + x * (isLit(at + 16, nearest) - isLit(at, nearest));
  const above = at + PAGE_STRIDE;
  const high = isLit(above, nearest) + x * (isLit(above + 16, nearest) - isLit(above, nearest));
  return low + f64x2.extract_lane(f64x2.sub(held, whole), 1) * (high - low);
}

function pair(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

/**
 * The triangle's colour for a pixel. It is taken at the pixel's centre even if that lies outside the triangle, so
 * that neighbours in one plane agree. Only near the plane's horizon is it taken at a covered sample.
 */
export function shade(job: Job, surface: Surface, column: i32, row: i32, mask: u64): v128 {
  if (surface.levelCount === 0) return f32x4(0, 0, 0, 1);
  let x = <f64>column + 0.5;
  let y = <f64>row + 0.5;
  if (mask !== ALL && ONE.at(x, y) < abs(ONE.a) + abs(ONE.b)) {
    x += sampleX(<i32>ctz(mask));
    y += sampleY(<i32>ctz(mask));
  }
  const scale = f64x2.splat(1 / Q.at(x, y));
  const place = f64x2.mul(pair(S.at(x, y), T.at(x, y)), scale);
  const right = f64x2.mul(f64x2.sub(pair(S.a, T.a), f64x2.mul(place, f64x2.splat(Q.a))), scale);
  const up = f64x2.mul(f64x2.sub(pair(S.b, T.b), f64x2.mul(place, f64x2.splat(Q.b))), scale);

  let share: f64 = 1;
  if (surface.right > surface.left) {
    // The footprint's size across and up, less a little so that rounding takes nothing off the frame's last pixel.
    const size = f64x2.mul(f64x2.sqrt(f64x2.add(f64x2.mul(right, right), f64x2.mul(up, up))), f64x2.splat(0.9999));
    share =
      shareBetween(surface.left, surface.right, f64x2.extract_lane(place, 0), f64x2.extract_lane(size, 0)) *
      shareBetween(surface.bottom, surface.top, f64x2.extract_lane(place, 1), f64x2.extract_lane(size, 1));
  }
  if (needsDepth && share > 0) {
    const w = 1 / ONE.at(x, y);
    const depth = DEPTH.at(x, y) * w;
    if (!(depth > surface.near && depth <= surface.far)) share = 0;
    else if (surface.depthMap >= 0) share *= litShare(job, surface, place, depth, Q.at(x, y) * w);
  }
  if (share === 0) return f32x4.splat(0);
  return f32x4.mul(sampleTexture(job, surface, place, right, up), f32x4.splat(<f32>share));
}
