import type { Box } from "bipack/sdk";
import { SPOKE } from "./rim.ts";

/** The pixels of `box`. All but `matte` hold strengths from 0 to 1, and are 0 before and after `soften`. */
export interface Canvas {
  readonly box: Box;
  readonly matte: Float32Array;
  /** The strongest outward feather at each pixel's centre, and the strongest inward one. */
  readonly outward: Float32Array;
  readonly inward: Float32Array;
  /** In a pixel that the outline cuts, the strength of that outline's own feather: negative if inward. */
  readonly own: Float32Array;
}

/** Neighbouring patches overlap by this share, so that rounding leaves no pixel between them. */
const OVERLAP = 1e-6;
/** An outline that cuts a pixel is never further than this from its centre. */
const HALF_DIAGONAL = 0.75;

const smooth = (strength: number): number => strength * strength * (3 - 2 * strength);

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

/**
 * Draws the patch between the spoke at `at` and the next. Its points are A + u·E + t·(F + u·G), with u along the
 * outline and t across the feather, so a pixel's t is a root of a quadratic.
 */
function drawPatch({ box, matte, outward, inward }: Canvas, rim: Float64Array, at: number): void {
  const ax = rim[at]!;
  const ay = rim[at + 1]!;
  const fx = rim[at + 2]!;
  const fy = rim[at + 3]!;
  const ex = rim[at + SPOKE]! - ax;
  const ey = rim[at + SPOKE + 1]! - ay;
  const gx = rim[at + SPOKE + 2]! - fx;
  const gy = rim[at + SPOKE + 3]! - fy;
  const depth = rim[at + 4]!;
  const deepening = rim[at + SPOKE + 4]! - depth;
  const [bx, by] = [rim[at + SPOKE]!, rim[at + SPOKE + 1]!];
  const [cx, cy, dx, dy] = [ax + fx, ay + fy, bx + rim[at + SPOKE + 2]!, by + rim[at + SPOKE + 3]!];
  const first = Math.max(box[1], Math.ceil(Math.min(ay, by, cy, dy) - 0.5));
  const last = Math.min(box[3] - 1, Math.floor(Math.max(ay, by, cy, dy) - 0.5));
  if (!(first <= last)) return;
  for (let row = first - box[1]; row <= last - box[1]; row++) {
    lefts[row] = Infinity;
    rights[row] = -Infinity;
  }
  span(box, ax, ay, bx, by);
  span(box, ax, ay, cx, cy);
  span(box, bx, by, dx, dy);
  span(box, cx, cy, dx, dy);
  // A twisted patch bulges past its four sides, but not past its diagonals.
  span(box, ax, ay, dx, dy);
  span(box, bx, by, cx, cy);

  const a = fy * gx - fx * gy;
  const skew = fx * ey - fy * ex;
  const width = box[2] - box[0];
  for (let y = first; y <= last; y++) {
    const qy = y + 0.5 - ay;
    const start = (y - box[1]) * width - box[0];
    const end = Math.min(box[2] - 1, Math.floor(rights[y - box[1]]! - 0.5 + OVERLAP));
    for (let x = Math.max(box[0], Math.ceil(lefts[y - box[1]]! - 0.5 - OVERLAP)); x <= end; x++) {
      const qx = x + 0.5 - ax;
      const b = qx * gy - qy * gx - skew;
      const c = qx * ey - qy * ex;
      const root = Math.sqrt(b * b - 4 * a * c);
      const q = -0.5 * (b < 0 ? b - root : b + root);
      for (let which = 0; which < 2; which++) {
        const t = which === 0 ? c / q : q / a;
        if (!(t >= 0 && t < 1)) continue;
        const alongX = ex + t * gx;
        const alongY = ey + t * gy;
        const u = ((qx - t * fx) * alongX + (qy - t * fy) * alongY) / (alongX * alongX + alongY * alongY);
        if (!(u >= -OVERLAP && u <= 1 + OVERLAP)) continue;
        const reach = depth + u * deepening;
        const covered = matte[start + x]!;
        if (covered > 0 && covered < 1 && t * Math.abs(reach) < HALF_DIAGONAL) continue;
        const plane = reach > 0 ? outward : inward;
        if (1 - t > plane[start + x]!) plane[start + x] = 1 - t;
      }
    }
  }
}

/** In the pixels that the outline cuts, samples the feather in the middle of the part that it lies on. */
function drawOutline({ box, matte, own }: Canvas, rim: Float64Array, at: number): void {
  const [ax, ay, bx, by] = [rim[at]!, rim[at + 1]!, rim[at + SPOKE]!, rim[at + SPOKE + 1]!];
  const [ex, ey, bottom, top] = [bx - ax, by - ay, Math.min(ay, by), Math.max(ay, by)];
  if (ex === 0 && ey === 0) return;
  for (let y = Math.max(box[1], Math.floor(bottom)); y < box[3] && y <= top; y++) {
    const from = ey === 0 ? ax : ax + ((Math.max(y, bottom) - ay) / ey) * ex;
    const to = ey === 0 ? bx : ax + ((Math.min(y + 1, top) - ay) / ey) * ex;
    for (let x = Math.max(box[0], Math.floor(Math.min(from, to))); x < box[2] && x <= Math.max(from, to); x++) {
      const pixel = (y - box[1]) * (box[2] - box[0]) + x - box[0];
      const covered = matte[pixel]!;
      if (covered === 0 || covered === 1) continue;
      const u = Math.max(0, Math.min(1, ((x + 0.5 - ax) * ex + (y + 0.5 - ay) * ey) / (ex * ex + ey * ey)));
      const reach = rim[at + 4]! + u * (rim[at + SPOKE + 4]! - rim[at + 4]!);
      const strength = 1 - (reach > 0 ? 1 - covered : covered) / 2 / Math.abs(reach);
      if (strength > Math.abs(own[pixel]!)) own[pixel] = Math.sign(reach) * strength;
    }
  }
}

/** Turns the hard coverage in `matte` into the feathered one. */
export function soften(canvas: Canvas, rim: Float64Array): void {
  const { box, matte, outward, inward, own } = canvas;
  const height = box[3] - box[1];
  if (lefts.length < height) [lefts, rights] = [new Float64Array(height), new Float64Array(height)];
  for (let at = 0; at + SPOKE < rim.length; at += SPOKE) {
    const [y, nextY] = [rim[at + 1]!, rim[at + SPOKE + 1]!];
    const reach = Math.max(Math.abs(rim[at + 3]!), Math.abs(rim[at + SPOKE + 3]!));
    if (!(Math.max(y, nextY) + reach >= box[1] && Math.min(y, nextY) - reach <= box[3])) continue;
    drawPatch(canvas, rim, at);
    drawOutline(canvas, rim, at);
  }
  for (let pixel = 0, count = (box[2] - box[0]) * height; pixel < count; pixel++) {
    let value = matte[pixel]!;
    if (value > 0 && value < 1) {
      value += own[pixel]! > 0 ? (1 - value) * smooth(own[pixel]!) : -value * smooth(-own[pixel]!);
      own[pixel] = 0;
    } else if (outward[pixel] === 0 && inward[pixel] === 0) continue;
    // Where a feather is pulled askew the two kinds overlap, and cancel, so that its flank is soft too.
    const pull = smooth(outward[pixel]!) - smooth(inward[pixel]!);
    matte[pixel] = value + pull * (pull > 0 ? 1 - value : value);
    outward[pixel] = 0;
    inward[pixel] = 0;
  }
}
