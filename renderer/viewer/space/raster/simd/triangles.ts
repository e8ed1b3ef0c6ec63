import { drawSpan } from "./spans";
import { height, width } from "./target";
import { BLENDED, cutEdge, distanceTo, isBroken, OUTSIDE, SIDES, TEXTURE, VERTEX_BYTES, X, Y } from "./vertices";

/** Each side adds at most two vertices, and one corner. The rest is room for rounding. */
const MOST_CORNERS: i32 = 32;
const cutVertices = memory.data(MOST_CORNERS * SIDES * 64, 16);
const cornerLists = memory.data(MOST_CORNERS * 2 * 4);

/** The first pixel whose middle is at or past this place. Triangles that share an edge so share no pixel, and miss none. */
function pixelFrom(place: f32, size: i32): i32 {
  return min(max(i32(ceil(place - 0.5)), 0), size);
}

function slopeOf(upper: usize, lower: usize): f32 {
  return (load<f32>(lower, X) - load<f32>(upper, X)) / (load<f32>(lower, Y) - load<f32>(upper, Y));
}

function crossingOf(upper: usize, slope: f32, y: f32): f32 {
  return load<f32>(upper, X) + slope * (y - load<f32>(upper, Y));
}

function scaled(vector: v128, by: f32): v128 {
  return f32x4.mul(vector, f32x4.splat(by));
}

/** Its corners are in order from the top. */
function drawSorted(a: usize, b: usize, c: usize, isMissed: bool): void {
  const top = pixelFrom(load<f32>(a, Y), height);
  const bottom = pixelFrom(load<f32>(c, Y), height);
  if (top === bottom) return;
  const bx = load<f32>(b, X) - load<f32>(a, X);
  const by = load<f32>(b, Y) - load<f32>(a, Y);
  const cx = load<f32>(c, X) - load<f32>(a, X);
  const cy = load<f32>(c, Y) - load<f32>(a, Y);
  const area = bx * cy - cx * by;
  if (area === 0) return;

  const origin = v128.load(a, BLENDED);
  const toB = f32x4.sub(v128.load(b, BLENDED), origin);
  const toC = f32x4.sub(v128.load(c, BLENDED), origin);
  const perX = scaled(f32x4.sub(scaled(toB, cy), scaled(toC, by)), 1 / area);
  const perY = scaled(f32x4.sub(scaled(toC, bx), scaled(toB, cx)), 1 / area);
  const longSlope = slopeOf(a, c);
  const upperSlope = slopeOf(a, b);
  const lowerSlope = slopeOf(b, c);
  for (let row = top; row < bottom; row++) {
    const y = f32(row) + 0.5;
    const one = pixelFrom(crossingOf(a, longSlope, y), width);
    const other = pixelFrom(y < load<f32>(b, Y) ? crossingOf(a, upperSlope, y) : crossingOf(b, lowerSlope, y), width);
    if (one === other) continue;
    const left = min(one, other);
    const offset = f32x4.add(scaled(perX, f32(left) + 0.5 - load<f32>(a, X)), scaled(perY, y - load<f32>(a, Y)));
    drawSpan(row, left, max(one, other), f32x4.add(origin, offset), perX, perY, isMissed);
  }
}

function drawInside(a: usize, b: usize, c: usize, isMissed: bool): void {
  const isInOrder = load<f32>(a, Y) <= load<f32>(b, Y);
  const upper = isInOrder ? a : b;
  const lower = isInOrder ? b : a;
  if (load<f32>(c, Y) < load<f32>(upper, Y)) drawSorted(c, upper, lower, isMissed);
  else if (load<f32>(c, Y) < load<f32>(lower, Y)) drawSorted(upper, c, lower, isMissed);
  else drawSorted(upper, lower, c, isMissed);
}

/** Cuts a triangle down to the view, one side at a time, and draws what is left as a fan. */
function drawCut(a: usize, b: usize, c: usize, isMissed: bool): void {
  let corners = cornerLists;
  let kept = cornerLists + MOST_CORNERS * 4;
  let count: usize = 3;
  let made = cutVertices;
  store<usize>(corners, a);
  store<usize>(corners, b, 4);
  store<usize>(corners, c, 8);
  for (let side = SIDES - 1; side >= 0; side--) {
    let end = kept;
    for (let index: usize = 0; index < count; index++) {
      const from = load<usize>(corners + index * 4);
      const to = load<usize>(corners + ((index + 1) % count) * 4);
      const isInside = distanceTo(side, from) >= 0;
      if (isInside) {
        store<usize>(end, from);
        end += 4;
      }
      if (isInside === distanceTo(side, to) >= 0) continue;
      cutEdge(made, isInside ? from : to, isInside ? to : from, side);
      store<usize>(end, made);
      end += 4;
      made += VERTEX_BYTES;
    }
    count = (end - kept) / 4;
    const spare = corners;
    corners = kept;
    kept = spare;
  }
  for (let at = corners + 8; at < corners + count * 4; at += 4)
    drawInside(load<usize>(corners), load<usize>(at - 4), load<usize>(at), isMissed);
}

function textureOf(vertex: usize, part: usize): f64 {
  return load<f32>(vertex + part * 4, TEXTURE);
}

/** Above 0 if the corners go anticlockwise in the texture, as they do when a projector sees the triangle's front. */
function windingOf(a: usize, b: usize, c: usize): f64 {
  let sum: f64 = 0;
  for (let part: usize = 0; part < 3; part++) {
    const next = (part + 1) % 3;
    const last = (part + 2) % 3;
    sum += textureOf(a, part) * (textureOf(b, next) * textureOf(c, last) - textureOf(b, last) * textureOf(c, next));
  }
  return sum;
}

/** With a `facing` of 1 or -1, the texture reaches only the triangles whose winding in it has that sign. */
export function drawTriangles(vertices: usize, indexes: usize, count: usize, facing: f64): void {
  for (let at = indexes; at < indexes + count * 12; at += 12) {
    const a = vertices + load<u32>(at) * VERTEX_BYTES;
    const b = vertices + load<u32>(at, 4) * VERTEX_BYTES;
    const c = vertices + load<u32>(at, 8) * VERTEX_BYTES;
    if (load<i32>(a, OUTSIDE) & load<i32>(b, OUTSIDE) & load<i32>(c, OUTSIDE)) continue;
    const isMissed = facing !== 0 && windingOf(a, b, c) * facing < 0;
    if (!(load<i32>(a, OUTSIDE) | load<i32>(b, OUTSIDE) | load<i32>(c, OUTSIDE))) drawInside(a, b, c, isMissed);
    else if (!isBroken(a) && !isBroken(b) && !isBroken(c)) drawCut(a, b, c, isMissed);
  }
}
