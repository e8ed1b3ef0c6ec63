import { type Box, boxes, defineStage, type Edges, type Image } from "bipack/sdk";
import type { Kernel } from "./kernel.ts";
import { allocate, blocksOf, loops } from "./loops.ts";

/** `sumTaps` makes 24 pixels at a time. */
export const BLOCK: readonly [width: number, height: number] = [384, 64];

export interface Scratch {
  /** The source pixels, followed by room for the kernel's other levels. */
  readonly levels: Float32Array;
  readonly table: Float32Array;
}

export const sourceOf = (block: Box, kernel: Kernel): Box => boxes.grow(block, ...kernel.reach);

/** The sizes of the scratch buffers that serve any of these kernels. */
export function scratchFor(block: Box, kernels: readonly Kernel[]): Record<keyof Scratch, number> {
  return {
    levels: Math.max(...kernels.map((kernel) => kernel.levels * boxes.area(sourceOf(block, kernel)))),
    table: Math.max(...kernels.map(({ taps }) => taps.length / 2)),
  };
}

/** Convolves the pixels at the start of `levels`, which cover `sourceOf(block, kernel)`. */
export function convolveBlock(target: Float32Array, { levels, table }: Scratch, kernel: Kernel, block: Box): void {
  const { addPairs, sumTaps } = loops();
  const { taps, reach } = kernel;
  const source = sourceOf(block, kernel);
  const [width, area] = [boxes.width(source), boxes.area(source)];
  for (let level = 1; level < kernel.levels; level++) {
    const below = levels.byteOffset + 4 * area * (level - 1);
    addPairs(below + 4 * area, below, area, 2 ** (level - 1));
  }
  const count = taps.length / 4;
  const offsets = new Uint32Array(table.buffer, table.byteOffset, table.length);
  for (let tap = 0; tap < count; tap++) {
    const at = 4 * tap;
    offsets[2 * tap] = 4 * (taps[at]! * area + taps[at + 1]! + reach[0] + (taps[at + 2]! + reach[1]) * width);
    table[2 * tap + 1] = taps[at + 3]!;
  }
  const size = [boxes.width(block), boxes.height(block)] as const;
  sumTaps(target.byteOffset, levels.byteOffset, ...size, width, table.byteOffset, count, kernel.divisor);
}

export const convolveStage = defineStage<{ readonly kernel: Kernel; readonly edges: Edges }>({
  needs: ({ params: { kernel, edges }, output }) => ({ in: { box: sourceOf(output.box, kernel), edges } }),
  compute({ params: { kernel }, inputs, output, checkCancelled }): void {
    for (const block of blocksOf(output.box, ...BLOCK)) {
      const { result, ...scratch } = allocate({ result: boxes.area(block), ...scratchFor(block, [kernel]) });
      for (const channel of output.channels) {
        checkCancelled();
        inputs.in.read(channel, scratch.levels, sourceOf(block, kernel));
        convolveBlock(result, scratch, kernel, block);
        output.write(channel, result, block);
      }
    }
  },
});

/** With `black` edges the box grows; with `repeat` it stays. */
export function convolve(image: Image, kernel: Kernel, edges: Edges): Image {
  const box = edges === "black" ? sourceOf(image.box, kernel) : image.box;
  return image.compute(convolveStage, { kernel, edges }, { box });
}
