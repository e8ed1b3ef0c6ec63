// A patchwork of grain from the plain parts of a plate.
import {
  type Box,
  boxes,
  defineStage,
  type Image,
  type LazyValue,
  type PixelFunction,
  Value,
  type XY,
} from "bipack/sdk";
import { RGB } from "../loops.ts";
import { SQUARE, type Survey } from "./survey.ts";

/** A seam is hidden over this many pixels on each side. */
const FEATHER = 3;

function hashOf(...words: readonly number[]): number {
  let hash = 0;
  for (const word of words) {
    hash = Math.imul(hash ^ word ^ 0x9e3779b9, 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
    hash ^= hash >>> 16;
  }
  return hash >>> 0;
}

interface Borrowing {
  readonly survey: Survey;
  readonly area: Box;
  /** Each gives another patchwork. */
  readonly seeds: readonly number[];
  /** A corner of one of the squares. */
  readonly origin: XY;
}

/** How far the grain of the square at `corner` lies from it. A square never lends to itself if another can. */
function offsetFor([x, y]: XY, { survey: { lenders }, seeds }: Borrowing): XY {
  const first = hashOf(...seeds, x, y);
  for (let tried = 0; tried < lenders.length; tried++) {
    const lender = lenders[(first + tried) % lenders.length]!;
    const offset: XY = [lender[0] - x, lender[1] - y];
    if (Math.max(...offset.map(Math.abs)) >= SQUARE / 4) return offset;
  }
  return [0, 0];
}

export const borrowStage = defineStage<Borrowing>({
  needs: ({ params: { area }, output }) => ({ in: { box: boxes.union(area, output.box) } }),
  compute({ params, inputs, output }) {
    const [left, bottom, right, top] = output.box;
    const start = (edge: number, axis: 0 | 1): number =>
      params.origin[axis] + SQUARE * Math.floor((edge - params.origin[axis]) / SQUARE);
    const square = new Float32Array(SQUARE ** 2);
    for (let y = start(bottom, 1); y < top; y += SQUARE) {
      for (let x = start(left, 0); x < right; x += SQUARE) {
        const part = boxes.intersect([x, y, x + SQUARE, y + SQUARE], output.box);
        const from = boxes.move(part, ...offsetFor([x, y], params));
        const pixels = square.subarray(0, boxes.area(part));
        for (const channel of output.channels) {
          inputs.in.read(channel, pixels, from);
          output.write(channel, pixels, part);
        }
      }
    }
  },
});

/** Lays a second patchwork over the seams of the first. The weights keep the deviation. */
const hideSeams: PixelFunction<XY, "in" | "over"> = ({ in: under, over }, origin, { x, y }) => {
  const [across, up] = [x, y].map((place, axis) => {
    const squares = place.sub(origin[axis]!).div(SQUARE);
    return squares.sub(squares.add(0.5).floor()).abs().mul(SQUARE);
  });
  const weight = across!.min(up!).sub(0.5).div(FEATHER).clamp();
  const rest = Value.of(1).sub(weight.mul(weight)).sqrt();
  return Object.fromEntries(
    RGB.map((name) => [name, under.channel(name).mul(weight).add(over.channel(name).mul(rest))]),
  );
};

/** Fills `box` from the `area` of `grain` that was surveyed. */
export function borrow(grain: Image, survey: LazyValue<Survey>, area: Box, box: Box, seeds: readonly number[]): Image {
  // The squares shift with the seeds, so that no seam stands still.
  const origin: XY = [hashOf(...seeds, 0) % SQUARE, hashOf(...seeds, 1) % SQUARE];
  const [under, over] = [0, SQUARE / 2].map((shift) => {
    const shifted: XY = [origin[0] + shift, origin[1] + shift];
    return grain.compute(borrowStage, { survey, area, seeds, origin: shifted }, { box, channels: RGB });
  });
  return under!.map(hideSeams, origin, { inputs: { over: over! }, box });
}
