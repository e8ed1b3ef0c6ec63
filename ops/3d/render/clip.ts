// Finds the part of a triangle that is in view. Only bounds are taken from it: the loops draw whole triangles.
import { CORNER } from "./layout.ts";
import type { Shot } from "./shot.ts";

const SIDES = 6;
/** Each side of the view can add a corner. */
export const POLYGON_ROOM = (3 + SIDES) * CORNER;

/** Above 0 for a corner on the inner side of one of the view's sides. */
function insideBy(corners: Float64Array, at: number, side: number, { box, near, far }: Shot): number {
  if (side === 0) return corners[at + 2]! - near;
  if (side === 1) return far - corners[at + 2]!;
  const beyond = corners[at + (side & 1)]! - box[side - 2]! * corners[at + 3]!;
  return side < 4 ? beyond : -beyond;
}

function cutAt(side: number, corners: Float64Array, count: number, shot: Shot): number {
  const whole = corners.slice(0, count * CORNER);
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const [from, to] = [index * CORNER, ((index + 1) % count) * CORNER];
    const [start, end] = [insideBy(whole, from, side, shot), insideBy(whole, to, side, shot)];
    const keep = (share: number): void => {
      for (let part = 0; part < CORNER; part++)
        corners[kept * CORNER + part] = whole[from + part]! + share * (whole[to + part]! - whole[from + part]!);
      kept++;
    };
    if (start >= 0) keep(0);
    if (start >= 0 !== end >= 0) keep(start / (start - end));
  }
  return Math.min(kept, POLYGON_ROOM / CORNER);
}

/** Cuts the triangle in `corners` down to what is in view, and gives how many corners are left. */
export function clipToView(corners: Float64Array, shot: Shot): number {
  let crossed = 0;
  for (let side = 0; side < SIDES; side++) {
    let inside = 0;
    for (let at = 0; at < 3 * CORNER; at += CORNER) if (insideBy(corners, at, side, shot) >= 0) inside++;
    if (inside === 0) return 0;
    if (inside < 3) crossed |= 1 << side;
  }
  let count = 3;
  for (let side = 0; crossed >> side !== 0; side++)
    if ((crossed >> side) & 1) count = cutAt(side, corners, count, shot);
  return count;
}

/** Writes the least and greatest x / w and y / w of some corners. Where any w is not above 0, there is no bound. */
export function findBounds(bounds: Float64Array, corners: Float64Array, start: number, count: number): void {
  bounds[0] = bounds[1] = Infinity;
  bounds[2] = bounds[3] = -Infinity;
  for (let at = start; at < count * CORNER; at += CORNER) {
    const w = corners[at + 3]!;
    for (let axis = 0; axis < 2; axis++) {
      const place = corners[at + axis]! / w;
      const isBounded = w > 0 && !Number.isNaN(place);
      bounds[axis] = isBounded ? Math.min(bounds[axis]!, place) : -Infinity;
      bounds[axis + 2] = isBounded ? Math.max(bounds[axis + 2]!, place) : Infinity;
    }
  }
}
