import { constants, deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mixedBytes as data, hugeBytes, mixedBytesUpTo, noise, TEXTURES } from "../../../testing/bytes.ts";
import { deflate } from "../../deflate/index.ts";
import { Workspace } from "../workspace.ts";
import { bothInflated, inflated } from "./inflate.ts";

const zlibOptions = fc.record({
  level: fc.nat(9),
  strategy: fc.nat(constants.Z_FIXED),
  memLevel: fc.integer({ min: 1, max: 9 }),
  windowBits: fc.integer({ min: 9, max: 15 }),
});
const check = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 1951, numRuns, endOnFailure: true });

const REFUSAL = /^the file is damaged: its pixels cannot be decompressed \(the compressed data/;

const workspace = Workspace.shared;

function place(stream) {
  const at = workspace.take(stream.length);
  workspace.bytes(at, stream.length).set(stream);
  return { at, size: stream.length };
}

const unpack = (stream, size) =>
  workspace.scoped(() => {
    const at = inflated(place(stream), size, workspace);
    return Buffer.from(workspace.bytes(at, size));
  });

const unpackBoth = (streams, sizes) =>
  workspace.scoped(() =>
    bothInflated(streams.map(place), sizes, workspace).map((at, index) =>
      Buffer.from(workspace.bytes(at, sizes[index])),
    ),
  );

function attempt(read) {
  try {
    return read();
  } catch (error) {
    return error;
  }
}

describe("inflate", () => {
  it("reads what zlib writes, at every setting", () => {
    check(400, data, zlibOptions, (bytes, options) => unpack(deflateSync(bytes, options), bytes.length).equals(bytes));
  });

  it("reads what our deflate writes", () => {
    check(500, data, fc.constantFrom(0, 1, 300, 7680, 32768, 32769), (bytes, rowBytes) =>
      unpack(deflate(bytes, { rowBytes }), bytes.length).equals(bytes),
    );
  });

  it("reads a stream of 70 MB", () => {
    const bytes = hugeBytes();
    expect(unpack(deflate(bytes), bytes.length).equals(bytes)).toBe(true);
  });

  it("agrees with zlib on which damaged streams to refuse", () => {
    const small = mixedBytesUpTo(3000);
    check(1500, small, zlibOptions, fc.nat(), fc.boolean(), (bytes, options, place, inHeader) => {
      const stream = deflateSync(bytes, options);
      stream[(place >> 3) % Math.min(stream.length, inHeader ? 40 : Infinity)] ^= 1 << (place & 7);
      const theirs = attempt(() => inflateSync(stream));
      const ours = attempt(() => unpack(stream, bytes.length));
      if (theirs instanceof Error || theirs.length !== bytes.length) expect(ours.message).toMatch(REFUSAL);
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
    expect(() => unpack(Buffer.from([0x78, 0x01, ...withDictionary.subarray(6)]), 100)).toThrow(/data is damaged\)$/);
  });

  it("ignores padding after the stream", () => {
    expect(unpack(Buffer.concat([deflateSync("abc"), Buffer.alloc(5)]), 3).toString()).toBe("abc");
  });
});

describe("two streams at once", () => {
  const grainy = (limit) =>
    fc
      .tuple(fc.nat(60_000), fc.nat(999), mixedBytesUpTo(Math.min(limit, 20_000)))
      .map(([size, seed, rest]) =>
        Buffer.concat([TEXTURES.grain(Math.min(size, limit), seed), rest.subarray(0, seed * 20)]).subarray(0, limit),
      );
  const packed = (bytes) =>
    fc.tuple(bytes, zlibOptions).map(([raw, options]) => ({ raw, stream: deflateSync(raw, options) }));
  const both = (pair) =>
    unpackBoth(
      pair.map(({ stream }) => stream),
      pair.map(({ raw }) => raw.length),
    );

  it("gives the bytes of each, however their blocks fall", () => {
    const one = packed(fc.oneof({ arbitrary: grainy(Infinity), weight: 4 }, data));
    check(400, fc.tuple(one, one), (pair) => both(pair).every((bytes, index) => bytes.equals(pair[index].raw)));
  });

  it("agrees with zlib on damage to either", () => {
    const one = packed(grainy(6000));
    check(1000, fc.tuple(one, one), fc.nat(1), fc.nat(), fc.boolean(), (pair, which, spot, isCut) => {
      const { raw, stream } = pair[which];
      if (isCut) pair[which].stream = stream.subarray(0, spot % stream.length);
      else stream[(spot >> 3) % stream.length] ^= 1 << (spot & 7);
      const theirs = attempt(() => inflateSync(pair[which].stream));
      const ours = attempt(() => both(pair));
      if (theirs instanceof Error || theirs.length !== raw.length) expect(ours.message).toMatch(REFUSAL);
      else expect(theirs.equals(ours[which])).toBe(true);
    });
  });

  it.each([0, 1])("names a wrong length of stream %i", (which) => {
    const streams = [1, 2].map((seed) => deflateSync(TEXTURES.grain(9000, seed)));
    const sized = (size) => () => unpackBoth(streams, [9000, 9000].with(which, size));
    expect(sized(10)).toThrow("more bytes than expected");
    expect(sized(8999)).toThrow("more bytes than expected");
    expect(sized(9001)).toThrow("fewer bytes than expected");
  });
});
