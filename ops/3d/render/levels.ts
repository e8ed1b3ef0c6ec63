// A texture's levels. Texel (x, y) of one covers the texels from (2x, 2y) to (2x + 1, 2y + 1) of the one before.
import { type Box, boxes, defineStage, type Image } from "bipack/sdk";
import { allocate, loops } from "./loops.ts";

/** From the finest to one of at most two texels each way. */
export function levelBoxes(finest: Box): Box[] {
  const [x, y, r, t] = finest;
  if (r - x <= 2 && t - y <= 2) return [finest];
  return [finest, ...levelBoxes([x >> 1, y >> 1, (r + 1) >> 1, (t + 1) >> 1])];
}

export const nextLevelStage = defineStage<undefined>({
  needs: ({ output: { box } }) => ({
    in: { box: boxes.grow([2 * box[0], 2 * box[1], 2 * box[2], 2 * box[3]], 1), edges: "repeat" },
  }),
  compute({ inputs, output }): void {
    const { source, target, row } = allocate({
      source: boxes.area(inputs.in.box),
      target: boxes.area(output.box),
      row: inputs.in.width,
    });
    for (const channel of output.channels) {
      inputs.in.read(channel, source);
      loops().halve(target.byteOffset, source.byteOffset, output.width, output.height, row.byteOffset);
      output.write(channel, target);
    }
  },
});

/** Recipes for all of them. Only those that a render samples are computed. */
export function levelsOf(finest: Image): Image[] {
  const levels = [finest];
  for (const box of levelBoxes(finest.box).slice(1))
    levels.push(levels.at(-1)!.compute(nextLevelStage, undefined, { box }));
  return levels;
}
