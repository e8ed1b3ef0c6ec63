import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mixedBytes as data, hugeBytes, noise, TEXTURES } from "../../testing/bytes.ts";
import { deflate } from "./index.ts";

const check = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 1951, numRuns, endOnFailure: true });

/** What zlib's `compressBound` gives. */
const zlibBound = (size) => size + (size >> 12) + (size >> 14) + (size >> 25) + 13;

/** Sixteen rows of RGBA halves as a ZIP chunk holds them: split into low and high bytes, then delta-coded. */
function chunk(sampleAt) {
  const samples = Array.from({ length: 16 * 4 * 1920 }, (_, index) => {
    const channel = Math.floor(index / 1920) % 4;
    return channel === 0 ? 0x3c00 : Math.round(sampleAt(index % 1920, Math.floor(index / 7680), channel, index));
  });
  const split = [...samples.map((sample) => sample & 255), ...samples.map((sample) => sample >> 8)];
  return Buffer.from(split.map((byte, index) => byte - (split[index - 1] ?? 128) + 128));
}

describe("deflate", () => {
  it("writes what zlib reads, within zlib's bound on its size", () => {
    check(500, data, fc.constantFrom(0, 1, 300, 7680, 32768, 32769), (bytes, rowBytes) => {
      const stream = Buffer.from(deflate(bytes, { rowBytes }));
      expect(inflateSync(stream).equals(bytes)).toBe(true);
      expect(stream.length).toBeLessThanOrEqual(zlibBound(bytes.length));
    });
  });

  it("packs every small size", () => {
    for (let size = 0; size < 600; size++) {
      for (const bytes of [Buffer.alloc(size), Buffer.alloc(size, 255), TEXTURES.few(size, size)]) {
        expect(inflateSync(deflate(bytes)).equals(bytes)).toBe(true);
      }
    }
  });

  it("packs the widest codes side by side, at every bit of a byte", () => {
    for (let offset = 0; offset < 32; offset++) {
      const [low, high] = [noise(100_000, 1), noise(100_000, 2)];
      // Each value is half as common as the one before, so the few others get the longest codes.
      const bytes = Buffer.from(low.map((byte, index) => Math.clz32((high[index] << 8) | byte)));
      for (let rare = 0; rare < 12; rare++) bytes[1000 + offset + rare] = 100 + rare;
      expect(inflateSync(deflate(bytes)).equals(bytes)).toBe(true);
    }
  });

  it("gives the same bytes whatever came before", () => {
    check(150, data, data, (bytes, other) => {
      const first = Buffer.from(deflate(bytes));
      deflate(other, { rowBytes: 40 });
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

  it("packs more than it keeps memory for", () => {
    const bytes = hugeBytes();
    const stream = deflate(bytes);
    expect(inflateSync(stream).equals(bytes)).toBe(true);
  });
});
