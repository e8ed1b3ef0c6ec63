// Lines and points. Surfaces hide them.
import { colours, doubled, height, mix, nearnesses, width } from "./target";
import { BLENDED, cutEdge, distanceTo, isBroken, OUTSIDE, SIDES, VERTEX_BYTES, X, Y } from "./vertices";

const NEARNESS: usize = BLENDED + 12;
/** No point is darker than this, so that it shows against the background. */
const DARKEST_POINT: i32 = 0xff505050;

const cutVertices = memory.data(SIDES * 64, 16);

function plot(x: i32, y: i32, nearness: f32, colour: i32, cover: f32): void {
  if (u32(x) >= u32(width) || u32(y) >= u32(height)) return;
  const at = usize(y * width + x) * 4;
  if (!(nearness >= load<f32>(nearnesses + at))) return;
  const opacity = i32(cover * f32((colour >>> 24) + 1));
  // See-through surfaces come later, and those behind a strong line must not cover it.
  if (opacity >= 128) store<f32>(nearnesses + at, nearness);
  const share = doubled(i32x4.splat(opacity));
  const mixed = inline.always(mix(v128.load32_zero(colours + at), i32x4.splat(colour), share));
  store<i32>(colours + at, i32x4.extract_lane(mixed, 0) | 0xff000000);
}

/** Steps along the line's longer axis, and shares it among the pixels that it covers across that. */
function drawInside(a: usize, b: usize, colour: i32, thickness: f32): void {
  const isSteep = abs(load<f32>(b, Y) - load<f32>(a, Y)) > abs(load<f32>(b, X) - load<f32>(a, X));
  const long = isSteep ? Y : X;
  const short = isSteep ? X : Y;
  const start = load<f32>(a + long);
  const end = load<f32>(b + long);
  const slope = (load<f32>(b + short) - load<f32>(a + short)) / (end - start);
  const nearing = (load<f32>(b, NEARNESS) - load<f32>(a, NEARNESS)) / (end - start);
  const half = (thickness * sqrt<f32>(1 + slope * slope)) / 2;
  const last = min(i32(ceil(max(start, end) - 0.5)), isSteep ? height : width);
  for (let step = max(i32(ceil(min(start, end) - 0.5)), 0); step < last; step++) {
    const gone = f32(step) + 0.5 - start;
    const middle = load<f32>(a + short) + slope * gone;
    const nearness = load<f32>(a, NEARNESS) + nearing * gone;
    if (!(abs(middle) < f32(width + height))) continue;
    for (let across = i32(floor(middle - half)); f32(across) < middle + half; across++) {
      const cover = min(f32(across + 1), middle + half) - max(f32(across), middle - half);
      inline.always(plot(isSteep ? across : step, isSteep ? step : across, nearness, colour, cover));
    }
  }
}

function drawLine(a: usize, b: usize, colour: i32, thickness: f32): void {
  if (load<i32>(a, OUTSIDE) & load<i32>(b, OUTSIDE)) return;
  if (load<i32>(a, OUTSIDE) | load<i32>(b, OUTSIDE)) {
    if (isBroken(a) || isBroken(b)) return;
    for (let side = SIDES - 1; side >= 0; side--) {
      const isInside = distanceTo(side, a) >= 0;
      if (isInside === distanceTo(side, b) >= 0) {
        if (isInside) continue;
        return;
      }
      const made = cutVertices + usize(side) * VERTEX_BYTES;
      cutEdge(made, isInside ? a : b, isInside ? b : a, side);
      if (isInside) b = made;
      else a = made;
    }
  }
  drawInside(a, b, colour, thickness);
}

/** Each two vertices are a line. The colour's alpha is its opacity. */
export function drawLines(vertices: usize, count: usize, colour: i32, thickness: f32): void {
  for (let at = vertices; at < vertices + count * VERTEX_BYTES; at += 2 * VERTEX_BYTES)
    drawLine(at, at + VERTEX_BYTES, colour, thickness);
}

export function drawEdges(vertices: usize, indexes: usize, count: usize, colour: i32, thickness: f32): void {
  for (let corner: usize = 0; corner < count * 3; corner++) {
    const next = corner % 3 === 2 ? corner - 2 : corner + 1;
    const from = vertices + load<u32>(indexes + corner * 4) * VERTEX_BYTES;
    drawLine(from, vertices + load<u32>(indexes + next * 4) * VERTEX_BYTES, colour, thickness);
  }
}

/** Squares, `size` pixels wide. Without `palette`, which has a colour for each, they take `colour`. */
export function drawPoints(vertices: usize, count: usize, palette: usize, colour: i32, size: i32): void {
  for (let index: usize = 0; index < count; index++) {
    const vertex = vertices + index * VERTEX_BYTES;
    if (load<i32>(vertex, OUTSIDE)) continue;
    const own = palette ? v128.load32_zero(palette + index * 4) : i32x4.splat(colour);
    const shown = i32x4.extract_lane(palette ? i8x16.max_u(own, i32x4.splat(DARKEST_POINT)) : own, 0);
    const nearness = load<f32>(vertex, NEARNESS);
    const left = i32(nearest(load<f32>(vertex, X) - f32(size) / 2));
    const top = i32(nearest(load<f32>(vertex, Y) - f32(size) / 2));
    for (let y = max(top, 0); y < min(top + size, height); y++) {
      for (let x = max(left, 0); x < min(left + size, width); x++) {
        const at = usize(y * width + x) * 4;
        if (!(nearness >= load<f32>(nearnesses + at))) continue;
        store<f32>(nearnesses + at, nearness);
        store<i32>(colours + at, shown);
      }
    }
  }
}
