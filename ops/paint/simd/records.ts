// What `Scratch` writes for the loops to read. V8 moves arithmetic and constant vectors into loops, but not loads, so
// the inner loops take even their constants from memory.

@unmanaged
export class Box {
  left: i32;
  bottom: i32;
  right: i32;
  top: i32;
}

/** Some planes of one box. */
@unmanaged
export class Sheet extends Box {
  count: i32;
  /** Where pixel (0, 0) of the first plane would lie, which need not be within the memory. */
  origin: i32;
  /** The bytes from one row to the next. */
  stride: i32;
  /** The bytes from one plane to the next. */
  step: i32;

  @inline
  at(x: i32, y: i32, plane: i32 = 0): usize {
    return <usize>(this.origin + plane * this.step + y * this.stride + 4 * x);
  }
}

/** A list of boxes. */
@unmanaged
export class Pieces {
  count: i32;

  @inline
  box(index: i32): Box {
    return changetype<Box>(changetype<usize>(this) + 4 + 16 * index);
  }
}

/** NaN gives `low`. */
export function within(value: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(high, f32x4.pmax(low, value));
}

export function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.mul(c, d));
}

/** Less itself, only a finite number gives 0. */
export function areFinite(value: v128): v128 {
  return f32x4.eq(f32x4.sub(value, value), f32x4.splat(0));
}
