import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { boxes, FileError } from "bipack/sdk";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { decodeFile, decoderFor } from "../testing/codecs.ts";
import { difference, noise } from "../testing/exr.ts";
import { corpus, lacks, temporaryFolders } from "../testing/outside.ts";

const folder = temporaryFolders();
const tools = { sharp: async () => sharp, log: { warn() {} } };

/** Each with the bytes at which its header's fields lie. */
const SAMPLES = [
  ["dpx/stereo.dpx", [0, 8], [768, 900]],
  ["dpx/mttam_12bit_be.dpx", [0, 8], [768, 820]],
  ["dpx/checker.cin", [0, 8], [192, 280], [680, 692]],
  ["tga/200x32_l_bl_rle.tga", [0, 18]],
  ["tga/200x32_p_bl_raw.tga", [0, 18]],
  ["tga/200x32_rgba_bl_rle.tga", [0, 18], [25_682, 25_690]],
  ["hdr/image1.hdr", [0, 60]],
  ["hdr/rgbr4x4.hdr", [0, 64]],
  ["tiff/flower-rgb-planar-16.tif", [0, 8], [18_840, 19_100]],
  ["tiff/unpremult.tif", [0, 8], [1300, 1673]],
];

/** The most that a byte of run-length TGA, the densest of our own types, can stand for. */
const PIXELS_PER_BYTE = 64;

describe.skipIf(lacks("corpus")).each(SAMPLES)("%s", (name, ...headers) => {
  const original = () => readFileSync(corpus("formats", name));

  test("cut off anywhere in its pixels, it is an error that names the file", async () => {
    const whole = original();
    const file = join(folder(), "cut");
    for (let seed = 0; seed < 30; seed++) {
      // A TGA's footer can go without loss.
      writeFileSync(file, whole.subarray(0, noise(seed, 1) ** 3 * (whole.length - 26)));
      await expect(decodeFile(file)).rejects.toMatchObject({ name: "FileError", path: file });
    }
  });

  test("altered, it is read or refused, and claims no more pixels than its size justifies", async () => {
    const whole = original();
    const file = join(folder(), "altered");
    const spans = [...headers, [0, whole.length]];
    let refused = 0;
    for (let seed = 0; seed < (name.startsWith("tiff") ? 60 : 150); seed++) {
      const bytes = Buffer.from(whole);
      for (let change = 0; change <= seed % 4; change++) {
        const pick = (salt, length) => Math.floor(noise(seed * 31 + change, salt * 977) * length);
        const [start, end] = spans[pick(1, spans.length)];
        bytes[start + pick(2, end - start)] = [0, 255, 57, pick(3, 256)][pick(4, 4)];
      }
      writeFileSync(file, bytes);
      try {
        const { box } = await decoderFor(file).readHeader(file, tools);
        expect(boxes.area(box), `seed ${seed}`).toBeLessThanOrEqual(
          whole.length * (name.startsWith("tiff") ? 8192 : PIXELS_PER_BYTE),
        );
        await decodeFile(file);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        expect(error.path).toBe(file);
        refused++;
      }
    }
    expect(refused).toBeGreaterThan(5);
  });
});

describe.skipIf(lacks("corpus")).each(["mttam_16bit_tiled_lzw.tif", "tahoe-small.tif"])("%s", (name) => {
  function changed(change) {
    const bytes = readFileSync(corpus("formats/tiff", name));
    const file = join(folder(), name);
    change(bytes);
    writeFileSync(file, bytes);
    return decodeFile(file);
  }

  test("a hole in its pixels is an error", () =>
    expect(changed((bytes) => bytes.fill(0, 100_000, 150_000))).rejects.toThrow("the TIFF file is cut off or damaged"));

  test("a tag that is private to some program is not", async () => {
    const dateTag = Buffer.of(0x32, 0x01, 0x02, 0x00, 0x14, 0x00);
    const tile = await changed((bytes) => bytes.writeUInt16LE(65_001, bytes.lastIndexOf(dateTag)));
    expect(difference(tile.plane("G"), (await changed(() => {})).plane("G"))).toBeUndefined();
  });
});
