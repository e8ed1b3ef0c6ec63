import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ffmpeg, referencesOf, SAME_CODE, worstDifference } from "../../testing/codecs.ts";
import { useEngine } from "../../testing/engine.ts";
import { readerOn } from "../../testing/files.ts";
import { corpus, lacks, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const read = readerOn(useEngine());

const filesIn = (name, pattern = /\.(?!txt)\w+$/) =>
  readdirSync(corpus(name), { recursive: true })
    .filter((file) => pattern.test(file))
    .map((file) => join(corpus(name), file));

/** JPEG decoders may round differently, and so may a product of inks or a 16-bit palette. */
const toleranceOf = (file) =>
  /\.jpg$|separated|palette/.test(file) ? 1.01 / 255 : /\.hdr$|nans|unpremult/.test(file) ? 0 : SAME_CODE;

// OpenEXR is compared part by part, in formats/exr/corpus.test.ts.
describe.skipIf(lacks("corpus", "python3-openimageio", "ffmpeg"))("the public test files, read raw", () => {
  const stills = ["png", "jpeg", "tiff", "dpx", "tga", "hdr"].map((type) => `formats/${type}`);
  test.each([...stills, "footage"])("%s equals what OpenImageIO reads", async (name) => {
    const files = name === "footage" ? filesIn(name, /\.(jpg|png)$/) : filesIn(name);
    expect(files.length).toBeGreaterThan(2);
    for (const [index, { tile }] of referencesOf(files, folder()).entries()) {
      const file = files[index];
      const { planes, format } = await read({ file, raw: true, auto_alpha: false });
      expect.soft([0, 0, format.width, format.height], file).toEqual(tile.box);
      expect
        .soft(
          [...planes.keys()].filter((channel) => !channel.includes(".")),
          file,
        )
        .toEqual(tile.channels);
      expect
        .soft(
          worstDifference((channel) => planes.get(channel), tile),
          file,
        )
        .toBeLessThanOrEqual(toleranceOf(file));
    }
  });

  test("a second DPX element is a layer", async () => {
    const { channels } = await read({ file: corpus("formats/dpx/stereo.dpx") });
    expect(channels).toEqual(expect.arrayContaining(["element2.R", "element2.G", "element2.B"]));
  });

  test("deep OpenEXR files are refused by name", async () => {
    await expect(read({ file: corpus("exr/Deep/Trunks.exr") })).rejects.toThrow(/Trunks\.exr: .*deep/i);
  });

  test("movies agree with ffmpeg's own conversion to a code, on average, and neighbouring frames do not", async () => {
    for (const file of filesIn("footage", /\.mp4$/)) {
      const { planes, range } = await read({ file, raw: true }, 100);
      const filter =
        "select=between(n\\,98\\,100),vflip,scale=in_h_chr_pos=0:flags=bilinear+accurate_rnd+full_chroma_int,format=gbrp";
      const frames = ffmpeg("-i", [file, "-vf", filter, ..."-frames 3 -vsync 0 -f rawvideo -".split(" ")]);
      const ours = new Float32Array(3 * planes.get("G").length);
      for (const [at, channel] of [..."GBR"].entries()) ours.set(planes.get(channel), (at * ours.length) / 3);
      const [before, same, after] = [0, 1, 2].map(
        (frame) =>
          ours.reduce(
            (sum, value, i) => sum + Math.abs(Math.min(value, 1) * 255 - frames[frame * ours.length + i]),
            0,
          ) / ours.length,
      );
      expect(range[0]).toBe(1);
      expect(same, file).toBeLessThan(Math.min(0.5, before, after));
    }
  });
});
