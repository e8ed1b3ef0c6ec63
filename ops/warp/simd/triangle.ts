// Fills triangles into a map. A vertex is a vector of its place in the map, and the way from there to its position.

/** The planes and the box of the map that is being drawn. */
@unmanaged
class Canvas {
  xs: usize;
  ys: usize;
  /** Of each pixel, how strong a claim has been made on it so far. */
  ranks: usize;
  left: i32;
  bottom: i32;
  width: i32;
  height: i32;
  pixelSize: f32;
}

export const canvas = changetype<Canvas>(memory.data(<i32>offsetof<Canvas>()));

/** Neighbouring patches are cut into different triangles. Each reaches this many pixels out, to close the cracks. */
export const MARGIN: f32 = 0.4;
export const UNCLAIMED: f32 = -2;
/** A triangle's margin takes only the pixels that lie inside no triangle. */
const IN_MARGIN: f32 = -1;
const ROUNDING: f32 = 1e-4;

function along(first: v128, u: v128, toSecond: v128, v: v128, toThird: v128): v128 {
  return f32x4.add(first, f32x4.add(f32x4.mul(u, toSecond), f32x4.mul(v, toThird)));
}

/** In the margin of a sliver, weights grow without bound. */
function held(weight: v128): v128 {
  return f32x4.pmin(f32x4.splat(1.5), f32x4.pmax(f32x4.splat(-0.5), weight));
}

function storeWhere(at: usize, values: v128, mask: v128): void {
  v128.store(at, v128.bitselect(values, v128.load(at), mask));
}

/** Where the picture folds over itself, the part that has moved furthest shows, whatever the order of drawing. */
export function fillTriangle(a: v128, b: v128, c: v128): void {
  const low = f32x4.ceil(f32x4.sub(f32x4.pmin(a, f32x4.pmin(b, c)), f32x4.splat(0.5 + MARGIN)));
  const high = f32x4.floor(f32x4.add(f32x4.pmax(a, f32x4.pmax(b, c)), f32x4.splat(0.5 + MARGIN)));
  const starts = i32x4.trunc_sat_f32x4_s(low);
  const ends = i32x4.trunc_sat_f32x4_s(high);
  const left = max(canvas.left, i32x4.extract_lane(starts, 0));
  const bottom = max(canvas.bottom, i32x4.extract_lane(starts, 1));
  const right = min(canvas.left + canvas.width, i32x4.extract_lane(ends, 0));
  const top = min(canvas.bottom + canvas.height, i32x4.extract_lane(ends, 1));
  if (left >= right || bottom >= top) return;

  const ab = f32x4.sub(b, a);
  const ac = f32x4.sub(c, a);
  const abX = f32x4.extract_lane(ab, 0);
  const abY = f32x4.extract_lane(ab, 1);
  const acX = f32x4.extract_lane(ac, 0);
  const acY = f32x4.extract_lane(ac, 1);
  const area = abX * acY - abY * acX;
  if (!(abs(area) > 1e-9)) return;

  // The weights of b and c are u and v. Each is below 0 beyond the side that faces its vertex.
  const scale: f32 = 1 / area;
  const reach = -MARGIN * abs(scale);
  const leastU = f32x4.splat(reach * sqrt(acX * acX + acY * acY));
  const leastV = f32x4.splat(reach * sqrt(abX * abX + abY * abY));
  const leastW = f32x4.splat(reach * sqrt((acX - abX) * (acX - abX) + (acY - abY) * (acY - abY)));
  const uPerX = f32x4.splat(acY * scale);
  const vPerX = f32x4.splat(-abY * scale);
  const aX = f32x4.splat(f32x4.extract_lane(a, 0));
  const pixelSize = f32x4.splat(canvas.pixelSize);
  const rights = f32x4.splat(<f32>right);
  const xs = canvas.xs;
  const ys = canvas.ys;
  const ranks = canvas.ranks;

  for (let row = bottom; row < top; row++) {
    const y = <f32>row + 0.5;
    const uOfRow = f32x4.splat((y - f32x4.extract_lane(a, 1)) * -acX * scale);
    const vOfRow = f32x4.splat((y - f32x4.extract_lane(a, 1)) * abX * scale);
    const centreY = f32x4.splat(y * canvas.pixelSize);
    const start = (row - canvas.bottom) * canvas.width - canvas.left;
    for (let column = left; column < right; column += 4) {
      const x = f32x4.add(f32x4.splat(<f32>column), f32x4(0.5, 1.5, 2.5, 3.5));
      const u = f32x4.add(uOfRow, f32x4.mul(f32x4.sub(x, aX), uPerX));
      const v = f32x4.add(vOfRow, f32x4.mul(f32x4.sub(x, aX), vPerX));
      const w = f32x4.sub(f32x4.splat(1), f32x4.add(u, v));
      const isNear = v128.and(
        v128.and(f32x4.ge(u, leastU), f32x4.ge(v, leastV)),
        v128.and(f32x4.ge(w, leastW), f32x4.lt(x, rights)),
      );
      if (!v128.any_true(isNear)) continue;

      const heldU = inline.always(held(u));
      const heldV = inline.always(held(v));
      const wayX = inline.always(along(third(a), heldU, third(ab), heldV, third(ac)));
      const wayY = inline.always(along(fourth(a), heldU, fourth(ab), heldV, fourth(ac)));
      const isInside = f32x4.ge(f32x4.pmin(u, f32x4.pmin(v, w)), f32x4.splat(-ROUNDING));
      const moved = f32x4.add(f32x4.mul(wayX, wayX), f32x4.mul(wayY, wayY));
      const rank = v128.bitselect(moved, f32x4.splat(IN_MARGIN), isInside);
      const at = <usize>(start + column) * 4;
      const wins = v128.and(isNear, f32x4.gt(rank, v128.load(ranks + at)));
      inline.always(storeWhere(ranks + at, rank, wins));
      inline.always(storeWhere(xs + at, f32x4.add(f32x4.mul(x, pixelSize), wayX), wins));
      inline.always(storeWhere(ys + at, f32x4.add(centreY, wayY), wins));
    }
  }
}

function third(vertex: v128): v128 {
  return v128.shuffle<f32>(vertex, vertex, 2, 2, 2, 2);
}

function fourth(vertex: v128): v128 {
  return v128.shuffle<f32>(vertex, vertex, 3, 3, 3, 3);
}
