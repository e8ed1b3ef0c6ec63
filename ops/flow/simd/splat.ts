import { transpose } from "../../shared/simd/interleave";
import { all, LANES, plus, read, times } from "../../shared/simd/vectors";

/** For four pixels: where each lands, and its vector and rank. */
const PLACES = memory.data(5 * 16, 16);
const RECORDS = PLACES + 16;

function offer(at: usize, record: v128, rank: v128): void {
  v128.store(at, v128.bitselect(record, read(at), f32x4.lt(rank, v128.load32_splat(at, 8))));
}

/**
 * Moves each source pixel by `travel` times its vector, onto the four pixels around where it lands, and keeps the lowest rank
 * at each. `sources` has planes of `count` floats, in rows of `columns`: u, v, the rank and a spare. The target has those in a
 * vector for each pixel, and the first source lies at (left, bottom) in it. Its outermost pixels miss some of what lands on them.
 */
export function splat(
  sources: usize,
  count: usize,
  columns: usize,
  travel: f32,
  target: usize,
  width: i32,
  height: i32,
  left: f32,
  bottom: f32,
): void {
  const next = count * 4;
  const up = <usize>width * 16;
  for (let start = sources, y = bottom; start < sources + next; start += columns * 4, y++) {
    for (let at = start, x = plus(all(left), LANES); at < start + columns * 4; at += 16, x = plus(x, all(4))) {
      const column = f32x4.floor(plus(x, times(read(at), all(travel))));
      const line = f32x4.floor(plus(all(y), times(read(at + next), all(travel))));
      const isAcross = v128.and(f32x4.ge(column, all(0)), f32x4.lt(column, all(<f32>(width - 1))));
      const isUp = v128.and(f32x4.ge(line, all(0)), f32x4.lt(line, all(<f32>(height - 1))));
      const landed = i32x4.bitmask(v128.and(isAcross, isUp));
      if (landed === 0) continue;
      const index = i32x4.mul(i32x4.trunc_sat_f32x4_s(line), i32x4.splat(width));
      v128.store(PLACES, i32x4.shl(i32x4.add(index, i32x4.trunc_sat_f32x4_s(column)), 4));
      inline.always(transpose(RECORDS, 16, at, next));
      for (let lane = 0; lane < 4; lane++) {
        if ((landed & (1 << lane)) === 0) continue;
        const to = target + i32.load(PLACES + lane * 4);
        const record = read(RECORDS + lane * 16);
        const rank = v128.load32_splat(RECORDS + lane * 16, 8);
        inline.always(offer(to, record, rank));
        inline.always(offer(to + 16, record, rank));
        inline.always(offer(to + up, record, rank));
        inline.always(offer(to + up + 16, record, rank));
      }
    }
  }
}
