// The maximum over a disc of a few pixels. Its rim is sampled between pixels, so its radius may be any fraction.
import { boxes, defineStage, type XY } from "bipack/sdk";
import { type Extremes, FLOAT, readOriented } from "./extremes.ts";
import { allocate, blocksOf, loops } from "./loops.ts";

/** With this many, a straight edge moves within 0.5% of the radius, whichever way it faces. */
const RIM_SAMPLES = 32;

/** Puts the samples that lie on an axis exactly on their row or column. */
const snapped = (at: number): number => Math.round(at * 4096) / 4096;

/** How far the rim's samples read. */
const reachOf = ([x, y]: XY): XY => [Math.floor(x) + 1, Math.floor(y) + 1];

/** The table that `discRow` takes, for rows of this width. */
function tapsOf([x, y]: XY, width: number): { table: Int32Array; inside: number; outside: number } {
  const offset = (column: number, row: number): number => (row * width + column) * FLOAT;
  const inside = new Set<number>();
  for (let row = -Math.floor(y); row <= y; row++) {
    const half = Math.floor(x * Math.sqrt(1 - (row / y) ** 2));
    for (let column = -half; column <= half; column++) inside.add(offset(column, row));
  }
  const rim = Array.from({ length: RIM_SAMPLES }, (_, index) => {
    const angle = (2 * Math.PI * index) / RIM_SAMPLES;
    const [across, up] = [snapped(x * Math.cos(angle)), snapped(y * Math.sin(angle))];
    const [column, row] = [Math.min(Math.floor(across), Math.floor(x)), Math.min(Math.floor(up), Math.floor(y))];
    return { at: offset(column, row), fractions: Float32Array.of(across - column, up - row) };
  });
  const read = new Set(rim.flatMap(({ at }) => [at, at + offset(1, 0), at + offset(0, 1), at + offset(1, 1)]));
  const paired = (offsets: readonly number[]): number[] => [...offsets, ...offsets.slice(0, offsets.length % 2)];
  const [within, beyond] = [paired([...inside]), paired([...read].filter((at) => !inside.has(at)))];
  const samples = rim.flatMap(({ at, fractions }) => [at, ...new Int32Array(fractions.buffer)]);
  return { table: Int32Array.from([...within, ...beyond, ...samples]), inside: within.length, outside: beyond.length };
}

export const smallDiscStage = defineStage<Extremes>({
  needs: ({ params: { radius, edges }, output }) => ({
    in: { box: boxes.grow(output.box, ...reachOf(radius)), edges },
  }),
  compute({ params: { radius, sign }, inputs, output, checkCancelled }): void {
    const [x, y] = reachOf(radius);
    for (const block of blocksOf(output.box, 2048, 64)) {
      const around = boxes.grow(block, x, y);
      const [width, sourceWidth] = [boxes.width(block), boxes.width(around)];
      const { table, inside, outside } = tapsOf(radius, sourceWidth);
      const { taps, source, result } = allocate({
        taps: table.length,
        source: boxes.area(around),
        result: boxes.area(block),
      });
      new Int32Array(taps.buffer, taps.byteOffset).set(table);
      for (const channel of output.channels) {
        checkCancelled();
        readOriented(inputs.in, channel, source, around, sign);
        for (let row = 0; row < boxes.height(block); row++) {
          const to = result.byteOffset + row * width * FLOAT;
          const from = source.byteOffset + ((row + y) * sourceWidth + x) * FLOAT;
          loops().discRow(to, from, width, sourceWidth, taps.byteOffset, inside, outside, RIM_SAMPLES);
        }
        if (sign < 0) loops().orient(result.byteOffset, boxes.area(block), -1);
        output.write(channel, result, block);
      }
    }
  },
});
