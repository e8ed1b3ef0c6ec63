// The stage that draws a band of a shot, tile by tile.
import { type Box, boxes, channels, defineStage, type Need, type StageContext } from "bipack/sdk";
import { type Bins, TILE, tilesAcross } from "./bins.ts";
import { Canvas } from "./canvas.ts";
import { withBorder } from "./pages.ts";
import { type Drawing, levelsIn } from "./surfaces.ts";

interface Tile {
  readonly box: Box;
  readonly entries: Uint32Array;
}

/** The parts of a region that have anything in them. */
function tilesIn(region: Box, whole: Box, { starts, entries }: Bins): Tile[] {
  const tiles: Tile[] = [];
  const across = tilesAcross(whole);
  const [left, , , top] = whole;
  for (let row = Math.floor((top - region[3]) / TILE.height); top - row * TILE.height > region[1]; row++) {
    for (let column = 0; column < across; column++) {
      const [x, y] = [left + column * TILE.width, top - row * TILE.height];
      const box = boxes.intersect(region, [x, y - TILE.height, x + TILE.width, y]);
      const [start, end] = [starts[row * across + column]!, starts[row * across + column + 1]!];
      if (end > start && !boxes.isEmpty(box)) tiles.push({ box, entries: entries.subarray(2 * start, 2 * end) });
    }
  }
  return tiles;
}

/** It makes R, G, B and A, and the channels of its passes. */
export const rasterStage = defineStage<Drawing>({
  needs: ({ params }) =>
    Object.fromEntries(
      levelsIn(params).map(({ input, box }): [string, Need] => [
        input,
        { box: withBorder(box), channels: channels.RGBA, edges: "repeat" },
      ]),
    ),
  compute(context: StageContext<Drawing>): void {
    const { params, output } = context;
    const tiles = tilesIn(output.box, params.shot.box, params.bins);
    if (tiles.length === 0) return;
    const canvas = new Canvas(
      context,
      tiles.reduce((most, { entries }) => Math.max(most, entries.length / 2), 0),
    );
    for (const { box, entries } of tiles) canvas.drawTile(box, entries);
    canvas.finish();
  },
});
