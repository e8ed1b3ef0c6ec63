import fc from "fast-check";
import { expect, test } from "vitest";
import { FakeTile } from "../../testing/tiles.ts";
import { packSamples, unpackSamples } from "./index.ts";

const layouts = fc.record({
  channels: fc.integer({ min: 1, max: 4 }).map((count) => [..."RGBA".slice(0, count)]),
  bits: fc.constantFrom(8, 10, 16),
  bigEndian: fc.boolean(),
});
// The wide ones take several batches.
const sizes = fc.tuple(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constant(5001)), fc.integer({ min: 1, max: 9 }));

test("codes are laid out top row first, and any part of them comes back", () => {
  fc.assert(
    fc.property(layouts, sizes, (layout, [width, height]) => {
      const { channels, bits, bigEndian } = layout;
      const largest = 2 ** bits - 1;
      const code = (channel, x, y) =>
        (channels.indexOf(channel) * 9973 + (x + 3) * 257 + (y + 2) * 7919) % (largest + 1);
      const box = [-3, -2, width - 3, height - 2];
      const expected = Buffer.alloc(width * height * channels.length * Math.ceil(bits / 8));
      let offset = 0;
      for (let y = box[3] - 1; y >= box[1]; y--) {
        for (let x = box[0]; x < box[2]; x++) {
          for (const channel of channels) {
            offset = expected[bigEndian ? "writeUIntBE" : "writeUIntLE"](
              code(channel, x, y),
              offset,
              Math.ceil(bits / 8),
            );
          }
        }
      }
      const tile = new FakeTile(box, channels, (channel, x, y) => code(channel, x, y) / largest);
      expect(expected.equals(packSamples(tile, layout))).toBe(true);

      const part = new FakeTile([box[0] + (width >> 1), box[1], box[2], box[3] - (height >> 1)], channels.slice(-2));
      unpackSamples(expected, layout, box, part);
      for (const channel of part.channels) {
        const wanted = tile.crop(part.box).plane(channel);
        expect(part.plane(channel).every((value, index) => Math.abs(value - wanted[index]) < 2e-7)).toBe(true);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("values are rounded to nearest and clamped, and NaN becomes 0", () => {
  const values = [NaN, -Infinity, -0.5, 0.49 / 255, 0.51 / 255, 0.5, 1, 7, Infinity];
  const tile = new FakeTile([0, 0, values.length, 1], ["R"], (_, x) => values[x]);
  expect([...packSamples(tile, { channels: ["R"], bits: 8 })]).toEqual([0, 0, 0, 0, 1, 128, 255, 255, 255]);
});

test.each([8, 10, 12, 16])("the largest %i-bit code is exactly 1", (bits) => {
  const tile = new FakeTile([0, 0, 1, 1], ["A"]);
  unpackSamples(new Uint8Array(Uint16Array.of(2 ** bits - 1).buffer), { channels: ["A"], bits }, tile.box, tile);
  expect(tile.at("A", 0, 0)).toBe(1);
});
