import { type Lifted, Value } from "bipack/sdk";
import { triple } from "../gamut.ts";
import { defineOperation, type Rgb } from "../operations/operation.ts";
import { saturationOf } from "./saturation.ts";

/** The glow is at its full `gain` up to two thirds of the brightness `middle`, and gone at twice that brightness. */
interface Glow {
  readonly gain: number;
  readonly middle: number;
}

/** An S-curve of the saturation, from 0 to 1. */
function colourfulness(rgb: Rgb): Value {
  const excess = saturationOf(rgb).sub(0.4).mul(2.5).clamp(-1, 1);
  return excess.mul(Value.of(2).sub(excess.abs())).add(1).mul(0.5);
}

function darkness([r, g, b]: Rgb, middle: Value): Value {
  const chroma = b
    .mul(b.sub(g))
    .add(g.mul(g.sub(r)))
    .add(r.mul(r.sub(b)))
    .max(0)
    .sqrt();
  const brightness = r.add(g).add(b).add(chroma.mul(1.75)).div(3);
  return middle.div(brightness.max(1e-10)).sub(0.5).max(0);
}

function addGlow(rgb: Rgb, { gain, middle }: Lifted<Glow>): Rgb {
  const factor = colourfulness(rgb).mul(darkness(rgb, middle).min(1)).mul(gain).add(1);
  return triple((index) => rgb[index].mul(factor));
}

function removeGlow(rgb: Rgb, { gain, middle }: Lifted<Glow>): Rgb {
  const full = colourfulness(rgb).mul(gain);
  const fading = full.mul(darkness(rgb, middle)).div(full.mul(0.5).sub(1)).add(1);
  const factor = fading.max(Value.of(1).div(full.add(1)));
  return triple((index) => rgb[index].mul(factor));
}

/** Lifts dark, saturated colours. */
const glow = defineOperation<Glow>("ACES glow", { forward: addGlow, inverse: removeGlow });

export const GLOW_03 = glow({ gain: 0.075, middle: 0.1 });
export const GLOW_10 = glow({ gain: 0.05, middle: 0.08 });
