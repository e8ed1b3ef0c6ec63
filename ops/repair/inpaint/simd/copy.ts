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
