// Cells are aligned by whole pixels. What is left of the motion lets texture into their difference, in the shape of
// the picture's own slope. That shape is fitted and taken out here, from the cells' cosine transforms.
import { CELL } from "../loops.ts";
import { COEFFICIENTS } from "../spectrum.ts";

/** In a cell's transform: R, G, B and one that is unused, for each coefficient. */
export const FLOATS = 4 * COEFFICIENTS;

/** By rows, how much of each coefficient of a line's slope comes from each coefficient of the line. */
const SLOPE = Float64Array.from({ length: CELL * CELL }, (_, at) => {
  const [to, from] = [Math.floor(at / CELL), at % CELL];
  let sum = 0;
  for (let x = 0.5; x < CELL; x++)
    sum -= Math.cos((Math.PI * to * x) / CELL) * from * Math.sin((Math.PI * from * x) / CELL);
  return sum;
});

/** The slope along the axis on which coefficients lie `step` apart, without its mean. */
function slopeOf(block: Float32Array, step: number): Float32Array {
  const slope = new Float32Array(FLOATS);
  for (let coefficient = 1; coefficient < COEFFICIENTS; coefficient++) {
    const to = Math.floor(coefficient / step) % CELL;
    // An even coefficient's slope is odd, and an odd one's is even.
    for (let from = 1 - (to & 1); from < CELL; from += 2) {
      const [gain, source] = [
        SLOPE[to * CELL + from]! * (to === 0 ? Math.SQRT1_2 : 1),
        4 * (coefficient + (from - to) * step),
      ];
      for (let channel = 0; channel < 3; channel++)
        slope[4 * coefficient + channel]! += gain * block[source + channel]!;
    }
  }
  return slope;
}

/** Over the three channels, without the means. */
function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let at = 4; at < FLOATS; at += 4) sum += a[at]! * b[at]! + a[at + 1]! * b[at + 1]! + a[at + 2]! * b[at + 2]!;
  return sum;
}

function takeOut(block: Float32Array, shape: Float32Array): void {
  const amount = dot(block, shape) / dot(shape, shape) || 0;
  for (let at = 4; at < FLOATS; at++) block[at]! -= amount * shape[at]!;
}

function turnHalfWay(block: Float32Array): Float32Array {
  for (let at = 0; at < FLOATS; at++) if (((at >> 2) ^ (at >> 5)) & 1) block[at] = -block[at]!;
  return block;
}

/** Changes the difference of two cells in place. Their `sum` has noise that is unrelated to it. */
export function removeSlip(difference: Float32Array, sum: Float32Array): void {
  const [across, up] = [slopeOf(sum, 1), slopeOf(sum, CELL)];
  takeOut(up, across);
  takeOut(difference, across);
  takeOut(difference, up);
  // Any shape fits some of the noise by chance. The same shapes, turned round, show how much, and it is given back.
  const energy = dot(difference, difference);
  const byChance = [across, up]
    .map(turnHalfWay)
    .reduce((total, shape) => total + (dot(difference, shape) ** 2 / dot(shape, shape) || 0), 0);
  const gain = Math.sqrt(1 + byChance / energy) || 1;
  for (let at = 4; at < FLOATS; at++) difference[at]! *= gain;
}
