import {
  type Box,
  boxes,
  defineStage,
  type Edges,
  type Image,
  type InputTile,
  type Stage,
  type StageContext,
  type XY,
} from "bipack/sdk";
import { allocate, blocksOf, loops } from "./loops.ts";

export interface Extremes {
  readonly radius: XY;
  /** 1 for the maximum, and −1 for the minimum, which is the maximum of the negatives. */
  readonly sign: number;
  readonly edges: Edges;
}

const BLOCK_ROWS = 64;
const BLOCK_COLUMNS = 4096;
/** A tall window takes its middle from a summary, in which one row stands for this many. */
const BAND = 16;
/** From this radius on, the windows of all the rows of a block hold the bands that lie between its two ends. */
const TALL = (BLOCK_ROWS + BAND) / 2;
export const FLOAT = Float32Array.BYTES_PER_ELEMENT;

export function readOriented(tile: InputTile, channel: string, target: Float32Array, box: Box, sign: number): void {
  tile.read(channel, target, box);
  loops().orient(target.byteOffset, boxes.area(box), sign);
}

/** Leaves in the first row the maximum of all `rows`. */
function collapse(at: number, width: number, rows: number): void {
  for (let row = 1; row < rows; row++) loops().greater(at, at, at + row * width * FLOAT, width);
}

/** Writes the maxima of `count` windows of `length` values, `step` apart. Each pass doubles the windows, in place. */
export function slide(target: number, source: number, count: number, length: number, step: number): void {
  const { greater } = loops();
  let span = 1;
  for (; 2 * span < length; span *= 2)
    greater(source, source, source + span * step * FLOAT, count + (length - 2 * span) * step);
  greater(target, source, source + (length - span) * step * FLOAT, count);
}

const summaryStage = defineStage<Omit<Extremes, "radius">>({
  needs: ({ params: { edges }, output: { box } }) => ({
    in: { box: [box[0], box[1] * BAND, box[2], box[3] * BAND], edges },
  }),
  compute({ params, inputs, output }): void {
    const { band } = allocate({ band: BLOCK_COLUMNS * BAND });
    for (const row of blocksOf(output.box, BLOCK_COLUMNS, 1)) {
      for (const channel of output.channels) {
        readOriented(inputs.in, channel, band, [row[0], row[1] * BAND, row[2], row[3] * BAND], params.sign);
        collapse(band.byteOffset, boxes.width(row), BAND);
        output.write(channel, band, row);
      }
    }
  },
});

/** The three parts of a block's tall windows: the rows where they start, whole bands, and the rows where they end. */
function partsOf([left, bottom, right, top]: Box, [x, y]: XY): Record<"low" | "bands" | "high", Box> {
  const [first, last] = [Math.ceil((top - y) / BAND), Math.floor((bottom + y) / BAND)];
  return {
    low: [left - x, bottom - y, right + x, first * BAND],
    bands: [left - x, first, right + x, last],
    high: [left - x, last * BAND, right + x, top + y],
  };
}

/** The maxima up each column of a block and its side margins, as packed rows. */
function shortColumns({ params, inputs }: StageContext<Extremes>, channel: string, block: Box): Float32Array {
  const source = boxes.grow(block, ...params.radius);
  const width = boxes.width(source);
  const { rows } = allocate({ rows: boxes.area(source) });
  readOriented(inputs.in, channel, rows, source, params.sign);
  slide(rows.byteOffset, rows.byteOffset, width * boxes.height(block), 2 * params.radius[1] + 1, width);
  return rows;
}

/** The same for tall windows, by van Herk's method: running maxima, outwards from the part that they all share. */
function tallColumns({ params, inputs }: StageContext<Extremes>, channel: string, block: Box): Float32Array {
  const { greater } = loops();
  const parts = partsOf(block, params.radius);
  const width = boxes.width(parts.low);
  const { low, bands, high } = allocate({
    low: boxes.area(parts.low),
    bands: boxes.area(parts.bands),
    high: boxes.area(parts.high),
  });
  const row = (rows: Float32Array, index: number): number => rows.byteOffset + index * width * FLOAT;
  const absorb = (target: number, other: number): void => greater(target, target, other, width);
  readOriented(inputs.in, channel, low, parts.low, params.sign);
  readOriented(inputs.high!, channel, high, parts.high, params.sign);
  if (bands.length > 0) {
    inputs.bands!.read(channel, bands, parts.bands);
    collapse(bands.byteOffset, width, boxes.height(parts.bands));
    absorb(high.byteOffset, bands.byteOffset);
  }
  for (let index = boxes.height(parts.low) - 1; index > 0; index--) absorb(row(low, index - 1), row(low, index));
  for (let index = 1; index < boxes.height(parts.high); index++) absorb(row(high, index), row(high, index - 1));
  const firstEnd = row(high, boxes.height(parts.high) - boxes.height(block));
  greater(low.byteOffset, low.byteOffset, firstEnd, width * boxes.height(block));
  return low;
}

const extremesStage = defineStage<Extremes>({
  needs({ params: { radius, edges }, output }) {
    if (radius[1] < TALL) return { in: { box: boxes.grow(output.box, ...radius), edges } };
    const parts = [...blocksOf(output.box, Infinity, BLOCK_ROWS)].map((block) => partsOf(block, radius));
    const all = (part: "low" | "bands" | "high"): Box =>
      parts.map((each) => each[part]).reduce(boxes.union, boxes.empty);
    return { in: { box: all("low"), edges }, bands: { box: all("bands"), edges }, high: { box: all("high"), edges } };
  },
  compute(context): void {
    const { params, output, checkCancelled } = context;
    const [x, y] = params.radius;
    for (const block of blocksOf(output.box, BLOCK_COLUMNS, BLOCK_ROWS)) {
      const width = boxes.width(block);
      for (const channel of output.channels) {
        checkCancelled();
        const rows = (y < TALL ? shortColumns : tallColumns)(context, channel, block);
        for (let row = 0; row < boxes.height(block); row++) {
          const source = rows.byteOffset + row * (width + 2 * x) * FLOAT;
          slide(rows.byteOffset + row * width * FLOAT, source, width, 2 * x + 1, 1);
        }
        if (params.sign < 0) loops().orient(rows.byteOffset, boxes.area(block), -1);
        output.write(channel, rows, block);
      }
    }
  },
});

export const dilateStages: readonly Stage[] = [summaryStage, extremesStage];

function extremes(image: Image, [x, y]: XY, sign: number, edges: Edges): Image {
  if ((x === 0 && y === 0) || boxes.isEmpty(image.box)) return image;
  const grows = edges === "black" && sign > 0;
  // Within the box, a window that spans it finds all that a larger one would.
  const radius: XY = grows ? [x, y] : [Math.min(x, boxes.width(image.box)), Math.min(y, boxes.height(image.box))];
  // The outer bands hold nothing but what lies outside, so they can be repeated in their turn.
  const [left, bottom, right, top] = image.box;
  const summary: Box = [left, Math.floor(bottom / BAND) - 1, right, Math.ceil(top / BAND) + 1];
  const inputs =
    radius[1] < TALL
      ? undefined
      : { high: image, bands: image.compute(summaryStage, { sign, edges }, { box: summary }) };
  return image.compute(
    extremesStage,
    { radius, sign, edges },
    { inputs, box: grows ? boxes.grow(image.box, x, y) : image.box },
  );
}

/** The maximum over a rectangle of these radii, in whole pixels. Along an axis whose radius is negative, the minimum. */
export function dilate(image: Image, size: XY, edges: Edges): Image {
  const atSize = (source: Image, factor: number): Image => {
    const part = (sign: number): XY => [
      Math.round(Math.max(0, (sign * size[0]) / factor)),
      Math.round(Math.max(0, (sign * size[1]) / factor)),
    ];
    return extremes(extremes(source, part(1), 1, edges), part(-1), -1, edges);
  };
  return atSize(image, 1).withPreview(image, atSize);
}
