import { type Triple, triple } from "../../gamut.ts";
import type { Operations } from "../../operations/operation.ts";
import { Lines, unlessRising } from "../lines.ts";
import { type Axis, columnsOf, LARGEST_CUBE, LONGEST_CURVE, unitAxes } from "../lut.ts";
import { cubeOperation, curvesOperation } from "../operations.ts";
import { Malformed, type Warn } from "../text-file.ts";

const TYPES = ["C", "RGB", "3D", "3D+1D"];

/** These change nothing. */
const NEUTRAL = /^(version \S+|format \S+|black 0(\.0*)?|white 1(\.0*)?|to 0(\.0*)? 1(\.0*)?|sampling linear)$/i;

interface Header {
  type?: string | undefined;
  range?: number[];
  sizes?: number[];
}

function readHeader(lines: Lines, warn: Warn): Header {
  const header: Header = {};
  while (!lines.take("LUT:")) {
    if (lines.keyword === undefined) throw lines.expected('Type, From, Length or "LUT:"');
    if (lines.keyword === "FROM") header.range = lines.numbers(2, unlessRising);
    else if (lines.keyword === "LENGTH") header.sizes = lines.sizes(lines.words.length > 2 ? 2 : 1, LONGEST_CURVE);
    else if (NEUTRAL.test(lines.words.join(" "))) lines.advance();
    else if (lines.keyword !== "TYPE") warn(lines.ignore());
    else {
      header.type = TYPES.find((type) => lines.take(`TYPE ${type}`));
      if (!header.type) throw lines.expected(`a Type of ${TYPES.join(", ")}`);
    }
  }
  return header;
}

/** A table in braces. That of a lone cube has no name. */
function readBlock(lines: Lines, name: string, count: number, width: number): Float32Array {
  lines.take(name);
  if (!lines.take(`${name} {`) && !lines.take("{")) throw lines.expected(`"${name} {"`);
  const rows = lines.rows(count, width);
  if (!lines.take("}")) throw lines.expected(`"}" after ${count} rows`);
  return rows;
}

function readTables(lines: Lines, { type, range = [0, 1], sizes }: Header): Operations {
  if (!type || !sizes) throw new Malformed(`its header has no ${type ? "Length" : "Type"}`);
  if (sizes.length !== (type === "3D+1D" ? 2 : 1)) throw new Malformed(`its Length does not suit its Type, ${type}`);
  const [size, length = size] = sizes as [number, number?];
  const axis: Axis = { low: range[0]!, high: range[1]!, size: length };
  const axes = triple(() => axis);
  const curves = (tables: Triple<Float32Array>): Operations => [curvesOperation({ axes, tables })];
  if (type === "C") return curves(columnsOf(readBlock(lines, "RGB", size, 1), 1));
  if (type === "RGB") return curves(triple((channel) => readBlock(lines, "RGB"[channel]!, size, 1)));
  if (size > LARGEST_CUBE) throw new Malformed(`the limit is ${LARGEST_CUBE} points a side, and it has ${size}`);
  const shaper = type === "3D" ? [] : curves(columnsOf(readBlock(lines, "PRE", length, 1), 1));
  const table = readBlock(lines, "3D", size ** 3, 3);
  return [...shaper, cubeOperation({ cube: { axes: unitAxes(size), table } })];
}

/** Houdini's .lut: one or three 1D tables, a 3D table, or a 1D table and then a 3D one. */
export function parseHoudini(text: string, warn: Warn): Operations {
  const lines = new Lines(text);
  const header = readHeader(lines, warn);
  if (header.type === "3D" && (header.range ?? [0, 1]).join() !== "0,1")
    warn("From is ignored, as in OpenColorIO, since there is no 1D table");
  const operations = readTables(lines, header);
  lines.end();
  return operations;
}
