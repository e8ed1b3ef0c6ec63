// The tool sees either warp as lines of points on two sides: the rows of a grid, or the curves and pins of a SplineWarp.

import type { XY } from "bipack/sdk";
import type { Projection } from "bipack/ui";
import type { Table } from "../grid/grid.ts";
import type { Sides } from "../sides.ts";

export const ARMS = ["in", "out", "left", "right", "down", "up"] as const;

/** A tangent, measured from its point. */
export type Arm = (typeof ARMS)[number];
export type Field = "at" | Arm;

export type Point = { readonly at: XY } & { readonly [Name in Arm]?: XY };
export type Lines = Table<Point>;

/** As the comp holds it: any number may be a curve or an expression. */
export type StoredPoint = { readonly [Name in Field]?: readonly unknown[] };
export type StoredLines = Table<StoredPoint>;

export type Address = readonly [line: number, index: number];

/** A line that is drawn through points. */
export interface Stroke {
  readonly name: string;
  readonly hint: string;
  readonly addresses: readonly Address[];
  /** The tangents that lead back along it, and on. */
  readonly arms: readonly [Arm, Arm];
  readonly isOpen: boolean;
  readonly isOff?: boolean;
  /** Adds a point that lies `share` of the way on from the one at index `after`. */
  divide(after: number, share: number): void;
}

/** What differs between the two warps. */
export interface Form {
  /** Whether a key holds all the lines of a side, or only one. */
  readonly keysAllLines: boolean;
  /** By default at the frame that is shown. Undefined where the knobs are at fault, and nothing may then be edited. */
  linesAt(node: string, frame?: number): Sides<Lines> | undefined;
  /** It has the same points as `linesAt`. */
  storedLines(node: string): Sides<StoredLines>;
  store(node: string, lines: Sides<StoredLines>): void;
  /** Fills in the tangents that are left out. */
  completed(lines: Sides<Lines>): Sides<Lines>;
  strokesOf(node: string, lines: Lines): Stroke[];
  nameOf(node: string, address: Address): string;
  /** The point with tangents that round it. */
  smoothed(node: string, lines: Lines, address: Address): Point;
}

export interface Warp {
  readonly node: string;
  readonly form: Form;
}

/** Maps between each side's own places and the screen. */
export type Lenses = Sides<Projection>;

export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export const addressesOf = (lines: Table<unknown>): Address[] =>
  lines.flatMap((points, line) => points.map((_, index): Address => [line, index]));

export const pointAt = <T>(lines: Table<T>, [line, index]: Address): T => lines[line]![index]!;

export const mapPoints = <T, U>(lines: Table<T>, change: (point: T, address: Address) => U): U[][] =>
  lines.map((points, line) => points.map((point, index) => change(point, [line, index])));

const isPlace = (value: unknown): boolean => Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);

/** The page does not apply the knob's schema. */
export const isLine = (value: unknown): value is Point[] =>
  Array.isArray(value) && value.every((point) => isPlace(point?.at) && Object.values(point).every(isPlace));
