import { OpError } from "bipack/sdk";
import { type Triple, triple } from "../gamut.ts";

/** One number for R, G and B alike, or one each. */
export type PerChannel = number | Triple;

/** In stops. A float can hold the gain of any exposure up to this. */
export const MOST_EXPOSURE = 127;

export const forEachChannel = (value: PerChannel): Triple => (typeof value === "number" ? triple(() => value) : value);

/** Gives the three numbers, or refuses by `name` one that lies outside the limits. */
export function within(name: string, value: PerChannel, least: number, most = Infinity): Triple {
  const values = forEachChannel(value);
  const stray = values.find((each) => !(each >= least && each <= most));
  if (stray === undefined) return values;
  const limits = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
  throw new OpError(`the ${name} must be ${limits}, not ${stray}`);
}
