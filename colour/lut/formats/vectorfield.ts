import { triple } from "../../gamut.ts";
import { matrixOperation } from "../../operations/matrix.ts";
import type { Operations } from "../../operations/operation.ts";
import { Lines } from "../lines.ts";
import { cubeOfBlueFirst, LARGEST_CUBE } from "../lut.ts";
import { cubeOperation } from "../operations.ts";
import { Malformed, type Warn } from "../text-file.ts";

/** Nuke writes these, which change nothing. */
const NEUTRAL = /^(element_size( 1(\.0*)?){3}|world_origin( 0(\.0*)?){3})$/i;

const unlessPlain = (transform: readonly number[]): string | undefined =>
  [3, 7, 11, 12, 13, 14].every((place) => transform[place] === 0)
    ? undefined
    : "a global_transform with offsets is not supported";

/** Nuke's .vf: a matrix, and then a 3D table. */
export function parseVectorfield(text: string, warn: Warn): Operations {
  const lines = new Lines(text);
  let sizes: number[] | undefined;
  let transform: number[] | undefined;
  while (!lines.take("DATA")) {
    if (lines.keyword === undefined) throw lines.expected("grid_size, global_transform or data");
    if (lines.keyword === "GRID_SIZE") sizes = lines.sizes(3, LARGEST_CUBE);
    else if (lines.keyword === "GLOBAL_TRANSFORM") transform = lines.numbers(16, unlessPlain);
    else if (NEUTRAL.test(lines.words.join(" "))) lines.advance();
    else warn(lines.ignore());
  }
  if (!sizes) throw new Malformed("its header has no grid_size");
  const side = sizes[0]!;
  if (sizes.some((size) => size !== side)) throw new Malformed(`its sides must be equal, not ${sizes.join(" × ")}`);
  const cube = cubeOperation({ cube: cubeOfBlueFirst(side, lines.rows(side ** 3, 3)) });
  lines.end();
  if (!transform) return [cube];
  // Nuke divides the matrix by the size of the grid.
  return [matrixOperation(triple((row) => triple((column) => transform[4 * row + column]! * side))), cube];
}
