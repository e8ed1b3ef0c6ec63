import type { Operations } from "../../operations/operation.ts";
import { Lines } from "../lines.ts";
import { cubeOfBlueFirst, LARGEST_CUBE } from "../lut.ts";
import { cubeOperation } from "../operations.ts";
import { Malformed, type Warn } from "../text-file.ts";

function unlessCube([points]: readonly number[]): string | undefined {
  const side = Math.round(Math.cbrt(points!));
  const isCube = side ** 3 === points && side >= 2 && side <= LARGEST_CUBE;
  return isCube ? undefined : `${points} points make no cube of 2 to ${LARGEST_CUBE} a side`;
}

/** Pandora's .mga and .m3d: a 3D table of code values, each row after its number. */
export function parsePandora(text: string, warn: Warn): Operations {
  const lines = new Lines(text);
  let points: number | undefined;
  let codes: number | undefined;
  while (!lines.take("VALUES RED GREEN BLUE")) {
    if (lines.take("CHANNEL 3D") || lines.take("FORMAT LUT")) continue;
    if (lines.keyword === undefined || ["CHANNEL", "FORMAT", "VALUES"].includes(lines.keyword))
      throw lines.expected('"channel 3d", "format lut" or "values red green blue"');
    if (lines.keyword === "IN") [points] = lines.numbers(1, unlessCube);
    else if (lines.keyword === "OUT") [codes] = lines.sizes(1, 2 ** 24);
    else warn(lines.ignore());
  }
  if (!points || !codes) throw new Malformed(`its header has no "${points ? "out" : "in"}"`);
  const rows = lines.rows(points, 4);
  lines.end();
  const stray = rows.findIndex((value, index) => index % 4 === 0 && value !== rows[0]! + index / 4);
  if (stray >= 0) throw new Malformed(`its rows are out of order: ${rows[stray]} follows ${rows[stray - 4]}`);
  const values = rows.filter((_, index) => index % 4 !== 0).map((code) => code / (codes - 1));
  return [cubeOperation({ cube: cubeOfBlueFirst(Math.round(Math.cbrt(points)), values) })];
}
