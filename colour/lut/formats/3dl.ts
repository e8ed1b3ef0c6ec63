import { triple } from "../../gamut.ts";
import type { Operations } from "../../operations/operation.ts";
import { Lines } from "../lines.ts";
import { cubeOfBlueFirst, LARGEST_CUBE, unitAxes } from "../lut.ts";
import { cubeOperation, curvesOperation } from "../operations.ts";
import { Malformed, type Warn } from "../text-file.ts";

interface Contents {
  /** What a `Mesh` line states. */
  mesh?: { readonly side: number; readonly white: number };
  shaper?: number[];
  /** R, G and B of each point, with blue changing fastest. */
  readonly codes: number[];
}

/** Lustre's marks, which say nothing of the table. */
const IGNORED = /^(3DMESH|LUT\d+|GAMMA 1(\.0*)?)$/i;

const unlessCodes = (values: readonly number[]): string | undefined =>
  values.every(Number.isInteger) ? undefined : "a .3dl file holds whole code values only";

function readMesh(lines: Lines): Contents["mesh"] {
  const [power, bits] = lines.numbers(2, (values) =>
    values[1]! >= 8 && values[1]! <= 16 ? unlessCodes(values) : "Mesh must give 8 to 16 bits",
  );
  return { side: 2 ** power! + 1, white: 2 ** bits! - 1 };
}

function readContents(text: string, warn: Warn): Contents {
  const lines = new Lines(text);
  const contents: Contents = { codes: [] };
  while (!lines.isAtEnd) {
    const { keyword, words } = lines;
    const isFirst = !contents.shaper && contents.codes.length === 0;
    if (keyword === "MESH") contents.mesh = readMesh(lines);
    else if (keyword !== undefined && IGNORED.test(words.join(" "))) lines.advance();
    else if (keyword !== undefined) warn(lines.ignore());
    else if (isFirst && words.length !== 3 && words.length > 1)
      contents.shaper = lines.numbers(words.length, unlessCodes);
    else contents.codes.push(...lines.numbers(3, unlessCodes));
    if (contents.codes.length > 3 * LARGEST_CUBE ** 3) throw lines.fault(`the limit is ${LARGEST_CUBE} points a side`);
  }
  // The shaper of a cube of 3 looks like any other row.
  if (!contents.shaper && contents.codes.length === 3 * 28) contents.shaper = contents.codes.splice(0, 3);
  return contents;
}

/** The format does not state its depth. As other programs do, this allows values up to twice the white. */
function likelyWhite(codes: readonly number[]): number {
  const largest = codes.reduce((a, b) => Math.max(a, b), 0);
  if (largest < 128) throw new Malformed(`its values go no higher than ${largest}, so their bit depth is unknown`);
  return 2 ** ([8, 10, 12].find((bits) => largest < 2 ** (bits + 1)) ?? 16) - 1;
}

/** Most shapers only list the mesh's evenly spaced points, rounded. Those are left out. */
function shaperCurves(shaper: readonly number[]): Operations {
  const white = likelyWhite(shaper);
  if (shaper.every((code, index) => Math.abs(code - (index * white) / (shaper.length - 1)) < 2)) return [];
  const table = Float32Array.from(shaper, (code) => code / white);
  return [curvesOperation({ axes: unitAxes(shaper.length), tables: triple(() => table) })];
}

function sideOf({ mesh, shaper, codes }: Contents): number {
  const rows = codes.length / 3;
  const found = Math.round(Math.cbrt(rows));
  // A shaper lists the mesh's points, unless it is too long to. A smaller cube than it lists has been cut off.
  const listed = shaper && shaper.length <= LARGEST_CUBE && shaper.length > found ? shaper.length : undefined;
  const stated = mesh?.side ?? listed;
  const side = stated ?? found;
  if (side >= 2 && rows === side ** 3) return side;
  const wanted = stated ? `a cube of ${stated} needs ${stated ** 3}` : "that makes no cube";
  throw new Malformed(`the file is cut off or damaged: it has ${rows} rows, and ${wanted}`);
}

/** Autodesk's .3dl, as Flame and Lustre write it. */
export function parse3dl(text: string, warn: Warn): Operations {
  const contents = readContents(text, warn);
  const { mesh, shaper, codes } = contents;
  const side = sideOf(contents);
  const white = mesh?.white ?? likelyWhite(codes);
  if (mesh && codes.some((code) => code > 2 * white)) {
    warn(`its Mesh line makes ${white} white, but its values go above twice that, so the depth may be wrong`);
  }
  const rows = Float32Array.from(codes, (code) => code / white);
  return [...(shaper ? shaperCurves(shaper) : []), cubeOperation({ cube: cubeOfBlueFirst(side, rows) })];
}
