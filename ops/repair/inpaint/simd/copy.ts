// Copies pixels by a map of offsets.
import { offsetX, offsetY } from "./offsets";

/** A plane or a map, and where it lies in the picture. `copy.ts` writes these fields, in this order. */
@unmanaged
class Sheet {
  start: usize;
  left: i32;
  bottom: i32;
  width: i32;
  height: i32;

  @inline holds(x: i32, y: i32): bool {
    return <u32>(x - this.left) < <u32>this.width && <u32>(y - this.bottom) < <u32>this.height;
  }
  @inline at(x: i32, y: i32): usize {
    return this.start + ((y - this.bottom) * this.width + x - this.left) * 4;
  }
}

function sample(source: Sheet, x: i32, y: i32, offset: i32): f32 {
  const u = x + offsetX(offset);
  const v = y + offsetY(offset);
  return offset !== 0 && source.holds(u, v) ? load<f32>(source.at(u, v)) : NaN;
}

/** Copies each pixel of `target` from `source` by the map. One with no offset becomes NaN. */
export function copyByMap(target: Sheet, source: Sheet, map: Sheet): void {
  for (let y = target.bottom; y < target.bottom + target.height; y++) {
    for (let x = target.left; x < target.left + target.width; x++) {
      store<f32>(target.at(x, y), sample(source, x, y, load<i32>(map.at(x, y))));
    }
  }
}

/**
 * Gives what must be added to that copy for its pieces to fade into each other: the mean change if a pixel took the
 * offset of each of its `count` neighbours instead. `neighbours` lists the ways to them, packed as offsets are.
 */
export function fadeByMap(target: Sheet, source: Sheet, map: Sheet, neighbours: usize, count: i32): void {
  for (let y = target.bottom; y < target.bottom + target.height; y++) {
    for (let x = target.left; x < target.left + target.width; x++) {
      const own = load<i32>(map.at(x, y));
      const value = sample(source, x, y, own);
      let change: f32 = 0;
      for (let index = 0; index < count && own !== 0; index++) {
        const way = load<i32>(neighbours + index * 4);
        if (!map.holds(x + offsetX(way), y + offsetY(way))) continue;
        const offset = load<i32>(map.at(x + offsetX(way), y + offsetY(way)));
        if (offset === own) continue;
        const apart = sample(source, x, y, offset) - value;
        if (abs(apart) < Infinity) change += apart;
      }
      store<f32>(target.at(x, y), change / <f32>count);
    }
  }
}

const STEPS = memory.data<i32>([1, 0, -1, 0, 0, 1, 0, -1]);

/**
 * Gives the Laplacian of the steps that the seams put into that copy. Only pixels within `bounds` have seams, and each
 * side of one gets the opposite of the other's share, so that the whole adds up to 0.
 */
export function stepsByMap(target: Sheet, source: Sheet, map: Sheet, bounds: Sheet): void {
  for (let y = target.bottom; y < target.bottom + target.height; y++) {
    for (let x = target.left; x < target.left + target.width; x++) {
      const own = load<i32>(map.at(x, y));
      let sum: f32 = 0;
      for (let side = 0; side < 4; side++) {
        const u = x + load<i32>(STEPS + side * 8);
        const v = y + load<i32>(STEPS + side * 8, 4);
        const other = bounds.holds(u, v) ? load<i32>(map.at(u, v)) : own;
        if (other === own) continue;
        const here = sample(source, x, y, other) - sample(source, x, y, own);
        const there = sample(source, u, v, other) - sample(source, u, v, own);
        if (abs(here + there) < Infinity) sum += (here + there) / 2;
      }
      store<f32>(target.at(x, y), sum);
    }
  }
}
