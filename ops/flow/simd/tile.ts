// The shape of the tile that the other loops work on. A buffer is one or more planes, each with rows of zeros around it.
// Most loops run over a plane as one long row. Neighbours then wrap around, which spoils only the tile's margin.
import { addAt, all, greater, lesser, plus, read, times } from "../../shared/simd/vectors";

/** The bytes of a row, of a plane's pixels, and from one plane to the next. */
export let row: usize = 0;
export let size: usize = 0;
export let plane: usize = 0;

/** `width` is a multiple of 4. */
export function setTile(width: usize, height: usize, floatsPerPlane: usize): void {
  row = width * 4;
  size = row * height;
  plane = floatsPerPlane * 4;
}

export function addTo(target: usize, source: usize): void {
  for (let at: usize = 0; at < size; at += 16) addAt(target + at, read(source + at));
}

/** The mean of each pixel and those on either side of it, which lie `step` bytes away. */
export function smoothen(target: usize, source: usize, step: usize): void {
  for (let at: usize = 0; at < size; at += 16) {
    const sides = plus(read(source + at - step), read(source + at + step));
    v128.store(target + at, times(plus(sides, read(source + at)), all(1 / 3.0)));
  }
}

/** Stores four lanes of the least of `count` floats, and four of the greatest. `count` is a multiple of 4. */
export function extremes(target: usize, source: usize, count: usize): void {
  let least = read(source);
  let most = least;
  for (let at = source; at < source + count * 4; at += 16) {
    least = lesser(least, read(at));
    most = greater(most, read(at));
  }
  v128.store(target, least);
  v128.store(target, most, 16);
}
