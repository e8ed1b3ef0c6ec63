import { type Lifted, type Pixel, type PixelFunction, Value } from "bipack/sdk";
import { toUnit } from "../color/measures.ts";
import { complement, leastOf } from "./estimate/maths.ts";
import { eachOfRgb, excessOf, type Rgb, type ScreenChannel, spillOf, strongestOf } from "./spill.ts";

/** Below this alpha the colour fades out, so that what is left of an uneven screen does not glow. */
const FADE_BELOW = 0.05;

export interface Screen {
  readonly colour: { readonly r: number; readonly g: number; readonly b: number };
  readonly balance: number;
  readonly shareOfRed: number;
  readonly hasClean: boolean;
}

/** Where the clean plate is grey, black or missing, it says nothing about the screen, and the knob is used. */
export function screenAt(clean: Pixel, { colour, balance, shareOfRed, hasClean }: Lifted<Screen>): Rgb {
  if (!hasClean) return colour;
  const isUsable = excessOf(clean, strongestOf(clean, shareOfRed), balance).gt(0);
  return eachOfRgb((part) => isUsable.select(clean[part], colour[part]));
}

function rawMatte(pixel: Rgb, screen: Rgb, { balance, shareOfRed }: Lifted<Screen>): Value {
  const channel = strongestOf(screen, shareOfRed);
  const full = excessOf(screen, channel, balance);
  return full.gt(0).select(complement(toUnit(excessOf(pixel, channel, balance).div(full))), 1);
}

export const differenceMatte: PixelFunction<Screen, "plate" | "clean"> = ({ plate, clean }, screen) => ({
  a: rawMatte(plate, screenAt(clean, screen), screen),
});

export const clipMatte: PixelFunction<{ black: number; white: number }, "raw"> = (
  { raw: { a } },
  { black, white },
) => ({
  a: a.le(black).select(0, a.ge(white).select(1, a.sub(black).div(white.sub(black)))),
});

export const applyMasks: PixelFunction<undefined, "in" | "inside" | "outside"> = ({ in: matte, inside, outside }) => ({
  a: toUnit(matte.a)
    .max(toUnit(inside.a))
    .mul(complement(toUnit(outside.a))),
});

/** Spill in the screen's own hue, so that a yellow screen's leaves red as well as green. */
function spillInHue(front: Rgb, screen: Rgb, channel: ScreenChannel, balance: Value, amount: Value): Rgb {
  const [excess, full] = [excessOf(front, channel, balance), excessOf(screen, channel, balance)];
  const share = excess.gt(0).and(excess.lt(Infinity)).and(full.gt(0)).select(excess.div(full).mul(amount), 0);
  return eachOfRgb((part) =>
    screen[part]
      .sub(leastOf(screen))
      .mul(share)
      .min(front[part].sub(leastOf(front))),
  );
}

export interface Removal {
  readonly screen: Screen;
  readonly isRefined: boolean;
  readonly despill: number;
  readonly despillBalance: number;
  readonly defringe: number | null;
}

/** `raw` is the matte before it was clipped, shrunk and masked. */
export const removeScreen: PixelFunction<Removal, "in" | "clean" | "raw" | "matte"> = (
  { in: pixel, clean, raw, matte: { a } },
  { screen, isRefined, despill, despillBalance, defringe },
) => {
  const colour = screenAt(clean, screen);
  const lessScreen = (alpha: Value): Rgb =>
    eachOfRgb((part) => Value.of(0).max(pixel[part].sub(complement(alpha).mul(colour[part]))));

  let front = lessScreen(a);
  if (defringe) {
    const found = (isRefined ? raw.channel("found") : raw.a).max(a);
    const [plain, whole] = [front, lessScreen(found)];
    front = eachOfRgb((part) => plain[part].lerp(whole[part].mul(a.div(found)), defringe));
  }
  const channel = strongestOf(colour, screen.shareOfRed);
  const spill = isRefined
    ? spillInHue(front, colour, channel, despillBalance, despill)
    : spillOf(front, channel, despillBalance, despill);
  const fade = a.div(FADE_BELOW).min(1);
  return { ...eachOfRgb((part) => a.gt(0).select(front[part].sub(spill[part]).mul(fade), 0)), a };
};
