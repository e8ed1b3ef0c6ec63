// An object's id is a 32-bit float. It is handled here as its bits, so that no rounding can touch it.

const rotate = (x: number, by: number): number => (x << by) | (x >>> (32 - by));
const scramble = (block: number): number => Math.imul(rotate(Math.imul(block, 0xcc9e2d51), 15), 0x1b873593);

/** MurmurHash3's last step, after which every bit depends on every other. */
export function avalanche(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/** MurmurHash3_x86_32 of the text's UTF-8, with seed 0. */
export function murmur3(text: string): number {
  const bytes = Buffer.from(text, "utf8");
  const tail = bytes.length % 4;
  const whole = bytes.length - tail;
  let hash = 0;
  for (let at = 0; at < whole; at += 4) {
    hash = (Math.imul(rotate(hash ^ scramble(bytes.readInt32LE(at)), 13), 5) + 0xe6546b64) | 0;
  }
  if (tail > 0) hash ^= scramble(bytes.readUIntLE(whole, tail));
  return avalanche(hash ^ bytes.length);
}

/** Keeps the float clear of NaN, infinity and denormals, as the specification's `uint32_to_float32` does. */
export function idOfHash(hash: number): number {
  const exponent = (hash >>> 23) & 255;
  return (exponent === 0 || exponent === 255 ? hash ^ (1 << 23) : hash) >>> 0;
}

export const idOfName = (name: string): number => idOfHash(murmur3(name));
export const idOfFloat = (float: number): number => new Uint32Array(Float32Array.of(float).buffer)[0]!;
export const floatOfId = (id: number): number => new Float32Array(Uint32Array.of(id).buffer)[0]!;
