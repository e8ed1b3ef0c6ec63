import { constants, deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { deflate, inflate } from "./index.ts";

function noise(size, seed, shape = (unit) => unit * 256) {
  let state = seed;
  return Buffer.alloc(size).map((_, index) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return shape(state / 2 ** 32, index);
  });
}

const TEXTURES = {
  even: (size, seed) => noise(size, seed),
  flat: (size, seed) => Buffer.alloc(size, seed),
  few: (size, seed) => noise(size, seed, (unit) => 127 + unit * 3),
  // Each value is half as likely as the last, which makes the widest codes.
  skewed: (size, seed) => noise(size, seed, (unit) => -Math.log2(unit)),
  short: (size, seed) => Buffer.alloc(size, noise(1 + (seed % 40), seed)),
  far: (size, seed) => Buffer.alloc(size, noise(32760 + (seed % 16), seed)),
  striped: (size, seed) => noise(size, seed, (unit, index) => (index % (seed + 300) < 70 ? 128 : unit * 256)),
};

const stretch = fc
  .tuple(fc.constantFrom(...Object.values(TEXTURES)), fc.constantFrom(20, 600, 9000, 150_000), fc.nat(999), fc.nat(999))
  .map(([texture, scale, thousandths, seed]) => texture(Math.ceil((scale * thousandths) / 999), seed));
const data = fc.array(stretch, { maxLength: 4 }).map((stretches) => Buffer.concat(stretches));
const zlibOptions = fc.record({
  level: fc.nat(9),
  strategy: fc.nat(constants.Z_FIXED),
  memLevel: fc.integer({ min: 1, max: 9 }),
  windowBits: fc.integer({ min: 9, max: 15 }),
});
const check = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 1951, numRuns, endOnFailure: true });

function unpack(stream, size) {
  const output = Buffer.alloc(size);
  inflate(stream, output);
  return output;
}

function attempt(read) {
  try {
    return read();
  } catch (error) {
    return error;
  }
}

/** Sixteen rows of RGBA halves as a ZIP chunk holds them: split into low and high bytes, then delta-coded. */
function chunk(sampleAt) {
  const samples = Array.from({ length: 16 * 4 * 1920 }, (_, index) => {
    const channel = Math.floor(index / 1920) % 4;
    return channel === 0 ? 0x3c00 : Math.round(sampleAt(index % 1920, Math.floor(index / 7680), channel, index));
  });
  const split = [...samples.map((sample) => sample & 255), ...samples.map((sample) => sample >> 8)];
  return Buffer.from(split.map((byte, index) => byte - (split[index - 1] ?? 128) + 128));
}

describe("inflate", () => {
  it("reads what zlib writes, at every setting", () => {
    check(400, data, zlibOptions, (bytes, options) => unpack(deflateSync(bytes, options), bytes.length).equals(bytes));
  });

  it("agrees with zlib on which damaged streams to refuse", () => {
    const small = data.map((bytes) => bytes.subarray(0, 3000));
    check(1500, small, zlibOptions, fc.nat(), fc.boolean(), (bytes, options, place, inHeader) => {
      const stream = deflateSync(bytes, options);
      stream[(place >> 3) % Math.min(stream.length, inHeader ? 40 : Infinity)] ^= 1 << (place & 7);
      const theirs = attempt(() => inflateSync(stream));
      const ours = attempt(() => unpack(stream, bytes.length));
      if (theirs instanceof Error || theirs.length !== bytes.length)
        expect(ours.message).toMatch(/^the compressed data/);
      else expect(theirs.equals(ours)).toBe(true);
    });
  });

  it.each([{ level: 0 }, { level: 6 }, { strategy: constants.Z_FIXED }])(
    "says that a stream is cut off: %o",
    (options) => {
      const stream = deflateSync(TEXTURES.skewed(900, 1), options);
      for (let size = 0; size < stream.length; size++) {
        expect(() => unpack(stream.subarray(0, size), 900), `${size} bytes`).toThrow("is cut off");
      }
    },
  );

  it.each([0, 6])("names a wrong length, checksum or header at level %i", (level) => {
    const stream = deflateSync(Buffer.alloc(50_000, 7), { level });
    expect(() => unpack(stream, 10)).toThrow("more bytes than expected");
    expect(() => unpack(stream, 49_999)).toThrow("more bytes than expected");
    expect(() => unpack(stream, 50_001)).toThrow("fewer bytes than expected");
    expect(() => unpack(stream.subarray(2), 50_000)).toThrow("not a zlib stream");
    stream[stream.length - 1] ^= 1;
    expect(() => unpack(stream, 50_000)).toThrow("checksum");
  });

  it("refuses a match that starts before the output", () => {
    const dictionary = noise(100, 1);
    const withDictionary = deflateSync(dictionary, { dictionary });
    expect(() => unpack(Buffer.from([0x78, 0x01, ...withDictionary.subarray(6)]), 100)).toThrow(/is damaged$/);
  });

  it("ignores padding after the stream", () => {
    expect(unpack(Buffer.concat([deflateSync("abc"), Buffer.alloc(5)]), 3).toString()).toBe("abc");
  });
});

describe("deflate", () => {
  it("writes what zlib and inflate both read, and barely grows any input", () => {
    check(500, data, fc.constantFrom(0, 1, 300, 7680, 32768, 32769), (bytes, rowBytes) => {
      const stream = Buffer.from(deflate(bytes, { rowBytes }));
      expect(inflateSync(stream).equals(bytes)).toBe(true);
      expect(unpack(stream, bytes.length).equals(bytes)).toBe(true);
      expect(stream.length).toBeLessThan(bytes.length * 1.001 + 24);
    });
  });

  it("packs every small size", () => {
    for (let size = 0; size < 600; size++) {
      for (const bytes of [Buffer.alloc(size), Buffer.alloc(size, 255), TEXTURES.few(size, size)]) {
        expect(inflateSync(deflate(bytes)).equals(bytes)).toBe(true);
      }
    }
  });

  it("gives the same bytes whatever came before", () => {
    check(150, data, data, (bytes, other) => {
      const first = Buffer.from(deflate(bytes));
      unpack(deflate(other, { rowBytes: 40 }), other.length);
      return first.equals(deflate(bytes));
    });
  });

  const grain = noise(16 * 7680, 5);
  it.each([
    ["grain", (x, _y, channel, index) => 0x3000 + 900 * Math.sin(x / 200 + channel) + grain[index]],
    ["grey grain", (x, y) => 0x3000 + grain[y * 1920 + x]],
    ["a soft picture", (x, y, channel) => 0x3000 + 300 * Math.sin(x / 170 + channel) * Math.cos(1 + y / 40)],
    ["a ramp", (x, _y, channel) => 0x2000 + x * channel * 0.37],
    ["a checkerboard", (x, y) => (((x / 50) ^ (y / 5)) & 1 ? 0x2e66 : 0x38cd)],
    ["a constant", (_x, _y, channel) => 0x3000 + channel * 77],
  ])("packs %s about as small as zlib's level 4", (_name, sampleAt) => {
    const bytes = chunk(sampleAt);
    expect(deflate(bytes, { rowBytes: 7680 }).length).toBeLessThan(
      deflateSync(bytes, { level: 4 }).length * 1.05 + bytes.length / 1000,
    );
  });

  it("packs and unpacks more than it keeps memory for", () => {
    const bytes = Buffer.alloc(
      70_000_000,
      Buffer.concat(Object.values(TEXTURES).map((texture) => texture(200_000, 3))),
    );
    const stream = deflate(bytes);
    expect(inflateSync(stream).equals(bytes)).toBe(true);
    expect(unpack(stream, bytes.length).equals(bytes)).toBe(true);
  });
});
