import { type Condition, knob, type Operand, type Pixel, type Value } from "bipack/sdk";

export type Rgb = Pick<Pixel, "r" | "g" | "b">;

/** Which channel is the screen's. Where neither holds, it is red. */
export interface ScreenChannel {
  readonly isGreen: Condition;
  readonly isBlue: Condition;
}

export const balanceKnob = knob.number(0.5, {
  min: 0,
  max: 1,
  slider: [0, 1],
  doc:
    "What the screen's channel is compared with: at 0 the first of the other two, in the order R, G, B, " +
    "and at 1 the second.",
});

export const eachOfRgb = (make: (part: keyof Rgb) => Value): Rgb => ({ r: make("r"), g: make("g"), b: make("b") });

/** A tie goes to green, and then to blue. Green also wins if it is `shareOfRed` of red or more. */
export function strongestOf({ r, g, b }: Rgb, shareOfRed: Operand = 1): ScreenChannel {
  const isGreen = g.ge(r.mul(shareOfRed)).and(g.ge(b));
  return { isGreen, isBlue: isGreen.not().and(b.ge(r)) };
}

/** The screen's channel, less a blend of the other two. */
export function excessOf({ r, g, b }: Rgb, { isGreen, isBlue }: ScreenChannel, balance: Value): Value {
  const own = isGreen.select(g, isBlue.select(b, r));
  const first = isGreen.or(isBlue).select(r, g);
  const second = isBlue.select(g, b);
  return own.sub(first.add(second.sub(first).mul(balance)));
}

/** The light of the screen's channel that is to go: `amount` of its excess, where it has one. */
export function spillOf(colour: Rgb, channel: ScreenChannel, balance: Value, amount: Operand): Rgb {
  const excess = excessOf(colour, channel, balance);
  const spill = excess.gt(0).and(excess.lt(Infinity)).select(excess.mul(amount), 0);
  const { isGreen, isBlue } = channel;
  return { r: isGreen.or(isBlue).select(0, spill), g: isGreen.select(spill, 0), b: isBlue.select(spill, 0) };
}
