import { type Operand, type Pixel, Value } from "bipack/sdk";

type Rgb = Pick<Pixel, "r" | "g" | "b">;

/** `weights` are the working space's, from `settings.luma`. */
export const lumaOf = ({ r, g, b }: Rgb, weights: readonly [Value, Value, Value]): Value =>
  r.mul(weights[0]).add(g.mul(weights[1])).add(b.mul(weights[2]));

/** Holds a value within 0 and 1. NaN becomes 0. */
export const toUnit = (x: Operand): Value => Value.of(0).max(x).min(1);

/** Eases a value that is within 0 and 1. */
export const smoothstep = (t: Value): Value => t.mul(t).mul(t.mul(-2).add(3));

/** (max − min) / max, as in HSV; 0 where no channel is above 0. */
export function saturationOf({ r, g, b }: Rgb): Value {
  const most = r.max(g).max(b);
  return most.gt(0).select(most.sub(r.min(g).min(b)).div(most), 0);
}

/** In degrees from −60 to 300, as in HSV: red is 0, green 120 and blue 240. Grey gives 0. */
export function hueOf({ r, g, b }: Rgb): Value {
  const most = r.max(g).max(b);
  const chroma = most.sub(r.min(g).min(b));
  const [isRed, isGreen] = [most.eq(r), most.eq(g)];
  const lean = isRed.select(g.sub(b), isGreen.select(b.sub(r), r.sub(g)));
  const primary = isRed.select(0, isGreen.select(120, 240));
  return chroma.gt(0).select(lean.div(chroma).mul(60).add(primary), 0);
}
