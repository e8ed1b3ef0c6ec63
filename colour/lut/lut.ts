import type { Triple } from "../gamut.ts";

/** The inputs that a table's first and last entries stand for, and how many entries there are. */
export interface Axis {
  readonly low: number;
  readonly high: number;
  readonly size: number;
}

export interface Curves {
  readonly axes: Triple<Axis>;
  readonly tables: Triple<Float32Array>;
}

export interface Cube {
  readonly axes: Triple<Axis>;
  /** R, G and B of each point, with red changing fastest. */
  readonly table: Float32Array;
}

/** Each set of curves in turn, and then the cube. It is plain data, so that it can be a kernel's params. */
export interface Lut {
  readonly curves: readonly Curves[];
  readonly cube: Cube | null;
}

/** Both keep every index within what a 32-bit float counts exactly. */
export const LONGEST_CURVE = 2 ** 20;
export const LARGEST_CUBE = 129;

export const unitAxis = (size: number): Axis => ({ low: 0, high: 1, size });

export const pointsOf = ([red, green, blue]: Triple<Axis>): number => red.size * green.size * blue.size;

/** From rows of R, G and B. */
export function curvesOf(axes: Triple<Axis>, rows: Float32Array): Curves {
  const column = (channel: number): Float32Array => rows.filter((_, index) => index % 3 === channel);
  return { axes, tables: [column(0), column(1), column(2)] };
}
