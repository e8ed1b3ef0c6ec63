import { type Box, boxes } from "../box.ts";
import { defineStage, type StageContext } from "../stage.ts";
import { KERNELS } from "./kernels.ts";
import { loops } from "./loops.ts";
import { blocksOf, buffersFor, mapNeededFor, type Sampling, survey } from "./map-bounds.ts";
import { LANES, planeOf, readLanes } from "./projective.ts";

interface Mapped extends Sampling {
  /** The source pixels that the map reads, for the region that is being made. */
  readonly bounds: Box;
}

function sampleLanes({ params, inputs, output, checkCancelled }: StageContext<Mapped>, group: string[]): void {
  const { sampleMapped, transpose } = loops();
  const { terms } = KERNELS[params.filter];
  let loaded = boxes.empty;
  let pixelsRead = 0;

  for (const block of blocksOf(output.box)) {
    checkCancelled();
    const wanted = survey(params, inputs.map!, block);
    if (boxes.isEmpty(wanted)) continue;
    const isLoaded = boxes.contains(loaded, wanted);
    if (!isLoaded) {
      pixelsRead += boxes.area(wanted);
      // A map that scatters would have each block read most of the source, which is better read once.
      loaded = pixelsRead > 2 * boxes.area(inputs.in.box) ? inputs.in.box : wanted;
    }
    const { placesX, widthsX, placesY, widthsY, result, source, planes } = buffersFor(loaded);
    if (!isLoaded) {
      readLanes(planes, inputs.in, group, loaded);
      transpose(source.byteOffset, planes.byteOffset, LANES, boxes.area(loaded));
    }
    const from = [source.byteOffset, boxes.width(loaded), loaded[0], loaded[1]] as const;
    const lists = [placesX.byteOffset, widthsX.byteOffset, placesY.byteOffset, widthsY.byteOffset] as const;
    sampleMapped(result.byteOffset, ...from, ...lists, boxes.area(block), !terms);
    transpose(planes.byteOffset, result.byteOffset, boxes.area(block), LANES);
    for (const [lane, channel] of group.entries()) output.write(channel, planeOf(planes, lane, block), block);
  }
}

/** Samples `in` at the positions in R and G of `map`. */
export const mappedStage = defineStage<Mapped>({
  needs: ({ params: { bounds, edges }, output }) => ({ in: { box: bounds, edges }, map: mapNeededFor(output.box) }),
  compute(context): void {
    const { channels } = context.output;
    for (let first = 0; first < channels.length; first += LANES)
      sampleLanes(context, channels.slice(first, first + LANES));
  },
});
