import { type Lifted, type Pixel, type PixelFunction, Value } from "bipack/sdk";
import { toUnit } from "../color/measures.ts";
import { eachOfRgb, excessOf, type Rgb, spillOf, strongestOf } from "./spill.ts";

/** Below this alpha the colour fades out, so that what is left of an uneven screen does not glow. */
const FADE_BELOW = 0.05;

export interface Screen {
  readonly colour: { readonly r: number; readonly g: number; readonly b: number };
  readonly balance: number;
  readonly shareOfRed: number;
  readonly hasClean: boolean;
}

const complement = (x: Value): Value => Value.of(1).sub(x);

/** Where the clean plate is grey, black or missing, it says nothing about the screen, and the knob is used. */
function screenAt(clean: Pixel, { colour, balance, shareOfRed, hasClean }: Lifted<Screen>): Rgb {
  if (!hasClean) return colour;
  const isUsable = excessOf(clean, strongestOf(clean, shareOfRed), balance).gt(0);
  return eachOfRgb((part) => isUsable.select(clean[part], colour[part]));
}

function rawMatte(pixel: Rgb, screen: Rgb, { balance, shareOfRed }: Lifted<Screen>): Value {
  const channel = strongestOf(screen, shareOfRed);
  const full = excessOf(screen, channel, balance);
  return full.gt(0).select(complement(toUnit(excessOf(pixel, channel, balance).div(full))), 1);
}

export const pullMatte: PixelFunction<{ screen: Screen; black: number; white: number }, "in" | "clean"> = (
  { in: pixel, clean },
  { screen, black, white },
) => {
  const raw = rawMatte(pixel, screenAt(clean, screen), screen);
  const between = raw.sub(black).div(white.sub(black));
  return { a: raw.le(black).select(0, raw.ge(white).select(1, between)) };
};

export const applyMasks: PixelFunction<undefined, "in" | "inside" | "outside"> = ({ in: matte, inside, outside }) => ({
  a: toUnit(matte.a)
    .max(toUnit(inside.a))
    .mul(complement(toUnit(outside.a))),
});

export const removeScreen: PixelFunction<
  { screen: Screen; despill: number; defringe: number | null },
  "in" | "clean" | "matte"
> = ({ in: pixel, clean, matte: { a } }, { screen, despill, defringe }) => {
  const colour = screenAt(clean, screen);
  const lessScreen = (alpha: Value): Rgb =>
    eachOfRgb((part) => Value.of(0).max(pixel[part].sub(complement(alpha).mul(colour[part]))));

  let front = lessScreen(a);
  if (defringe) {
    const found = rawMatte(pixel, colour, screen).max(a);
    const [plain, whole] = [front, lessScreen(found)];
    front = eachOfRgb((part) => plain[part].lerp(whole[part].mul(a.div(found)), defringe));
  }
  const spill = spillOf(front, strongestOf(colour, screen.shareOfRed), screen.balance, despill);
  const fade = a.div(FADE_BELOW).min(1);
  return { ...eachOfRgb((part) => a.gt(0).select(front[part].sub(spill[part]).mul(fade), 0)), a };
};
