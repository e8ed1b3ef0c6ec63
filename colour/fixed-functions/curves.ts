import { OpError } from "bipack/sdk";
import { type Curve, decodeOperation } from "../curve.ts";
import { doubleLogCurve, gammaLogCurve } from "../jointed-curves.ts";
import type { Logarithm } from "../log-curves.ts";
import { inverseOf, type Operations } from "../operations/operation.ts";

const encoding = (curve: Curve): Operations => [inverseOf(decodeOperation(curve))];

function logarithmOf(base: number, [slope, offset, gain, flare]: readonly number[]): Logarithm {
  if (!(base > 0) || base === 1) throw new OpError(`the base must be above 0 and not 1, but is ${base}`);
  return { perStop: slope! / Math.log2(base), offset: offset!, gain: gain!, flare: flare! };
}

export const linearToPq = (): Operations => encoding({ kind: "pq" });

export function linearToGammaLog([mirror, knee, power, scale, flare, base, ...log]: readonly number[]): Operations {
  if (mirror! >= knee!) throw new OpError(`the mirror point, ${mirror}, must be below the break, ${knee}`);
  if (power === 0) throw new OpError("the power must not be 0");
  const low = { power: power!, scale: scale!, flare: flare! };
  return encoding({ ...gammaLogCurve(low, logarithmOf(base!, log), [mirror!, knee!]), isMirrored: true });
}

export function linearToDoubleLog([base, from, to, ...rest]: readonly number[]): Operations {
  if (from! > to!) throw new OpError(`the first break, ${from}, must not be above the second, ${to}`);
  const [low, high] = [logarithmOf(base!, rest), logarithmOf(base!, rest.slice(4))];
  return encoding(doubleLogCurve(low, high, [from!, to!], { slope: rest[8]!, offset: rest[9]! }));
}
