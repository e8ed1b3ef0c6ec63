import type { Box } from "bipack/sdk";
import { BLOCK_BITS, type Canvas } from "./canvas.ts";
import { SPOKE } from "./rim.ts";

/** Neighbouring patches overlap by this share, so that rounding leaves no pixel between them. */
const OVERLAP = 1e-6;
/** An outline that cuts a pixel is never further than this from its centre. */
const HALF_DIAGONAL = 0.75;

// For each row of the canvas, how far left and right the patch in hand reaches.
let [lefts, rights] = [new Float64Array(), new Float64Array()];

/** Widens the spans of the rows whose centres a line crosses. */
function span(box: Box, x: number, y: number, toX: number, toY: number): void {
  if (y === toY) return;
  const slope = (toX - x) / (toY - y);
  const last = Math.min(box[3] - 1, Math.floor(Math.max(y, toY) - 0.5));
  for (let row = Math.max(box[1], Math.ceil(Math.min(y, toY) - 0.5)); row <= last; row++) {
    const at = x + (row + 0.5 - y) * slope;
    if (at < lefts[row - box[1]]!) lefts[row - box[1]] = at;
    if (at > rights[row - box[1]]!) rights[row - box[1]] = at;
  }
}

/** How far out of the shape a spoke leads, at right angles to the side that starts at `at`. */
export function depthOf(rim: Float64Array, at: number, spoke: number): number {
  const ex = rim[at + SPOKE]! - rim[at]!;
  const ey = rim[at + SPOKE + 1]! - rim[at + 1]!;
  if (ex === 0 && ey === 0) return rim[spoke + 4]!;
  return (rim[spoke + 5]! * (rim[spoke + 2]! * ey - rim[spoke + 3]! * ex)) / Math.sqrt(ex * ex + ey * ey);
}

/**
 * Draws the patch between the spoke at `at` and the next. Its points are A + u·E + t·(F + u·G), with u along the
 * outline and t across the feather, so a pixel's t is a root of a quadratic.
 */
export function drawPatch({ box, outward, inward, own, touched }: Canvas, rim: Float64Array, at: number): void {
  const ax = rim[at]!;
  const ay = rim[at + 1]!;
  const fx = rim[at + 2]!;
  const fy = rim[at + 3]!;
  const ex = rim[at + SPOKE]! - ax;
  const ey = rim[at + SPOKE + 1]! - ay;
  const gx = rim[at + SPOKE + 2]! - fx;
  const gy = rim[at + SPOKE + 3]! - fy;
  const depth = depthOf(rim, at, at);
  const deepening = depthOf(rim, at, at + SPOKE) - depth;
  const bx = rim[at + SPOKE]!;
  const by = rim[at + SPOKE + 1]!;
  const cx = ax + fx;
  const cy = ay + fy;
  const dx = bx + rim[at + SPOKE + 2]!;
  const dy = by + rim[at + SPOKE + 3]!;
  const first = Math.max(box[1], Math.ceil(Math.min(ay, by, cy, dy) - 0.5));
  const last = Math.min(box[3] - 1, Math.floor(Math.max(ay, by, cy, dy) - 0.5));
  if (!(first <= last)) return;
  if (lefts.length < box[3] - box[1]) {
    lefts = new Float64Array(box[3] - box[1]);
    rights = new Float64Array(box[3] - box[1]);
  }
  for (let row = first - box[1]; row <= last - box[1]; row++) {
    lefts[row] = Infinity;
    rights[row] = -Infinity;
  }
  span(box, ax, ay, bx, by);
  span(box, ax, ay, cx, cy);
  span(box, bx, by, dx, dy);
  span(box, cx, cy, dx, dy);

  const a = fy * gx - fx * gy;
  const skew = fx * ey - fy * ex;
  const flare = gx * ey - gy * ex;
  // A patch that folds bulges past its four sides, but not past its diagonals.
  const least = Math.min(skew, skew + flare, skew - a, skew + flare - a);
  const most = Math.max(skew, skew + flare, skew - a, skew + flare - a);
  if (least < 0 && most > 0) {
    span(box, ax, ay, dx, dy);
    span(box, bx, by, cx, cy);
  }
  const width = box[2] - box[0];
  for (let y = first; y <= last; y++) {
    const qy = y + 0.5 - ay;
    const start = (y - box[1]) * width - box[0];
    const end = Math.min(box[2] - 1, Math.floor(rights[y - box[1]]! - 0.5 + OVERLAP));
    const begin = Math.max(box[0], Math.ceil(lefts[y - box[1]]! - 0.5 - OVERLAP));
    for (let x = begin; x <= end; x++) {
      const qx = x + 0.5 - ax;
      const b = qx * gy - qy * gx - skew;
      const c = qx * ey - qy * ex;
      const root = Math.sqrt(b * b - 4 * a * c);
      const q = -0.5 * (b < 0 ? b - root : b + root);
      const roots = Math.abs(q) < Math.abs(a) ? 2 : 1;
      for (let which = 0; which < roots; which++) {
        const t = which === 0 ? c / q : q / a;
        if (!(t >= 0 && t < 1)) continue;
        const alongX = ex + t * gx;
        const alongY = ey + t * gy;
        const u = ((qx - t * fx) * alongX + (qy - t * fy) * alongY) / (alongX * alongX + alongY * alongY);
        if (!(u >= -OVERLAP && u <= 1 + OVERLAP)) continue;
        const reach = depth + u * deepening;
        const pixel = start + x;
        if (t * Math.abs(reach) < HALF_DIAGONAL && own[pixel]! * reach > 0) continue;
        const plane = reach > 0 ? outward : inward;
        if (1 - t > plane[pixel]!) plane[pixel] = 1 - t;
        touched[pixel >> BLOCK_BITS] = 1;
      }
    }
  }
}
