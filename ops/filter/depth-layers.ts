import { type Box, boxes, defineStage, type Edges, type StageContext } from "bipack/sdk";
import { BLOCK, convolveBlock, type Scratch, scratchFor, sourceOf } from "./convolve.ts";
import type { Kernel } from "./kernel.ts";
import { allocate, blocksOf, loops } from "./loops.ts";

/** The pixels of about one blur radius, which is negative in front of the focus. */
export interface Layer {
  readonly radius: number;
  readonly kernel: Kernel;
}

interface Layers {
  /** From front to back. */
  readonly layers: readonly Layer[];
  readonly edges: Edges;
}

/** The radii at which a pixel's share is 0, 1 and 0 again. */
type Tent = readonly [low: number, peak: number, high: number];

/** So far off that a tent never falls. */
const NEVER = 1e30;

type Buffers = Scratch & Record<"shares" | "pixels" | "coverage" | "blurred" | "own" | "seen" | "hidden", Float32Array>;

/** Blurs one block, layer by layer from the front. Each layer fills only what those before it have left uncovered. */
class LayerStack {
  private readonly area: number;
  private readonly buffers: Buffers;

  constructor(
    private readonly context: StageContext<Layers>,
    private readonly block: Box,
  ) {
    const kernels = context.params.layers.map(({ kernel }) => kernel);
    const source = Math.max(...kernels.map((kernel) => boxes.area(sourceOf(block, kernel))));
    // Whole vectors, so that no plane of a sum runs into the next.
    this.area = 4 * Math.ceil(boxes.area(block) / 4);
    const sums = this.area * (1 + context.output.channels.length);
    const planes = { coverage: this.area, blurred: this.area, own: this.area, seen: sums, hidden: sums };
    this.buffers = allocate({ ...scratchFor(block, kernels), shares: source, pixels: source, ...planes });
    this.buffers.seen.fill(0);
    this.buffers.hidden.fill(0);
  }

  addLayer(tent: Tent, kernel: Kernel): void {
    const { seen, coverage } = this.buffers;
    if (!this.spreadShares(tent, kernel)) return;
    loops().claimCoverage(seen.byteOffset, coverage.byteOffset, this.area);
    this.addChannels(seen, kernel, coverage);
  }

  /**
   * A blurred foreground is see-through just inside its outline too, where the image lacks what lies behind it.
   * That is guessed from what is seen `behind` it nearby; without the guess, the outline would stay sharp.
   */
  guessHidden(tent: Tent, behind: Tent, kernel: Kernel): void {
    const { hidden, coverage, own } = this.buffers;
    if (!this.weigh(own, this.block, tent) || !this.spreadShares(behind, kernel)) return;
    loops().addWeighted(hidden.byteOffset, coverage.byteOffset, own.byteOffset, this.area);
    this.addChannels(hidden, kernel, own);
  }

  finish(): void {
    const { addWeighted, claimCoverage, normalise } = loops();
    const { seen, hidden } = this.buffers;
    const { output } = this.context;
    claimCoverage(seen.byteOffset, hidden.byteOffset, this.area);
    for (const [index, channel] of output.channels.entries()) {
      const sum = this.sumOf(seen, index);
      addWeighted(sum.byteOffset, this.sumOf(hidden, index).byteOffset, hidden.byteOffset, this.area);
      normalise(sum.byteOffset, seen.byteOffset, this.area);
      output.write(channel, sum, this.block);
    }
  }

  /** Sums start with a plane of coverage, and then have one for each channel. */
  private sumOf(sums: Float32Array, channel: number): Float32Array {
    return sums.subarray((channel + 1) * this.area);
  }

  private weigh(shares: Float32Array, box: Box, tent: Tent): boolean {
    this.context.inputs.radii!.read("R", shares, box);
    return loops().weighLayer(shares.byteOffset, boxes.area(box), ...tent) !== 0;
  }

  /** Finds the `shares` of the pixels around the block, and blurs them into `coverage`. False if all are 0. */
  private spreadShares(tent: Tent, kernel: Kernel): boolean {
    const { shares, levels, coverage } = this.buffers;
    const source = sourceOf(this.block, kernel);
    if (!this.weigh(shares, source, tent)) return false;
    levels.set(shares.subarray(0, boxes.area(source)));
    convolveBlock(coverage, this.buffers, kernel, this.block);
    return true;
  }

  private addChannels(sums: Float32Array, kernel: Kernel, weights: Float32Array): void {
    const { addWeighted } = loops();
    const { shares, pixels, levels, blurred } = this.buffers;
    const source = sourceOf(this.block, kernel);
    for (const [index, channel] of this.context.output.channels.entries()) {
      this.context.checkCancelled();
      this.context.inputs.in.read(channel, pixels, source);
      levels.fill(0, 0, boxes.area(source));
      addWeighted(levels.byteOffset, pixels.byteOffset, shares.byteOffset, boxes.area(source));
      convolveBlock(blurred, this.buffers, kernel, this.block);
      addWeighted(this.sumOf(sums, index).byteOffset, blurred.byteOffset, weights.byteOffset, this.area);
    }
  }
}

/** The box that the widest of the layers reads, or spreads to. */
export const widestOf = (box: Box, layers: readonly Layer[]): Box =>
  layers.map(({ kernel }) => sourceOf(box, kernel)).reduce(boxes.union);

/** Blurs each pixel of `in` by the radius in R of `radii`, which must lie between the first and last layers'. */
export const layersStage = defineStage<Layers>({
  needs({ params: { layers, edges }, output }) {
    const box = widestOf(output.box, layers);
    return { in: { box, edges }, radii: { box, edges: "repeat", channels: ["R"] } };
  },
  compute(context): void {
    const { layers } = context.params;
    for (const block of blocksOf(context.output.box, ...BLOCK)) {
      const stack = new LayerStack(context, block);
      for (const [index, { radius, kernel }] of layers.entries()) {
        const tent: Tent = [layers[index - 1]?.radius ?? radius - 1, radius, layers[index + 1]?.radius ?? radius + 1];
        stack.addLayer(tent, kernel);
        // A surface is shared between two layers, so what is behind it starts after the next.
        const behind = Math.min(tent[2], radius / 2);
        if (radius < 0) stack.guessHidden(tent, [behind, 0.75 * behind, NEVER], kernel);
      }
      stack.finish();
    }
  },
});
