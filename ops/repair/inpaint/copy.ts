import { type Box, boxes, defineStage } from "bipack/sdk";
import type { OffsetMap } from "./choose.ts";
import { RIM_REACH } from "./job.ts";
import { allocate, asIntegers, loops } from "./loops.ts";

interface Copying {
  readonly maps: readonly OffsetMap[];
  /** With this, the result is not the copy but the Laplacian of the steps at the seams within that box. */
  readonly stepsIn?: Box;
}

/** The fields of a `Sheet` of `simd/offsets.ts`. */
const FIELDS = 5;

const partsIn = (box: Box, maps: readonly OffsetMap[]): { map: OffsetMap; part: Box }[] =>
  maps
    .map((map) => ({ map, part: [boxes.grow(map.hole, RIM_REACH), map.box, box].reduce(boxes.intersect) }))
    .filter(({ part }) => !boxes.isEmpty(part));

/** Copies pixels into the holes and their rims. A pixel with no offset is NaN, and those far from any hole are 0. */
export const copyStage = defineStage<Copying>({
  needs: ({ params, output }) => ({
    in: { box: partsIn(output.box, params.maps).reduce((all, { map }) => boxes.union(all, map.window), boxes.empty) },
  }),
  compute({ params: { maps, stepsIn }, inputs, output, checkCancelled }): void {
    for (const { map, part } of partsIn(output.box, maps)) {
      const { sheets, target, source, offsets } = allocate({
        sheets: 4 * FIELDS,
        target: boxes.area(part),
        source: boxes.area(map.window),
        offsets: map.offsets.length,
      });
      const sheet = (index: number, { byteOffset }: Float32Array, box: Box): number => {
        asIntegers(sheets).set([byteOffset, box[0], box[1], boxes.width(box), boxes.height(box)], index * FIELDS);
        return sheets.byteOffset + 4 * index * FIELDS;
      };
      const [to, from, by] = [sheet(0, target, part), sheet(1, source, map.window), sheet(2, offsets, map.box)];
      const bounds = stepsIn && sheet(3, target, partsIn(stepsIn, [map])[0]!.part);
      asIntegers(offsets).set(map.offsets);
      for (const channel of output.channels) {
        checkCancelled();
        inputs.in.read(channel, source, map.window);
        if (bounds) loops().stepsByMap(to, from, by, bounds);
        else loops().copyByMap(to, from, by);
        output.write(channel, target, part);
      }
    }
  },
});
