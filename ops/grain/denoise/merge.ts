// Averages a stabilised frame with its aligned neighbours, wherever they differ from it by no more than noise.
import { type Box, boxes, channels, defineStage, type Image, type InputTile, type Need } from "bipack/sdk";
import { findMotion, REACH } from "../block-motion.ts";
import { allocate, CELL, loops, RGB } from "../loops.ts";
import { COEFFICIENTS } from "../spectrum.ts";
import { interleave, inWholeCells, piecesOf, planeOf, readPlanes, sizeOf, writePiece } from "./tiles.ts";

/** Matching sees this far beyond the picture, so that its windows can move at the edges. */
const PADDING = 2 * CELL;
/** How far the filter that moves a cell reads beyond it. */
const TAPS = 2;
/** A difference with less than this share of noise's energy is of a repeated frame, which has the same noise. */
const REPEATED = 0.1;

const paddedOf = (area: Box): Box => boxes.grow(inWholeCells(area, area), PADDING);

/** Gives, in R, the rows of what `findMotion` finds. */
export const motionStage = defineStage<{ readonly area: Box; readonly variances: Float32Array }>({
  needs({ params: { area } }) {
    const need: Need = { box: paddedOf(area), channels: ["R"], edges: "repeat" };
    return { in: need, other: need };
  },
  compute({ params: { variances }, inputs: { in: own, other }, output }) {
    // A match with the noise would keep that noise. Wide grain is the likelier to match, and outlasts halving.
    const ofFirstAxis = variances.filter((_, at) => at % 4 === 0);
    const finest = Math.hypot(...ofFirstAxis) / CELL;
    const noiseAt = (level: number): number => (level === 0 ? finest : Math.min(finest, ofFirstAxis[0]! / 4 ** level));
    const fill = (tile: InputTile) => (plane: Float32Array) => tile.read("R", plane);
    output.write("R", findMotion(own.width, own.height, fill(own), fill(other!), noiseAt));
  },
});

/** The box of the motion image that holds the vectors of these whole cells. */
function fieldOf([x, y, r, t]: Box, area: Box): Box {
  const [left, bottom] = paddedOf(area);
  return [(2 * (x - left)) / CELL, (y - bottom) / CELL, (2 * (r - left)) / CELL, (t - bottom) / CELL];
}

interface Merging {
  readonly area: Box;
  readonly neighbours: number;
  /** What `gateBlocks` takes. */
  readonly variances: Float32Array;
  readonly repeated: number;
}

/** Fills three planes of `box` with a neighbour's pixels, as its vectors bring them back. */
function align(planes: Float32Array, window: Float32Array, field: Float32Array, other: InputTile, box: Box): void {
  const longest = [0, 0];
  for (let at = 0; at < field.length; at++) longest[at & 1] = Math.max(longest[at & 1]!, Math.abs(field[at]!));
  const [x, y] = longest.map((length) => Math.ceil(length) + TAPS) as [number, number];
  const around = boxes.grow(box, x, y);
  const [source, columns] = [window.byteOffset + 4 * (y * boxes.width(around) + x), boxes.width(box) / CELL];
  RGB.forEach((channel, index) => {
    other.read(channel, window, around);
    loops().moveCells(
      planeOf(planes, index).byteOffset,
      ...sizeOf(box),
      source,
      boxes.width(around),
      field.byteOffset,
      columns,
    );
  });
}

/** Gives in A the share of the noise's variance that is left. */
export const mergeStage = defineStage<Merging>({
  needs({ params: { area, neighbours }, output }) {
    const box = boxes.grow(inWholeCells(output.box, area), CELL);
    const needs: Record<string, Need> = { in: { box, channels: RGB } };
    for (let index = 0; index < neighbours; index++) {
      needs[`other${index}`] = { box: boxes.grow(box, REACH + TAPS), channels: RGB, edges: "repeat" };
      needs[`motion${index}`] = { box: fieldOf(box, area), channels: ["R"] };
    }
    return needs;
  },
  compute({ params: { area, neighbours, variances, repeated }, inputs, output, checkCancelled }) {
    for (const piece of piecesOf(inWholeCells(output.box, area))) {
      checkCancelled();
      const box = boxes.grow(piece, CELL);
      const count = boxes.area(box);
      const { own, difference, sums, planes, table, work, field, window } = allocate({
        ...{ own: 4 * count, difference: 4 * count, sums: 4 * count, planes: 4 * count },
        table: variances.length,
        work: 3 * 4 * CELL * boxes.width(box),
        field: boxes.area(fieldOf(box, area)),
        window: boxes.area(boxes.grow(box, REACH + TAPS)),
      });
      table.set(variances);
      sums.fill(0);
      readPlanes(inputs.in, planes, box);
      interleave(own, planes, box, area);
      for (let index = 0; index < neighbours; index++) {
        inputs[`motion${index}`]!.read("R", field, fieldOf(box, area));
        align(planes, window, field, inputs[`other${index}`]!, box);
        interleave(difference, planes, box, area);
        loops().subtract(difference.byteOffset, own.byteOffset, count);
        loops().gateBlocks(
          sums.byteOffset,
          difference.byteOffset,
          ...sizeOf(box),
          table.byteOffset,
          work.byteOffset,
          repeated,
        );
      }
      loops().finishMerge(own.byteOffset, sums.byteOffset, count);
      writePiece(output, own, planes, box, piece);
    }
  },
});

/** From one frame's variances, those of a difference of two, and after them the weights of its energy. */
function gateTable(variances: Float32Array): Float32Array {
  const table = new Float32Array(2 * variances.length);
  table.set(variances.map((variance) => 2 * variance));
  const mean = table.reduce((sum, variance) => sum + variance) / (RGB.length * COEFFICIENTS);
  for (let lane = 0; lane < RGB.length; lane++) {
    // The block's mean is left out, so that flicker does not count. Without the floor, the slightest error of
    // alignment would outweigh all else in the coefficients that soft grain leaves empty.
    const places = Array.from({ length: COEFFICIENTS - 1 }, (_, at) => 4 * (at + 1) + lane);
    const weightAt = (at: number): number => 1 / (table[at]! + mean / 4);
    const expected = Math.max(
      2,
      places.reduce((sum, at) => sum + table[at]! * weightAt(at), 0),
    );
    for (const at of places) table[variances.length + at] = weightAt(at) / expected;
  }
  return table;
}

/** `amount` is how many times its real deviation the noise has been taken to have. */
export function merge(own: Image, neighbours: readonly Image[], variances: Float32Array, amount: number): Image {
  if (neighbours.length === 0) return own.shuffle({ A: 1 });
  const area = own.box;
  const inputs: Record<string, Image> = {};
  neighbours.forEach((other, index) => {
    const whole = { box: fieldOf(paddedOf(area), area), channels: ["R"], rows: "all" } as const;
    inputs[`other${index}`] = other;
    inputs[`motion${index}`] = own.compute(motionStage, { area, variances }, { ...whole, inputs: { other } });
  });
  const merging = {
    area,
    neighbours: neighbours.length,
    variances: gateTable(variances),
    repeated: REPEATED / amount ** 2,
  };
  return own.compute(mergeStage, merging, { inputs, channels: channels.RGBA });
}
