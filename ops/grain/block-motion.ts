// Motion between two pictures by coarse-to-fine block matching: one vector for each cell of 8×8 pixels.
import { allocate, CELL, loops } from "./loops.ts";

/** No vector is longer along either axis, in pixels. */
export const REACH = 192;
/** The least width and height that can be matched. */
export const LEAST_SIDE = 16;
const MOST_LEVELS = 6;
/** A level that is smaller than this leaves its windows no room to move. */
const LEAST_COARSE_SIDE = 24;

/** Twice the deviation of the difference between two windows' sums of squares, for white noise with a variance of 1. */
const BY_CHANCE = 110;

type Fill = (plane: Float32Array) => void;

/**
 * For each whole cell of the first plane, bottom row first, an x and a y: how far on it lies in the second. The result
 * is valid until the loops' memory is next laid out. `noiseAt` gives, for planes that have been halved so many times,
 * the variance of white noise that would disturb a match as much as theirs does.
 */
export function findMotion(
  width: number,
  height: number,
  fillOwn: Fill,
  fillOther: Fill,
  noiseAt = (_level: number): number => 0,
): Float32Array {
  let levels = 1;
  while (levels < MOST_LEVELS && Math.min(width, height) >> levels >= LEAST_COARSE_SIDE) levels++;
  const sizeAt = (level: number): [number, number] => [width >> level, height >> level];
  const lengths: Record<string, number> = {};
  for (let level = 0; level < levels; level++) {
    const [across, up] = sizeAt(level);
    lengths[`own${level}`] = lengths[`other${level}`] = across * up;
    lengths[`field${level}`] = 2 * Math.floor(across / CELL) * Math.floor(up / CELL);
  }
  const buffers = allocate(lengths);
  const at = (name: string, level: number): number => buffers[`${name}${level}`]?.byteOffset ?? 0;
  fillOwn(buffers.own0!);
  fillOther(buffers.other0!);
  for (let level = 1; level < levels; level++) {
    for (const name of ["own", "other"]) loops().halve(at(name, level), at(name, level - 1), ...sizeAt(level - 1));
  }
  for (let level = levels - 1; level >= 0; level--) {
    const [own, other, reach] = [at("own", level), at("other", level), (REACH - 1) >> level];
    loops().matchCells(
      at("field", level),
      at("field", level + 1),
      own,
      other,
      ...sizeAt(level),
      reach,
      BY_CHANCE * noiseAt(level),
    );
  }
  return buffers.field0!;
}
