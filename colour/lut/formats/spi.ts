import { triple } from "../../gamut.ts";
import { matrixOperation } from "../../operations/matrix.ts";
import type { Operations } from "../../operations/operation.ts";
import { Lines, unlessRising } from "../lines.ts";
import { LARGEST_CUBE, LONGEST_CURVE, pointsOf, unitAxis } from "../lut.ts";
import { cubeOperation, curvesOperation } from "../operations.ts";
import { Malformed, type Warn } from "../text-file.ts";

// Sony Pictures Imageworks' three formats.

export function parseSpi1d(text: string, warn: Warn): Operations {
  const lines = new Lines(text);
  let range = [0, 1];
  let size: number | undefined;
  let width: number | undefined;
  while (!lines.take("{")) {
    if (lines.keyword === undefined) throw lines.expected('Version, From, Length, Components or "{"');
    if (lines.keyword === "VERSION") lines.numbers(1, ([version]) => (version === 1 ? undefined : "Version must be 1"));
    else if (lines.keyword === "FROM") range = lines.numbers(2, unlessRising);
    else if (lines.keyword === "LENGTH") [size] = lines.sizes(1, LONGEST_CURVE);
    else if (lines.keyword !== "COMPONENTS") warn(lines.ignore());
    else
      [width] = lines.numbers(1, ([count]) => ([1, 2, 3].includes(count!) ? undefined : "Components must be 1 to 3"));
  }
  if (!size || !width) throw new Malformed(`its header has no ${size ? "Components" : "Length"}`);
  const rows = lines.rows(size, width);
  if (!lines.take("}")) throw lines.expected(`"}" after ${size} rows`);
  lines.end();

  const axis = { low: range[0]!, high: range[1]!, size };
  // One component serves all three channels. Two leave blue at 0.
  const tables = triple((channel) =>
    width === 1
      ? rows
      : Float32Array.from({ length: size }, (_, row) => (channel < width ? rows[row * width + channel]! : 0)),
  );
  return [curvesOperation({ axes: triple(() => axis), tables })];
}

/** Each row names its point, so they may come in any order. */
export function parseSpi3d(text: string): Operations {
  const lines = new Lines(text);
  if (lines.keyword !== "SPILUT") throw lines.expected('"SPILUT 1.0"');
  lines.advance();
  if (!lines.take("3 3")) throw lines.expected('"3 3"');
  const sizes = lines.sizes(3, LARGEST_CUBE);
  const axes = triple((channel) => unitAxis(sizes[channel]!));
  const rows = lines.rows(pointsOf(axes), 6);
  lines.end();

  const table = new Float32Array(rows.length / 2).fill(NaN);
  for (let start = 0; start < rows.length; start += 6) {
    const point = triple((channel) => rows[start + channel]!);
    const isInside = point.every((index, channel) => Number.isInteger(index) && index >= 0 && index < sizes[channel]!);
    if (!isInside) throw new Malformed(`the point ${point.join(" ")} is not in a table of ${sizes.join(" × ")}`);
    const place = 3 * (point[0] + axes[0].size * (point[1] + axes[1].size * point[2]));
    if (!Number.isNaN(table[place])) throw new Malformed(`the point ${point.join(" ")} is given twice`);
    table.set(rows.subarray(start + 3, start + 6), place);
  }
  return [cubeOperation({ cube: { axes, table } })];
}

/** Three rows, each of three gains and an offset in 16-bit codes. Line breaks may fall anywhere. */
export function parseSpiMatrix(text: string): Operations {
  const lines = new Lines(text);
  const values: number[] = [];
  while (!lines.isAtEnd) {
    if (lines.keyword !== undefined || values.length + lines.words.length > 12)
      throw lines.expected("12 numbers in all");
    values.push(...lines.numbers(lines.words.length));
  }
  if (values.length < 12) throw new Malformed(`the file is cut off: it has ${values.length} of its 12 numbers`);
  const matrix = triple((row) => triple((column) => values[4 * row + column]!));
  return [
    matrixOperation(
      matrix,
      triple((row) => values[4 * row + 3]! / 65_535),
    ),
  ];
}
