import { Value } from "bipack/sdk";
import type { Rgb } from "../operations/operation.ts";

export const mostOf = ([r, g, b]: Rgb): Value => r.max(g).max(b);
export const leastOf = ([r, g, b]: Rgb): Value => r.min(g).min(b);

/** The hue in sixths of a turn, from −1 at magenta through 0 at red to 5. A grey has the hue `ofGrey`. */
export function sextantOf(rgb: Rgb, ofGrey: number): Value {
  const [r, g, b] = rgb;
  const most = mostOf(rgb);
  const spread = most.sub(leastOf(rgb));
  const [isRed, isGreen] = [r.eq(most), g.eq(most)];
  const lean = isRed.select(g.sub(b), isGreen.select(b.sub(r), r.sub(g))).div(spread);
  return spread.eq(0).select(ofGrey, lean.add(isRed.select(0, isGreen.select(2, 4))));
}

/** The colour, from 0 to 1, of a hue in turns from red. */
export function pureColour(turns: Value): Rgb {
  const sextant = turns.sub(turns.floor()).mul(6);
  const near = (centre: number): Value => Value.of(2).sub(sextant.sub(centre).abs()).clamp();
  return [sextant.sub(3).abs().sub(1).clamp(), near(2), near(4)];
}
