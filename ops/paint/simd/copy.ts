import { dot, Pieces, Sheet } from "./records";

/**
 * Fills these pieces of `target` from the pixels of `source` that lie (dx, dy) further on, with its edges repeated.
 * Nothing is written past a piece.
 */
export function copy(target: Sheet, pieces: Pieces, source: Sheet, dx: i32, dy: i32): void {
  for (let index = 0; index < pieces.count; index++) {
    const box = pieces.box(index);
    const first = min(box.right, max(box.left, source.left - dx));
    const last = min(box.right, max(box.left, source.right - dx));
    for (let plane = 0; plane < target.count; plane++) {
      for (let y = box.bottom; y < box.top; y++) {
        const from = source.at(0, min(source.top - 1, max(source.bottom, y + dy)), plane);
        const to = target.at(0, y, plane);
        const moved = from + 4 * dx;
        let x = box.left;
        for (; x < first; x++) store<i32>(to + 4 * x, load<i32>(from + 4 * source.left));
        for (; x + 4 <= last; x += 4) v128.store(to + 4 * x, v128.load(moved + 4 * x));
        for (; x < last; x++) store<i32>(to + 4 * x, load<i32>(moved + 4 * x));
        for (; x < box.right; x++) store<i32>(to + 4 * x, load<i32>(from + 4 * (source.right - 1)));
      }
    }
  }
}

/** For each of a Catmull-Rom spline's four weights, the factors of t³, t², t and 1. */
const CUBIC = memory.data<f32>([-0.5, 1.5, -1.5, 0.5, 1, -2.5, 2, -0.5, -0.5, 0, 0.5, 0, 0, 1, 0, 0], 16);
/** A half, and how far positions may go either way. */
const DOUBLES = memory.data<f64>([0.5, 268435456, -268435456], 16);
/** Four rows of four pixels, for each plane. */
const AT_EDGE = memory.data(4 * 64, 16);

function cubicWeights(t: v128): v128 {
  const square = f32x4.add(f32x4.mul(v128.load(CUBIC), t), v128.load(CUBIC, 16));
  return f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(square, t), v128.load(CUBIC, 32)), t), v128.load(CUBIC, 48));
}

function gatherAtEdge(source: Sheet, column: i32, row: i32): void {
  for (let tap = 0; tap < 16 * source.count; tap++) {
    const x = min(source.right - 1, max(source.left, column + (tap & 3)));
    const y = min(source.top - 1, max(source.bottom, row + ((tap >> 2) & 3)));
    store<i32>(AT_EDGE + 4 * tap, load<i32>(source.at(x, y, tap >> 4)));
  }
}

/**
 * As `copy`, for at most four planes, but each pixel comes from where a matrix takes it, through a cubic filter.
 * `matrix` points at its nine doubles. The pixels that are 0 in `coverage`, if there is one, are left out.
 */
export function sample(target: Sheet, pieces: Pieces, source: Sheet, matrix: usize, coverage: Sheet | null): void {
  for (let index = 0; index < pieces.count; index++) {
    const box = pieces.box(index);
    for (let y = box.bottom; y < box.top; y++) {
      const centreY = <f64>y + 0.5;
      for (let x = box.left; x < box.right; x++) {
        if (coverage && load<i32>(coverage.at(x, y)) === 0) continue;
        const centreX = <f64>x + 0.5;
        const movedX = load<f64>(matrix) * centreX + load<f64>(matrix, 8) * centreY + load<f64>(matrix, 16);
        const movedY = load<f64>(matrix, 24) * centreX + load<f64>(matrix, 32) * centreY + load<f64>(matrix, 40);
        const depth = load<f64>(matrix, 48) * centreX + load<f64>(matrix, 56) * centreY + load<f64>(matrix, 64);
        const moved = f64x2.sub(f64x2.div(f64x2(movedX, movedY), f64x2.splat(depth)), v128.load64_splat(DOUBLES));
        const position = f64x2.pmin(v128.load64_splat(DOUBLES, 8), f64x2.pmax(v128.load64_splat(DOUBLES, 16), moved));
        const whole = f64x2.floor(position);
        const fraction = f32x4.demote_f64x2_zero(f64x2.sub(position, whole));
        const across = cubicWeights(v128.shuffle<f32>(fraction, fraction, 0, 0, 0, 0));
        const up = cubicWeights(v128.shuffle<f32>(fraction, fraction, 1, 1, 1, 1));
        const corner = i32x4.trunc_sat_f64x2_s_zero(whole);
        const column = i32x4.extract_lane(corner, 0) - 1;
        const row = i32x4.extract_lane(corner, 1) - 1;

        let from = source.at(column, row);
        let stride = source.stride;
        let step = source.step;
        if (column < source.left || column + 4 > source.right || row < source.bottom || row + 4 > source.top) {
          gatherAtEdge(source, column, row);
          from = AT_EDGE;
          stride = 16;
          step = 64;
        }
        let to = target.at(x, y);
        for (let plane = target.count; plane > 0; plane--, from += step, to += target.step) {
          const lower = dot(
            v128.load(from),
            v128.shuffle<f32>(up, up, 0, 0, 0, 0),
            v128.load(from + stride),
            v128.shuffle<f32>(up, up, 1, 1, 1, 1),
          );
          const upper = dot(
            v128.load(from + 2 * stride),
            v128.shuffle<f32>(up, up, 2, 2, 2, 2),
            v128.load(from + 3 * stride),
            v128.shuffle<f32>(up, up, 3, 3, 3, 3),
          );
          const parts = f32x4.mul(f32x4.add(lower, upper), across);
          const pairs = f32x4.add(parts, v128.shuffle<f32>(parts, parts, 2, 3, 0, 1));
          v128.store32_lane(to, f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)), 0);
        }
      }
    }
  }
}
