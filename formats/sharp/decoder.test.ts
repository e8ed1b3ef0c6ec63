import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { corpus, lacks, PYTHON, temporaryFolders } from "../../testing/outside.ts";
import { FakeTile } from "../../testing/tiles.ts";
import { decoderFor } from "../sniff.ts";

const folder = temporaryFolders();

async function decode(path, warnings = []) {
  const tools = { sharp: async () => sharp, log: { warn: (message) => warnings.push(message) } };
  const decoder = decoderFor(path);
  const header = await decoder.readHeader(path, tools);
  const tile = new FakeTile(header.box, header.channels);
  await decoder.decode(path, header.layout, tile, tools);
  return tile;
}

/** Saves each picture upright and with straight alpha, as planes of floats, bottom row first. */
const DUMP = `
import sys, OpenImageIO as oiio
config = oiio.ImageSpec()
config["oiio:UnassociatedAlpha"] = 1
for index, path in enumerate(sys.argv[2:]):
    image = oiio.ImageBuf(path, 0, 0, config)
    pixels = image.get_pixels(oiio.FLOAT)
    # By EXIF's own table, since OpenImageIO 2.4 turns orientation 5 the wrong way.
    if image.orientation >= 5:
        pixels = pixels.transpose(1, 0, 2)
    if image.orientation in (2, 3, 6, 7):
        pixels = pixels[:, ::-1]
    if image.orientation in (3, 4, 7, 8):
        pixels = pixels[::-1]
    if pixels.shape[2] < 3:
        pixels = pixels[:, :, [0, 0, *range(pixels.shape[2])]]
    pixels[::-1].transpose(2, 0, 1).tofile(f"{sys.argv[1]}/{index}")
`;

describe.skipIf(lacks("corpus", "python3-openimageio"))("the corpus", () => {
  test("PNG reads exactly as OpenImageIO reads it, and JPEG to one code", async () => {
    const dumps = folder();
    const inFolder = (type) => readdirSync(corpus("formats", type)).map((name) => corpus("formats", type, name));
    const paths = [...inFolder("png"), ...inFolder("jpeg"), corpus("footage/key/yellowgreen/yellowgreen.1001.png")];
    execFileSync(PYTHON, ["-c", DUMP, dumps, ...paths]);
    for (const [index, path] of paths.entries()) {
      const tile = await decode(path);
      const expected = new Float32Array(new Uint8Array(readFileSync(join(dumps, String(index)))).buffer);
      const area = tile.width * tile.height;
      expect.soft(expected.length, path).toBe(area * tile.channels.length);
      let worst = 0;
      for (const [place, channel] of tile.channels.entries()) {
        const plane = tile.plane(channel);
        for (let i = 0; i < area; i++) worst = Math.max(worst, Math.abs(plane[i] - expected[place * area + i]));
      }
      expect.soft(worst, path).toBeLessThanOrEqual(path.endsWith(".png") ? 0 : 1.01 / 255);
    }
  });
});

describe("files with faults", () => {
  const noise = Uint8Array.from({ length: 64 * 64 * 3 }, (_, index) => (index * index * 31) % 251);
  const picture = () => sharp(noise, { raw: { width: 64, height: 64, channels: 3 } });
  const save = (bytes) => {
    const path = join(folder(), "plate [v2].img");
    writeFileSync(path, bytes);
    return path;
  };

  test.each([
    ["PNG", () => picture().png()],
    ["PNG", () => picture().png({ progressive: true })],
    ["JPEG", () => picture().jpeg()],
    ["JPEG", () => picture().jpeg({ progressive: true })],
  ])("a %s that is cut off anywhere in its pixels or header is an error", async (name, encode) => {
    const whole = await encode().toBuffer();
    expect((await decode(save(whole))).box).toEqual([0, 0, 64, 64]);
    for (const length of [10, 30, 200, whole.length >> 1, whole.length - 40]) {
      const path = save(whole.subarray(0, length));
      await expect(decode(path)).rejects.toThrow(`${path}: the ${name} file is cut off or damaged`);
    }
  });

  test("a PNG with one altered byte is an error", async () => {
    const bytes = await picture().png({ compressionLevel: 0 }).toBuffer();
    bytes[bytes.length >> 1] ^= 0x10;
    await expect(decode(save(bytes))).rejects.toThrow(/the PNG file is .*damaged/);
  });

  test("a JPEG with stray bytes between its segments reads as a clean one", async () => {
    const clean = await picture().jpeg().toBuffer();
    const at = clean.indexOf(Buffer.of(0xff, 0xc0));
    const warnings = [];
    const tile = await decode(
      save(Buffer.concat([clean.subarray(0, at), Buffer.of(0, 0), clean.subarray(at)])),
      warnings,
    );
    expect(tile.plane("G")).toEqual((await decode(save(clean))).plane("G"));
    expect(warnings[0]).toMatch(/read in spite of a flaw: .*2 extraneous bytes/);
  });
});
