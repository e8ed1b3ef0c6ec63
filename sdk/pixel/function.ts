import type { Operand, Value } from "./value.ts";

/** One pixel of an input. A channel that the image lacks is 0. */
export interface Pixel {
  readonly r: Value;
  readonly g: Value;
  readonly b: Value;
  readonly a: Value;
  /** Any channel by its name, such as `Z` or `diffuse.R`. */
  channel(name: string): Value;
}

/** The pixel's centre: 0.5, 0.5 at the bottom left of the format. */
export interface Position {
  readonly x: Value;
  readonly y: Value;
}

/** New values for `r`, `g`, `b`, `a`, or any channel by its name. */
export type PixelResult = Readonly<Record<string, Operand | undefined>>;

/** A `Float32Array` among the params. */
export interface Table {
  /** The entry at `index`, rounded down and held within the table. NaN gives the first. */
  at(index: Operand): Value;
}

/**
 * Params as a pixel function sees them. Numbers become arguments of the compiled code, so changing one compiles
 * nothing. Text, booleans and the lengths of lists stay as they are, and each combination is compiled apart.
 */
export type Lifted<T> = T extends number
  ? Value
  : T extends Float32Array
    ? Table
    : T extends object
      ? { readonly [Key in keyof T]: Lifted<T[Key]> }
      : T;

export type PixelFunction<Params = undefined, Name extends string = "in"> = (
  inputs: Readonly<Record<Name, Pixel>>,
  params: Lifted<Params>,
  position: Position,
) => PixelResult;
