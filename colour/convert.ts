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

/** Between two spaces that are each a curve and primaries. A file may describe one that has no name. */
export function conversionBetween(from: ColourSpace, to: ColourSpace, settings: Settings): Operations {
  const working = workingGamut(settings);
  return [
    decodeOperation(from.curve),
    ...betweenGamuts(from.gamut ?? working, to.gamut ?? working),
    inverseOf(decodeOperation(to.curve)),
  ];
}
