// Takes noise out of one stabilised picture, by shrinking the cosine transforms of overlapping blocks.
import { type Box, boxes, channels, defineStage, type Image, matrices, type PixelFunction, warp } from "bipack/sdk";
import { allocate, CELL, loops, RGB } from "../loops.ts";
import type { Power } from "../spectrum.ts";
import { interleave, inWholeCells, piecesOf, readPlanes, sizeOf, writePiece } from "./tiles.ts";

const MARGIN = 2 * CELL;
/** Blotches that are wider than a block are taken from a picture this many times smaller. */
const REDUCTION = 4;

/** A is the share of `variances` that each pixel has. */
export const shrinkStage = defineStage<{ readonly area: Box; readonly variances: Float32Array }>({
  needs: ({ params: { area }, output }) => ({
    in: { box: boxes.grow(inWholeCells(output.box, area), MARGIN), channels: channels.RGBA },
  }),
  compute({ params: { area, variances }, inputs, output, checkCancelled }) {
    for (const piece of piecesOf(inWholeCells(output.box, area))) {
      checkCancelled();
      const box = boxes.grow(piece, MARGIN);
      const count = boxes.area(box);
      const { noisy, pilot, result, table, work } = allocate({
        ...{ noisy: 4 * count, pilot: 4 * count, result: 4 * count },
        table: variances.length,
        work: 3 * 4 * CELL * boxes.width(box),
      });
      table.set(variances);
      readPlanes(inputs.in, pilot, box);
      interleave(noisy, pilot, box, area);
      const rest = [...sizeOf(box), table.byteOffset, work.byteOffset] as const;
      loops().thresholdBlocks(pilot.fill(0).byteOffset, noisy.byteOffset, ...rest);
      loops().divideByWeight(pilot.byteOffset, count);
      loops().wienerBlocks(result.fill(0).byteOffset, noisy.byteOffset, pilot.byteOffset, ...rest);
      loops().divideByWeight(result.byteOffset, count);
      writePiece(output, result, pilot, box, piece);
    }
  },
});

export const shrink = (image: Image, variances: Float32Array): Image =>
  image.compute(shrinkStage, { area: image.box, variances }, { channels: RGB });

/** The noise that `shrink` leaves in the blocks' means, as it is in the smaller picture. */
export const leftInMeans =
  (power: Power): Power =>
  (frequency) => {
    const angle = (Math.PI * CELL * frequency) / REDUCTION;
    return (power(frequency / REDUCTION) / REDUCTION) * (Math.sin(angle) / angle) ** 4;
  };

const add: PixelFunction<number, "in" | "other"> = ({ in: pixel, other }, times) =>
  Object.fromEntries(RGB.map((name) => [name, pixel.channel(name).add(other.channel(name).mul(times))]));

/** For a picture that has been shrunk. `variances` are by `leftInMeans`. */
export function withoutBlotches(image: Image, variances: Float32Array): Image {
  const [x, y] = image.box;
  const [width, height] = sizeOf(image.box);
  const format = { width, height, pixelAspect: 1 };
  const small = warp(image, {
    matrices: [matrices.chain(matrices.move(-x, -y), matrices.scale(1 / REDUCTION, 1 / REDUCTION))],
    format: { ...format, width: Math.ceil(width / REDUCTION), height: Math.ceil(height / REDUCTION) },
    edges: "repeat",
  });
  const change = shrink(small, variances).map(add, -1, { inputs: { other: small }, box: small.box });
  const up = matrices.chain(matrices.scale(REDUCTION, REDUCTION), matrices.move(x, y));
  const other = warp(change.shuffle({ A: null }), { matrices: [up], format: image.format, edges: "repeat" });
  return image.map(add, 1, { inputs: { other }, box: image.box });
}
