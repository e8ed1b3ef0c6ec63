import { type Box, boxes, type Matrix, type XY, xy } from "bipack/sdk";
import { type Control, controlOf, isMoved, midwayOf, reachOf } from "../control.ts";
import { type Leg, type Mesh, PATCH_LENGTH } from "../mesh.ts";
import type { Sides } from "../sides.ts";
import { type Grid, netsOf, type Table, transposed } from "./grid.ts";

/** The picture around a grid follows its border for this many times the border's longest move, so it never folds. */
const FALLOFF_PER_MOVE = 3;
/** And for this share of the grid's size besides. */
const FALLOFF_PER_SIZE = 0.1;
/** Covers the widest filter, at the picture's own size. */
const FILTER_REACH = 3;
const STILL: XY = [0, 0];

/** Adds a curve at each end of each row, over which the row's move eases to nothing. */
const withSkirts = (net: Table<Control>, width: number): Control[][] =>
  net.map((row) => {
    function skirt(end: Control, otherEnd: Control): Control[] {
      const step = xy.withLength(xy.minus(midwayOf(end), midwayOf(otherEnd)), width / 3);
      const still = (steps: number): Control => ({ at: xy.plus(midwayOf(end), xy.times(step, steps)), move: STILL });
      return [{ at: xy.plus(end.at, step), move: end.move }, still(2), still(3)];
    }
    const [first, last] = [row[0]!, row.at(-1)!];
    return [...skirt(first, last).reverse(), ...row, ...skirt(last, first)];
  });

function falloffOf(net: Table<Control>): number {
  const border = [...net[0]!, ...net.at(-1)!, ...net.flatMap((row) => [row[0]!, row.at(-1)!])];
  const size = xy.lengthOf(xy.minus(...xy.boundsOf(border.map(midwayOf))));
  return FALLOFF_PER_MOVE * reachOf(border) + FALLOFF_PER_SIZE * size;
}

function patchesOf(net: Table<Control>): Control[][] {
  const patches: Control[][] = [];
  for (let row = 0; row + 1 < net.length; row += 3)
    for (let column = 0; column + 1 < net[0]!.length; column += 3)
      patches.push(net.slice(row, row + 4).flatMap((line) => line.slice(column, column + 4)));
  return patches;
}

/** Null if the grids are the same. */
export function gridMesh(grids: Sides<Grid>, motions: Sides<Matrix>): Mesh | null {
  const { source, target } = netsOf(grids);
  const net = source.map((places, row) =>
    places.map((place, column) => controlOf(place, target[row]![column]!, motions)),
  );
  if (!net.some((row) => row.some(isMoved))) return null;
  const falloff = falloffOf(net);
  const all = patchesOf(withSkirts(transposed(withSkirts(net, falloff)), falloff));
  const patches = new Float32Array(all.length * PATCH_LENGTH);
  let end = 0;
  for (const patch of all) {
    for (const { at, move } of patch) {
      patches.set(at, end);
      patches.set(move, end + 2);
      end += 4;
    }
  }

  const moving = all.filter((patch) => patch.some(isMoved)).flat();
  function boxAfter(box: Box, { from, to }: Leg): Box {
    const [low, high] = xy.boundsOf(moving.map(({ at, move }) => xy.plus(at, xy.times(move, to))));
    const reached = boxes.grow(box, Math.ceil(reachOf(moving) * Math.abs(to - from)) + FILTER_REACH);
    return boxes.union(box, boxes.intersect(reached, boxes.enclose([...low, ...high])));
  }
  return { patchesAt: () => patches, isOpen: false, boxAfter };
}
