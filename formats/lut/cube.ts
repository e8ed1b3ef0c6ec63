import { type Triple, triple } from "../colour/gamut.ts";
import { Lines, unlessRising } from "./lines.ts";
import { type Axis, curvesOf, LARGEST_CUBE, LONGEST_CURVE, type Lut } from "./lut.ts";
import { Malformed } from "./text-file.ts";

const FIELDS = {
  LUT_1D_SIZE: (lines) => lines.sizes(1, LONGEST_CURVE),
  LUT_3D_SIZE: (lines) => lines.sizes(1, LARGEST_CUBE),
  LUT_1D_INPUT_RANGE: (lines) => lines.numbers(2, unlessRising),
  LUT_3D_INPUT_RANGE: (lines) => lines.numbers(2, unlessRising),
  DOMAIN_MIN: (lines) => lines.numbers(3),
  DOMAIN_MAX: (lines) => lines.numbers(3),
} satisfies Record<string, (lines: Lines) => number[]>;

type Field = keyof typeof FIELDS;
type Header = Partial<Record<Field, number[]>>;

function readHeader(lines: Lines): Header {
  const header: Header = {};
  while (lines.keyword !== undefined) {
    const field = lines.keyword as Field;
    if (field.startsWith("TITLE")) lines.advance();
    else if (!Object.hasOwn(FIELDS, field)) throw lines.expected("a keyword of .cube files, such as LUT_3D_SIZE");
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

/** Adobe's and Resolve's .cube: a 1D table, a 3D table, or one and then the other. */
export function parseCube(text: string): Lut {
  const lines = new Lines(text);
  const header = readHeader(lines);
  const [length] = header.LUT_1D_SIZE ?? [];
  const [side] = header.LUT_3D_SIZE ?? [];
  if (!length && !side) throw lines.expected("LUT_1D_SIZE or LUT_3D_SIZE");
  const curves = length ? [curvesOf(axesOf(length, header.LUT_1D_INPUT_RANGE, header), lines.rows(length, 3))] : [];
  const cube = side
    ? { axes: axesOf(side, header.LUT_3D_INPUT_RANGE, length ? {} : header), table: lines.rows(side ** 3, 3) }
    : null;
  lines.end();
  return { curves, cube };
}
