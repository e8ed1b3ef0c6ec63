/** The side of a patch. A patch goes by the index of its bottom left pixel. */
export const PATCH = 8;

/** A pixel that is to be filled. */
export const HOLE: u8 = 1;
/** A pixel that must not be copied. */
export const BARRED: u8 = 2;
/** A patch with no barred pixel. */
export const SOURCE: u8 = 4;
/** A patch that overlaps a hole, and looks for a source. */
export const TARGET: u8 = 8;

/** One level of a pyramid over a hole and its surroundings. `levels.ts` writes these fields, in this order. */
@unmanaged
export class Level {
  width: i32;
  height: i32;
  /** The box of the hole. Others may lie around it. */
  left: i32;
  bottom: i32;
  right: i32;
  top: i32;
  /** For each pixel, four bytes: red, green, blue and roughness. */
  colours: usize;
  /** For each pixel, a byte of flags, and a byte for its distance into a hole. */
  flags: usize;
  depths: usize;
  /** For each pixel, how much it counts when patches are compared, in both halves of a word. */
  trusts: usize;
  /** For each target, the index of its source, and a float for how much its vote counts. */
  matches: usize;
  weights: usize;
  /** The indices of the targets, from the start, and of the sources, from the end. */
  lists: usize;
  targetCount: i32;
  sourceCount: i32;

  @inline has(index: i32, flag: u8): bool {
    return (load<u8>(this.flags + index) & flag) !== 0;
  }
  @inline mark(index: i32, flags: u8): void {
    store<u8>(this.flags + index, load<u8>(this.flags + index) | flags);
  }
  @inline colour(index: i32): u32 {
    return load<u32>(this.colours + index * 4);
  }
  /** The colour as four floats. */
  @inline floats(index: i32): v128 {
    const bytes = v128.load32_zero(this.colours + index * 4);
    return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)));
  }
  @inline setFloats(index: i32, colour: v128): void {
    const whole = i32x4.trunc_sat_f32x4_s(f32x4.add(colour, f32x4.splat(0.5)));
    const words = i16x8.narrow_i32x4_s(whole, whole);
    v128.store32_lane(this.colours + index * 4, i8x16.narrow_i16x8_u(words, words), 0);
  }
  @inline depth(index: i32): i32 {
    return load<u8>(this.depths + index);
  }
  @inline setTrust(index: i32, trust: i32): void {
    store<i32>(this.trusts + index * 4, trust * 0x10001);
  }
  @inline weight(index: i32): f32 {
    return load<f32>(this.weights + index * 4);
  }
  @inline setWeight(index: i32, weight: f32): void {
    store<f32>(this.weights + index * 4, weight);
  }
  @inline match(index: i32): i32 {
    return load<i32>(this.matches + index * 4);
  }
  @inline setMatch(index: i32, source: i32): void {
    store<i32>(this.matches + index * 4, source);
  }
  @inline target(place: i32): i32 {
    return load<i32>(this.lists + place * 4);
  }
  @inline source(place: i32): i32 {
    return load<i32>(this.lists + (this.width * this.height - 1 - place) * 4);
  }
  @inline isSource(index: i32): bool {
    return <u32>index < <u32>(this.width * this.height) && this.has(index, SOURCE);
  }
}
