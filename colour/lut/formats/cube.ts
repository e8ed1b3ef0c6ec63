import { type Triple, triple } from "../../gamut.ts";
import type { Operations } from "../../operations/operation.ts";
import { Lines, unlessRising } from "../lines.ts";
import { type Axis, type Cube, type Curves, curvesOf, LARGEST_CUBE, LONGEST_CURVE } from "../lut.ts";
import { cubeOperation, curvesOperation } from "../operations.ts";
import { Malformed, type Warn } from "../text-file.ts";

const FIELDS = {
  LUT_1D_SIZE: (lines) => lines.sizes(1, LONGEST_CURVE),
  LUT_3D_SIZE: (lines) => lines.sizes(1, LARGEST_CUBE),
  LUT_1D_INPUT_RANGE: (lines) => lines.numbers(2, unlessRising),
  LUT_3D_INPUT_RANGE: (lines) => lines.numbers(2, unlessRising),
  DOMAIN_MIN: (lines) => lines.numbers(3),
  DOMAIN_MAX: (lines) => lines.numbers(3),
  LUT_IN_VIDEO_RANGE: (lines) => lines.numbers(0),
  LUT_OUT_VIDEO_RANGE: (lines) => lines.numbers(0),
} satisfies Record<string, (lines: Lines) => number[]>;

type Field = keyof typeof FIELDS;
type Header = Partial<Record<Field, number[]>>;

function readHeader(lines: Lines, warn: Warn): Header {
  const header: Header = {};
  while (lines.keyword !== undefined) {
    const field = lines.keyword as Field;
    if (/^(BMD_)?TITLE/.test(field)) lines.advance();
    else if (!Object.hasOwn(FIELDS, field)) warn(lines.ignore());
    else if (header[field]) throw lines.fault(`${field} is given twice`);
    else header[field] = FIELDS[field](lines);
  }
  return header;
}

/** Resolve gives each table a range. Adobe's domain is that of the first table. */
function axesOf(size: number, range: number[] | undefined, { DOMAIN_MIN, DOMAIN_MAX }: Header): Triple<Axis> {
  return triple((channel) => {
    const [low = 0, high = 1] = range ?? [DOMAIN_MIN?.[channel], DOMAIN_MAX?.[channel]];
    const fault = unlessRising([low, high]);
    if (fault) throw new Malformed(`DOMAIN_MIN and DOMAIN_MAX: ${fault}`);
    return { low, high, size };
  });
}

function warnOfUnusedRanges(header: Header, warn: Warn): void {
  const ranges = (["1D", "3D"] as const).map((table) => ({
    keyword: `LUT_${table}_INPUT_RANGE`,
    range: header[`LUT_${table}_INPUT_RANGE`],
    size: header[`LUT_${table}_SIZE`],
  }));
  for (const { keyword, range, size } of ranges) {
    if (range && !size && range.join() !== "0,1") warn(`${keyword} is ignored, since the file has no such table`);
  }
  const { keyword, range } = ranges.find(({ size }) => size)!;
  const differs = (domain: number[] | undefined, end: number): boolean => domain?.some((at) => at !== end) ?? false;
  if (range && (differs(header.DOMAIN_MIN, range[0]!) || differs(header.DOMAIN_MAX, range[1]!))) {
    warn(`DOMAIN_MIN and DOMAIN_MAX are ignored, since ${keyword} gives another range`);
  }
}

/** Resolve's video range puts black at 64 and white at 940, of 1023. */
const fromVideoRange = (value: number): number => (value * 1023 - 64) / 876;

/** The same axes, for an input that is to be squeezed into the video range first. */
const forVideoInput = (axes: Triple<Axis>): Triple<Axis> =>
  triple((channel) => {
    const { low, high, size } = axes[channel];
    return { low: fromVideoRange(low), high: fromVideoRange(high), size };
  });

/** Adobe's and Resolve's .cube: a 1D table, a 3D table, or one and then the other. */
export function parseCube(text: string, warn: Warn): Operations {
  const lines = new Lines(text);
  const header = readHeader(lines, warn);
  const [length] = header.LUT_1D_SIZE ?? [];
  const [side] = header.LUT_3D_SIZE ?? [];
  if (!length && !side) throw lines.expected("LUT_1D_SIZE or LUT_3D_SIZE");
  warnOfUnusedRanges(header, warn);

  // The video flags are about the whole LUT, so they act on the input of its first table and the output of its last.
  const asFirst = (axes: Triple<Axis>): Triple<Axis> => (header.LUT_IN_VIDEO_RANGE ? forVideoInput(axes) : axes);
  const asLast = (rows: Float32Array): Float32Array => (header.LUT_OUT_VIDEO_RANGE ? rows.map(fromVideoRange) : rows);

  function readCurves(size: number): Curves {
    const rows = lines.rows(size, 3);
    return curvesOf(asFirst(axesOf(size, header.LUT_1D_INPUT_RANGE, header)), side ? rows : asLast(rows));
  }

  function readCube(size: number): Cube {
    const axes = axesOf(size, header.LUT_3D_INPUT_RANGE, length ? {} : header);
    return { axes: length ? axes : asFirst(axes), table: asLast(lines.rows(size ** 3, 3)) };
  }

  const operations = [
    ...(length ? [curvesOperation(readCurves(length))] : []),
    ...(side ? [cubeOperation({ cube: readCube(side) })] : []),
  ];
  lines.end();
  return operations;
}
