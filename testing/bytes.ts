import fc from "fast-check";

type Shape = (unit: number, index: number) => number;
type Texture = (size: number, seed: number) => Buffer;

export function noise(size: number, seed: number, shape: Shape = (unit) => unit * 256): Buffer {
  let state = seed;
  const bytes = Buffer.alloc(size);
  for (let index = 0; index < size; index++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    bytes[index] = shape(state / 2 ** 32, index);
  }
  return bytes;
}

export const TEXTURES = {
  even: (size, seed) => noise(size, seed),
  flat: (size, seed) => Buffer.alloc(size, seed),
  few: (size, seed) => noise(size, seed, (unit) => 127 + unit * 3),
  // Each value is half as likely as the last, which makes the widest codes.
  skewed: (size, seed) => noise(size, seed, (unit) => -Math.log2(unit)),
  short: (size, seed) => Buffer.alloc(size, noise(1 + (seed % 40), seed)),
  far: (size, seed) => Buffer.alloc(size, noise(32760 + (seed % 16), seed)),
  striped: (size, seed) => noise(size, seed, (unit, index) => (index % (seed + 300) < 70 ? 128 : unit * 256)),
  // Uneven enough to be coded and not stored, with some codes too wide for a table, and a run now and then.
  grain: (size, seed) => noise(size, seed, (unit, index) => (index % 5000 < seed ? 128 : -24 * Math.log2(unit))),
} satisfies Record<string, Texture>;

const stretch = fc.tuple(
  fc.constantFrom(...Object.values(TEXTURES)),
  fc.constantFrom(20, 600, 9000, 150_000),
  fc.nat(999),
  fc.nat(999),
);

/** Stretches of bytes that compress in different ways. Those past `limit` are never made, which saves most of the time. */
export const mixedBytesUpTo = (limit: number): fc.Arbitrary<Buffer> =>
  fc.array(stretch, { maxLength: 4 }).map((stretches) =>
    stretches.reduce((bytes: Buffer, [texture, scale, thousandths, seed]) => {
      const size = Math.min(limit - bytes.length, Math.ceil((scale * thousandths) / 999));
      return Buffer.concat([bytes, texture(size, seed)]);
    }, Buffer.alloc(0)),
  );

export const mixedBytes = mixedBytesUpTo(Infinity);

export const hugeBytes = (): Buffer =>
  Buffer.alloc(70_000_000, Buffer.concat(Object.values(TEXTURES).map((texture) => texture(200_000, 3))));
