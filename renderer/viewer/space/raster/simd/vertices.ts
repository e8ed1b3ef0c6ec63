import { height, nearestDepth, width } from "./target";

// A placed vertex has these fields. PLACE is (x·w, y·w, depth, w), and TEXTURE is (u·q, v·q, q, nearness·w). BLENDED is
// TEXTURE over w, which changes evenly on the screen. OUTSIDE has a bit for each side of the view that it lies beyond.
export const PLACE: usize = 0;
export const TEXTURE: usize = 16;
export const BLENDED: usize = 32;
export const X: usize = 48;
export const Y: usize = 52;
export const OUTSIDE: usize = 56;
export const VERTEX_BYTES: usize = 64;

/** The left, right, top and bottom of the picture, and the near plane. */
export const SIDES: i32 = 5;

/** How far inside one side of the view a vertex is. */
export function distanceTo(side: i32, vertex: usize): f32 {
  if (side === 4) return load<f32>(vertex, 8) - nearestDepth;
  const along = load<f32>(vertex + usize(side >> 1) * 4);
  return side & 1 ? f32(side === 1 ? width : height) * load<f32>(vertex, 12) - along : along;
}

function storeVertex(vertex: usize, place: v128, texture: v128): void {
  const w = v128.shuffle<f32>(place, place, 3, 3, 3, 3);
  v128.store(vertex, place, PLACE);
  v128.store(vertex, texture, TEXTURE);
  v128.store(vertex, f32x4.div(texture, w), BLENDED);
  v128.store64_lane(vertex, f32x4.div(place, w), 0, X);
}

function between(from: usize, to: usize, share: v128): v128 {
  const start = v128.load(from);
  return f32x4.add(start, f32x4.mul(f32x4.sub(v128.load(to), start), share));
}

/** Makes the vertex where an edge leaves a side. Both triangles of the edge get the very same one. */
export function cutEdge(made: usize, inner: usize, outer: usize, side: i32): void {
  const inside = distanceTo(side, inner);
  const share = f32x4.splat(inside / (inside - distanceTo(side, outer)));
  storeVertex(made, between(inner + PLACE, outer + PLACE, share), between(inner + TEXTURE, outer + TEXTURE, share));
}

/** A matrix, by columns, times a point of two or three numbers. */
function transform(matrix: usize, point: usize, numbers: usize): v128 {
  let sum = f32x4.add(v128.load(matrix, 48), f32x4.mul(v128.load(matrix), v128.load32_splat(point)));
  sum = f32x4.add(sum, f32x4.mul(v128.load(matrix, 16), v128.load32_splat(point, 4)));
  return numbers === 2 ? sum : f32x4.add(sum, f32x4.mul(v128.load(matrix, 32), v128.load32_splat(point, 8)));
}

/**
 * `matrices` has two: from a position to PLACE, and from a vertex's `numbers` floats in `sources` to the texture.
 * A vertex's nearness is (`byDepth` × depth + `fixed`) / w.
 */
export function placeVertices(
  vertices: usize,
  count: usize,
  matrices: usize,
  positions: usize,
  sources: usize,
  numbers: usize,
  byDepth: f32,
  fixed: f32,
): void {
  for (let index: usize = 0; index < count; index++) {
    const vertex = vertices + index * VERTEX_BYTES;
    const place = transform(matrices, positions + index * 12, 3);
    const texture = transform(matrices + 64, sources + index * numbers * 4, numbers);
    storeVertex(vertex, place, f32x4.replace_lane(texture, 3, byDepth * f32x4.extract_lane(place, 2) + fixed));
    let outside = 0;
    // NaN lies beyond every side.
    for (let side = 0; side < SIDES; side++) outside |= i32(!(distanceTo(side, vertex) >= 0)) << side;
    store<i32>(vertex, outside, OUTSIDE);
  }
}

/** Whether its place is NaN or infinite. */
export function isBroken(vertex: usize): bool {
  const place = v128.load(vertex, PLACE);
  return !i32x4.all_true(f32x4.lt(f32x4.abs(place), f32x4.splat(f32.MAX_VALUE)));
}
