// Symmetric 3×3 matrices of colours, such as covariances, for pixel functions.
import type { Value } from "bipack/sdk";
import { eachOfRgb, type Rgb } from "../spill.ts";
import { dot } from "./maths.ts";

type Part = keyof Rgb;

const PAIRS = ["rr", "rg", "rb", "gg", "gb", "bb"] as const;
type Pair = (typeof PAIRS)[number];

export type Symmetric = Readonly<Record<Pair, Value>>;

export const symmetricOf = (entry: (row: Part, column: Part, pair: Pair) => Value): Symmetric =>
  Object.fromEntries(PAIRS.map((pair) => [pair, entry(pair[0] as Part, pair[1] as Part, pair)])) as Symmetric;

export function times({ rr, rg, rb, gg, gb, bb }: Symmetric, colour: Rgb): Rgb {
  const rows = { r: { r: rr, g: rg, b: rb }, g: { r: rg, g: gg, b: gb }, b: { r: rb, g: gb, b: bb } };
  return eachOfRgb((part) => dot(rows[part], colour));
}

/** The inverse, multiplied by the determinant. */
export function adjugate({ rr, rg, rb, gg, gb, bb }: Symmetric): Symmetric {
  const minor = (a: Value, b: Value, c: Value, d: Value): Value => a.mul(b).sub(c.mul(d));
  return {
    rr: minor(gg, bb, gb, gb),
    rg: minor(rb, gb, rg, bb),
    rb: minor(rg, gb, rb, gg),
    gg: minor(rr, bb, rb, rb),
    gb: minor(rg, rb, rr, gb),
    bb: minor(rr, gg, rg, rg),
  };
}
