import type { Settings } from "bipack/sdk";
import { decodeOperation } from "./curve.ts";
import { type Gamut, matrixBetween } from "./gamut.ts";
import { matrixOperation } from "./operations/matrix.ts";
import { inverseOf, type Operations } from "./operations/operation.ts";
import { type ColourSpace, workingGamut } from "./spaces.ts";

export function betweenGamuts(from: Gamut, to: Gamut): Operations {
  const matrix = matrixBetween(from, to);
  return matrix ? [matrixOperation(matrix)] : [];
}

/** Between two spaces that are each a curve and primaries. The primaries change only if both are known. */
export const betweenSpaces = (from: ColourSpace, to: ColourSpace): Operations => [
  decodeOperation(from.curve),
  ...(from.gamut && to.gamut ? betweenGamuts(from.gamut, to.gamut) : []),
  inverseOf(decodeOperation(to.curve)),
];

/** The same for a comp without a config, where a curve alone lies on the working primaries. */
export function conversionBetween(from: ColourSpace, to: ColourSpace, settings: Settings): Operations {
  const placed = ({ curve, gamut = workingGamut(settings) }: ColourSpace): ColourSpace => ({ curve, gamut });
  return betweenSpaces(placed(from), placed(to));
}
