import fc from "fast-check";

export interface Dice {
  /** From 0 up to, but not including, 1. */
  fraction(): number;
  oneOf<T>(choices: readonly T[]): T;
}

/** The same seed gives the same throws. */
export function diceOf(seed: number): Dice {
  const throws = fc.sample(fc.infiniteStream(fc.noBias(fc.nat(2 ** 24 - 1))), { seed, numRuns: 1 })[0]!;
  const fraction = (): number => throws.next().value / 2 ** 24;
  return { fraction, oneOf: (choices) => choices[Math.floor(fraction() * choices.length)]! };
}
