import { type Triple, triple } from "../gamut.ts";

export interface Range {
  readonly low: number;
  readonly high: number;
}

/** The inputs that a table's first and last entries stand for, and how many entries there are. */
export interface Axis extends Range {
  readonly size: number;
}

/** A table for each channel, with an entry for each code of a half float. */
export interface HalfCurves {
  readonly tables: Triple<Float32Array>;
  /** The middle channel then keeps its place between the other two. */
  readonly keepsHue?: boolean | undefined;
}

/** The same with evenly spaced entries. */
export interface Curves extends HalfCurves {
  readonly axes: Triple<Axis>;
}

export interface Cube {
  readonly axes: Triple<Axis>;
  /** R, G and B of each point, with red changing fastest. */
  readonly table: Float32Array;
}

/** Both keep every index within what a 32-bit float counts exactly. */
export const LONGEST_CURVE = 2 ** 20;
export const LARGEST_CUBE = 129;

export const LARGEST_FLOAT = 3.4028234663852886e38;

/** A table's entries must be finite to be blended. As in OpenColorIO, NaN becomes 0. */
export const finite = (value: number): number => Math.min(Math.max(value || 0, -LARGEST_FLOAT), LARGEST_FLOAT);

export const unitAxis = (size: number): Axis => ({ low: 0, high: 1, size });

export function unitAxes(size: number): Triple<Axis> {
  const axis = unitAxis(size);
  return [axis, axis, axis];
}

export const pointsOf = ([red, green, blue]: Triple<Axis>): number => red.size * green.size * blue.size;

/** From rows of R, G and B, or of one number for all three. */
export function columnsOf(rows: Float32Array, width: 1 | 3): Triple<Float32Array> {
  return triple((channel) => (width === 1 ? rows : rows.filter((_, index) => index % 3 === channel)));
}

/** From rows of R, G and B. */
export const curvesOf = (axes: Triple<Axis>, rows: Float32Array): Curves => ({ axes, tables: columnsOf(rows, 3) });

/** From rows of R, G and B in which blue changes fastest. */
export function cubeOfBlueFirst(side: number, rows: Float32Array): Cube {
  const table = new Float32Array(rows.length);
  for (let row = 0; row < side ** 3; row++) {
    const [red, green, blue] = [Math.floor(row / side ** 2), Math.floor(row / side) % side, row % side];
    const place = 3 * (red + side * (green + side * blue));
    for (let channel = 0; channel < 3; channel++) table[place + channel] = rows[3 * row + channel]!;
  }
  return { axes: unitAxes(side), table };
}
