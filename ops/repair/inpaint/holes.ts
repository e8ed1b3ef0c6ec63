// Finds a matte's holes, so that the work on them follows their area and not the frame's.
import { type Box, boxes, defineStage, defineValueStage, type Image, type LazyValue } from "bipack/sdk";
import { allocate, loops } from "../loops.ts";

/** The boxes of the holes, from the top down. No two are within `GAP` of each other. */
export type Holes = LazyValue<readonly Box[]>;

const CELL = 32;
const GAP = 16;

/** Joins boxes that are near each other. */
function joinNear(parts: readonly Box[]): Box[] {
  let joined: Box[] = [];
  for (let part of parts) {
    for (let before = -1; before !== joined.length; ) {
      before = joined.length;
      const [x, y, r, t] = boxes.grow(part, GAP);
      joined = joined.filter((other) => {
        const isApart = other[0] >= r || other[1] >= t || other[2] <= x || other[3] <= y;
        if (!isApart) part = boxes.union(part, other);
        return isApart;
      });
    }
    joined.push(part);
  }
  return joined;
}

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);
const afterHighestBit = (bits: number): number => 32 - Math.clz32(bits);

const findStage = defineValueStage<undefined, readonly Box[], Box[]>({
  strip({ inputs: { in: matte } }) {
    const [across, up] = [Math.ceil(matte.width / CELL), Math.ceil(matte.height / CELL)];
    const { cells, plane } = allocate({ cells: 2 * across * up, plane: boxes.area(matte.box) });
    matte.read("A", plane);
    loops().markCells(cells.fill(0).byteOffset, plane.byteOffset, matte.width, matte.height);
    const bits = new Int32Array(cells.buffer, cells.byteOffset, cells.length);
    const parts: Box[] = [];
    for (let cell = 0; cell < across * up; cell++) {
      const [columns, rows] = [bits[2 * cell]!, bits[2 * cell + 1]!];
      if (columns === 0) continue;
      const part: Box = [lowestBit(columns), lowestBit(rows), afterHighestBit(columns), afterHighestBit(rows)];
      parts.push(
        boxes.move(part, matte.box[0] + CELL * (cell % across), matte.box[1] + CELL * Math.floor(cell / across)),
      );
    }
    return joinNear(parts);
  },
  compute: ({ strips }) => joinNear(strips.flat()).sort((a, b) => b[3] - a[3] || a[0] - b[0]),
});

const partsIn = (box: Box, holes: readonly Box[]): Box[] =>
  holes.map((hole) => boxes.intersect(hole, box)).filter((part) => !boxes.isEmpty(part));

const pasteStage = defineStage<{ readonly holes: readonly Box[] }>({
  needs: ({ params, output }) => ({
    in: output,
    patch: { box: partsIn(output.box, params.holes).reduce(boxes.union, boxes.empty) },
  }),
  compute({ params, inputs, output }): void {
    const parts = partsIn(output.box, params.holes);
    const { pixels } = allocate({ pixels: boxes.area(output.box) });
    for (const channel of output.channels) {
      inputs.in.read(channel, pixels);
      output.write(channel, pixels);
      for (const part of parts) {
        inputs.patch!.read(channel, pixels, part);
        output.write(channel, pixels, part);
      }
    }
  },
});

export const holeStages = [findStage, pasteStage];

/** Where the matte's alpha is above 0. */
export const findHoles = (matte: Image): Holes => matte.computeValue(findStage, undefined, { channels: ["A"] });

/** The image with the patch's channels pasted into the holes' boxes. The rest of the patch is never computed. */
export const pasteInto = (image: Image, patch: Image, holes: Holes): Image =>
  image.compute(
    pasteStage,
    { holes },
    { inputs: { patch }, channels: patch.channels, box: boxes.union(image.box, patch.box) },
  );
