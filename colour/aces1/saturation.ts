import type { Value } from "bipack/sdk";
import { type Triple, triple } from "../gamut.ts";
import { weigh } from "../map-colours.ts";
import { defineOperation, type Operation, type Rgb } from "../operations/operation.ts";

export const AP1_LUMA: Triple = [0.2722287168, 0.6740817658, 0.0536895174];

/** From 0 for grey to 1. Dark noise counts as grey. */
export function saturationOf([r, g, b]: Rgb): Value {
  const most = r.max(g).max(b);
  return most.max(1e-10).sub(r.min(g).min(b).max(1e-10)).div(most.max(0.01));
}

interface Shares {
  readonly colour: number;
  readonly grey: number;
}

const sharesOf = (saturation: number): Shares => ({ colour: saturation, grey: 1 - saturation });

function mixWithGrey(rgb: Rgb, shares: Record<keyof Shares, Value>): Rgb {
  const grey = weigh(rgb, AP1_LUMA).mul(shares.grey);
  return triple((index) => rgb[index].mul(shares.colour).add(grey));
}

const saturation = defineOperation<Shares>("ACEScg saturation", {
  forward: mixWithGrey,
  inverse: mixWithGrey,
  prepareInverse: ({ colour }) => sharesOf(1 / colour),
});

/** For light in ACEScg. */
export const saturationOperation = (amount: number): Operation => saturation(sharesOf(amount));
