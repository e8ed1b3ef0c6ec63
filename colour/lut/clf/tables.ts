import type { Operation, Operations } from "../../operations/operation.ts";
import { inverseOf } from "../../operations/operation.ts";
import { rangeOperations } from "../../operations/range.ts";
import { HALF_CODES, valueOfHalf } from "../half.ts";
import { numberOf, quoted } from "../lines.ts";
import { columnsOf, cubeOfBlueFirst, finite, LARGEST_CUBE, LONGEST_CURVE, unitAxes } from "../lut.ts";
import { cubeOperation, curvesOperation, halfCurvesOperation } from "../operations.ts";
import type { Element } from "./element.ts";
import type { ElementContext, ElementReader } from "./reader.ts";

/** An element's `Array`, and the sizes that it states. */
export function arrayOf(element: Element): [array: Element, sizes: number[]] {
  const array = element.child("Array") ?? element.lacks("<Array>");
  return [array, array.numbers("dim") ?? array.lacks("dim")];
}

function entryOf(array: Element, word: string): number {
  const value = numberOf(word);
  if (value !== undefined) return value;
  if (/^[-+]?nan$/i.test(word)) return NaN;
  if (/^[-+]?inf(inity)?$/i.test(word)) return word.startsWith("-") ? -Infinity : Infinity;
  throw array.fault(`${quoted(word)} is not a number`);
}

function entriesOf(array: Element, count: number): Float32Array {
  const words = array.words(count);
  return new Float32Array(count).map((_, index) => entryOf(array, words[index]!));
}

function decodedHalves(array: Element, codes: Float32Array): Float32Array {
  const stray = codes.find((code) => !Number.isInteger(code) || code < 0 || code >= HALF_CODES);
  if (stray !== undefined) throw array.fault(`under rawHalfs it must hold codes from 0 to 65535, not ${stray}`);
  return codes.map(valueOfHalf);
}

function normalised(array: Element, entries: Float32Array, scale: number): Float32Array {
  // A half-domain table has entries for NaN itself.
  if (entries.length % HALF_CODES !== 0 && entries.some(Number.isNaN)) array.warn("NaN is read as 0");
  return entries.map((entry) => finite(entry / scale));
}

const isSize = (size: number, largest: number): boolean => Number.isInteger(size) && size >= 2 && size <= largest;

function readCurves(element: Element, scale: number): Operation {
  const [array, sizes] = arrayOf(element);
  const [size = 0, width] = sizes;
  if (sizes.length !== 2 || !isSize(size, LONGEST_CURVE) || (width !== 1 && width !== 3))
    throw array.fault(`dim must be a length from 2 to ${LONGEST_CURVE} and then 1 or 3, not "${sizes.join(" ")}"`);
  element.choice("interpolation", ["linear"]);
  const keepsHue = element.choice("hueAdjust", ["dw3"]) !== undefined;
  const isHalfDomain = element.flag("halfDomain");
  if (isHalfDomain && size !== HALF_CODES) throw array.fault(`under halfDomain it needs 65536 rows, not ${size}`);
  const stated = entriesOf(array, size * width);
  const entries = element.flag("rawHalfs") ? decodedHalves(array, stated) : stated;
  const tables = columnsOf(normalised(array, entries, scale), width);
  return isHalfDomain
    ? halfCurvesOperation({ tables, keepsHue })
    : curvesOperation({ axes: unitAxes(size), tables, keepsHue });
}

function readCube(element: Element, scale: number): Operation {
  const [array, sizes] = arrayOf(element);
  const [side = 0] = sizes;
  if (!isSize(side, LARGEST_CUBE) || sizes.join() !== [side, side, side, 3].join())
    throw array.fault(`dim must be three equal sizes from 2 to ${LARGEST_CUBE} and then 3, not "${sizes.join(" ")}"`);
  const stated = element.choice("interpolation", ["trilinear", "tetrahedral"]);
  const cube = cubeOfBlueFirst(side, normalised(array, entriesOf(array, 3 * side ** 3), scale));
  return cubeOperation({ cube, interpolation: stated === "trilinear" ? "linear" : stated });
}

/** An IndexMap, such as `64@0 940@1023`, gives the inputs of two of a table's entries. */
function indexMapOf(element: Element, { inScale, version }: ElementContext): Operations {
  // CLF 3 has no such element, so there it is left unread, which warns.
  const map = version < 2 ? element.child("IndexMap") : undefined;
  if (!map) return [];
  const values = map
    .text()
    .split(/[\s,@]+/, 5)
    .map(numberOf);
  if (map.number("dim") !== 2 || values.length !== 4 || values.includes(undefined))
    throw map.fault('only a map of two entries, such as "64@0 940@1023", is supported');
  const [minIn, minOut, maxIn, maxOut] = values as [number, number, number, number];
  const last = arrayOf(element)[1][0]! - 1;
  return rangeOperations({
    minIn: minIn / inScale,
    maxIn: maxIn / inScale,
    minOut: minOut / last,
    maxOut: maxOut / last,
  });
}

type TableReader = (element: Element, scale: number) => Operation;

const forward =
  (read: TableReader): ElementReader =>
  (element, context) => {
    const table = read(element, context.outScale);
    return [...indexMapOf(element, context), table];
  };

/** An inverse element holds the table to be undone, whose outputs are the element's inputs. */
const inverse =
  (read: TableReader): ElementReader =>
  (element, { inScale }) => [inverseOf(read(element, inScale))];

export const TABLE_READERS = {
  LUT1D: forward(readCurves),
  LUT3D: forward(readCube),
  InverseLUT1D: inverse(readCurves),
  InverseLUT3D: inverse(readCube),
};
