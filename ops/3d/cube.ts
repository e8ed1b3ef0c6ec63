import { defineOp, matrices4, Scene, type XYZ } from "bipack/sdk";
import { grid, type Patch } from "./grid.ts";
import { placementHandle, placementKnobs } from "./placement.ts";
import { surface, surfacePorts } from "./surface.ts";

// biome-ignore format: the front, the three other sides, the top and the bottom
const TURNS: readonly XYZ[] = [[0, 0, 0], [0, 90, 0], [0, 180, 0], [0, 270, 0], [-90, 0, 0], [90, 0, 0]];

const FACES = TURNS.map((degrees): Patch => {
  const turned = (point: XYZ): XYZ => matrices4.apply(matrices4.rotate(degrees), point);
  return (u, v) => ({ position: turned([u - 0.5, v - 0.5, 0.5]), normal: turned([0, 0, 1]) });
});

export const Cube = defineOp({
  name: "Cube",
  doc: "A centred cube, one unit along each side. Each face shows the whole image.",
  inputs: surfacePorts,
  knobs: placementKnobs,
  handles: [placementHandle],
  samples: [{ translate: [0, 0, -6], rotate: [25, 30, 0] }],
  derive: { type: Scene, at: (context) => surface(context, grid("cube", FACES, { rows: 1, columns: 1 })) },
});
