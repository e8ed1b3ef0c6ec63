import { type Box, boxes, defineStage, defineValueStage, type Edges, type XY } from "bipack/sdk";
import { cutOut } from "../../shared/planes.ts";
import { allocate, blocksOf, loops } from "../loops.ts";

/** The sums of a block's pixels take 20 floats each, and those that one row's streaks reach should stay in the cache. */
const BLOCK = [512, 128] as const;
/** These are as `drawStreaks` has them. */
export const CELL = 16;
const [PIXEL_FLOATS, CELL_FLOATS] = [20, 8];
const LANES = 4;

/** Makes half streaks in R and G from vectors there, with their alpha in A. The param is the longest half. */
export const settleStage = defineStage<{ readonly limit: number; readonly advice: string | undefined }>({
  needs: ({ output }) => ({ in: { box: boxes.grow(output.box, 1), channels: ["R", "G", "A"], edges: "repeat" } }),
  compute({ params: { limit, advice }, inputs, output, log }): void {
    const [area, bordered] = [boxes.area(output.box), boxes.area(inputs.in.box)];
    const { R, G, source } = allocate({ R: area, G: area, source: 3 * bordered });
    for (const [at, channel] of ["R", "G", "A"].entries()) inputs.in.read(channel, source.subarray(at * bordered));
    const isCut = loops().settleVectors(
      R.byteOffset,
      G.byteOffset,
      source.byteOffset,
      output.width,
      output.height,
      limit,
    );
    if (isCut && advice !== undefined) log.warn(advice);
    for (const channel of output.channels) output.write(channel, channel === "R" ? R : G);
  },
});

/** How far around a pixel the streaks lie that can touch it, across and up, in pixels of whole cells. */
export const marginStage = defineValueStage<undefined, XY, number[]>({
  strip({ inputs, region }): number[] {
    const { values } = allocate({ values: boxes.area(region.box) });
    return ["R", "G"].map((channel) => {
      inputs.in.read(channel, values);
      return loops().greatestSize(values.byteOffset, values.length);
    });
  },
  compute({ strips }): XY {
    const along = (axis: number): number =>
      CELL * Math.ceil((Math.max(0, ...strips.map((strip) => strip[axis]!)) + 2) / CELL);
    return [along(0), along(1)];
  },
});

interface Streaks {
  readonly margin: XY;
  /** A corner of the grid of cells. It is fixed, so that no pixel depends on the strip that it is in. */
  readonly origin: XY;
  readonly edges: Edges;
}

function wholeCells([x, y, r, t]: Box, [left, top]: XY): Box {
  const snap = (place: number, from: number, round: (cells: number) => number): number =>
    from + CELL * round((place - from) / CELL);
  return [snap(x, left, Math.floor), snap(y, top, Math.floor), snap(r, left, Math.ceil), snap(t, top, Math.ceil)];
}

/** Draws each pixel of `in` along the half streak in R and G of `streaks`, both ways. B is its distance. */
export const streakStage = defineStage<Streaks>({
  needs({ params: { margin, origin, edges }, output }) {
    const box = boxes.grow(wholeCells(output.box, origin), ...margin);
    return { in: { box, edges }, streaks: { box, edges, channels: ["R", "G", "B"] } };
  },
  compute({ params: { margin, origin }, inputs, output, checkCancelled }): void {
    for (const block of blocksOf(wholeCells(output.box, origin), ...BLOCK)) {
      const [reached, wanted] = [boxes.grow(block, ...margin), boxes.intersect(block, output.box)];
      const [area, sourceArea] = [boxes.area(block), boxes.area(reached)];
      const { result, records, cells, source } = allocate({
        result: LANES * area,
        records: PIXEL_FLOATS * area,
        cells: (CELL_FLOATS * sourceArea) / CELL ** 2,
        source: (3 + LANES) * sourceArea,
      });
      const plane = (index: number): Float32Array => source.subarray(index * sourceArea, (index + 1) * sourceArea);
      for (const [at, channel] of ["R", "G", "B"].entries()) inputs.streaks!.read(channel, plane(at), reached);

      for (let first = 0; first < output.channels.length; first += LANES) {
        checkCancelled();
        const channels = output.channels.slice(first, first + LANES);
        // What an earlier use has left in a spare lane may be slow to multiply.
        source.fill(0, (3 + channels.length) * sourceArea);
        for (const [lane, channel] of channels.entries()) inputs.in.read(channel, plane(3 + lane), reached);
        const size = [boxes.width(block), boxes.height(block)] as const;
        loops().drawStreaks(
          result.byteOffset,
          source.byteOffset,
          records.byteOffset,
          cells.byteOffset,
          ...size,
          ...margin,
        );
        for (const [lane, channel] of channels.entries())
          output.write(channel, cutOut(result.subarray(lane * area), block, wanted), wanted);
      }
    }
  },
});
