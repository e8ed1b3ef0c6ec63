import { basename } from "node:path";
import { triple } from "../../gamut.ts";
import type { Operations } from "../../operations/operation.ts";
import { HALF_CODES, valueOfHalf } from "../half.ts";
import { Lines } from "../lines.ts";
import { finite, unitAxes } from "../lut.ts";
import { curvesOperation, halfCurvesOperation } from "../operations.ts";
import { Malformed, type Warn } from "../text-file.ts";

/** The count of tables, their length, and perhaps the count of output codes, with `f` if those are half floats. */
const HEADER = /^LUT: ([134]) (256|1024|4096|65536)(?: (256|1024|4096|65536)(f?))?$/i;

/** A name such as log12to10.lut gives the depth that the header leaves out. */
const DEPTH_IN_NAME = /^(?:(?!to).)*to(8|10|12|16)(f?)/i;

interface Header {
  readonly count: number;
  readonly length: number;
  readonly codes: number;
  readonly givesHalves: boolean;
}

function readHeader(lines: Lines, path: string): Header {
  // The oldest files have no header.
  const header = lines.keyword === undefined ? [] : HEADER.exec(lines.words.join(" "));
  if (!header) throw lines.expected('a header such as "LUT: 3 1024"');
  if (header.length > 0) lines.advance();
  const [, count = 1, length = 256, statedCodes, statedHalves] = header;
  const [, bits, namedHalves] = DEPTH_IN_NAME.exec(basename(path)) ?? [];
  const codes = Number(statedCodes ?? (bits ? 2 ** Number(bits) : length));
  const givesHalves = codes === HALF_CODES && Boolean(statedHalves ?? namedHalves);
  return { count: Number(count), length: Number(length), codes, givesHalves };
}

/** Discreet's 1D .lut, as Flame and Smoke write it: each channel's code values in turn, one to a line. */
export function parseDiscreet(text: string, warn: Warn, path: string): Operations {
  const lines = new Lines(text);
  const { count, length, codes, givesHalves } = readHeader(lines, path);
  const rows = lines.rows(count * length, 1);
  lines.end();
  const stray = rows.find((code) => !Number.isInteger(code) || code < 0 || code >= HALF_CODES);
  if (stray !== undefined) throw new Malformed(`a Discreet .lut holds whole code values from 0 to 65535, not ${stray}`);
  if (rows.some((code) => code >= codes))
    warn(`its values go above its white, ${codes - 1}, so the depth may be wrong`);
  if (count === 4) warn("its table for alpha is ignored, since alpha is never changed");
  const values = rows.map((code) => (givesHalves ? finite(valueOfHalf(code)) : code / (codes - 1)));
  const tables = triple((channel) => (count === 1 ? values : values.slice(channel * length, (channel + 1) * length)));
  return [
    length === HALF_CODES ? halfCurvesOperation({ tables }) : curvesOperation({ axes: unitAxes(length), tables }),
  ];
}
