// A signed count starts each piece: -n for n plain bytes, or n for one byte repeated n + 1 times.
const LONGEST = 127;

/** Whether the runs fill the target exactly. May write 16 bytes too many. */
export function expandRuns(source: usize, size: i32, target: usize, targetSize: i32): bool {
  const end = source + size;
  const targetEnd = target + targetSize;
  while (source < end) {
    const count = <i32>load<i8>(source++);
    const length = count < 0 ? -count : count + 1;
    const next = source + (count < 0 ? length : 1);
    if (next > end || target + length > targetEnd) return false;
    if (count < 0) for (let i = 0; i < length; i += 16) v128.store(target + i, v128.load(source + i));
    else for (let i = 0; i < length; i += 16) v128.store(target + i, v128.load8_splat(source));
    source = next;
    target += length;
  }
  return target === targetEnd;
}

function runLength(at: usize, limit: i32): i32 {
  const byte = v128.load8_splat(at);
  for (let i = 0; i < limit; i += 16) {
    const others = i8x16.bitmask(i8x16.ne(v128.load(at + i), byte));
    if (others) return min(limit, i + ctz(others));
  }
  return limit;
}

/** How far it is to the next three equal bytes. */
function plainLength(at: usize, limit: i32): i32 {
  for (let i = 1; i < limit; i += 16) {
    const middle = v128.load(at + i, 1);
    const runs = i8x16.bitmask(v128.and(i8x16.eq(v128.load(at + i), middle), i8x16.eq(v128.load(at + i, 2), middle)));
    if (runs) return min(limit, i + ctz(runs));
  }
  return limit;
}

/** Gives the packed size, which is at most `size + size / 64 + 2`. */
export function packRuns(source: usize, size: i32, target: usize): i32 {
  const end = source + size;
  let to = target;
  while (source < end) {
    const limit = min(LONGEST, <i32>(end - source));
    let length = runLength(source, limit);
    if (length >= 3) {
      store<u8>(to, length - 1);
      store<u8>(to, load<u8>(source), 1);
      to += 2;
    } else {
      length = plainLength(source, limit);
      store<i8>(to++, -length);
      for (let i = 0; i < length; i += 16) v128.store(to + i, v128.load(source + i));
      to += length;
    }
    source += length;
  }
  return <i32>(to - target);
}
