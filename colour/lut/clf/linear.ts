import { triple } from "../../gamut.ts";
import { matrixOperation } from "../../operations/matrix.ts";
import { rangeOperations } from "../../operations/range.ts";
import { ALPHA_IS_KEPT, type ElementReader } from "./reader.ts";
import { arrayOf } from "./tables.ts";

/** Rows and columns, and perhaps channels. `4 4 3` is early CTF's way to give offsets. */
const SHAPES = /^(3 [34]( 3)?|4 [45]( 4)?|4 4 3)$/;

export const readMatrix: ElementReader = (element, { inScale, outScale }) => {
  const [array, sizes] = arrayOf(element);
  if (!SHAPES.test(sizes.join(" "))) throw array.fault(`dim must be 3 3, 3 4, 4 4 or 4 5, not "${sizes.join(" ")}"`);
  const [rows, columns, channels = rows] = sizes as [number, number, number?];
  const values = array.content(rows * columns);
  const gain = (row: number, column: number): number => (values[row * columns + column]! * inScale) / outScale;
  const offset = (row: number): number => (columns > channels ? values[row * columns + channels]! / outScale : 0);
  if (channels === 4) {
    if ([0, 1, 2].some((row) => gain(row, 3) !== 0))
      throw array.fault("a matrix that mixes alpha into the colours is not supported");
    const changes = [gain(3, 0), gain(3, 1), gain(3, 2), gain(3, 3) - 1, offset(3)];
    if (changes.some((change) => Math.abs(change) > 1e-5)) array.warn(ALPHA_IS_KEPT);
  }
  return [
    matrixOperation(
      triple((row) => triple((column) => gain(row, column))),
      triple(offset),
    ),
  ];
};

export const readRange: ElementReader = (element, { inScale, outScale }) => {
  function end(name: string, scale: number): number | undefined {
    const child = element.child(name);
    return child && child.content(1)[0]! / scale;
  }
  const range = {
    minIn: end("minInValue", inScale),
    maxIn: end("maxInValue", inScale),
    minOut: end("minOutValue", outScale),
    maxOut: end("maxOutValue", outScale),
  };
  return rangeOperations(range, element.choice("style", ["clamp", "noClamp"]));
};
