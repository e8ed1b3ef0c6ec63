import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { beforeAll, describe, expect, test } from "vitest";
import { ffmpeg, referencesOf, SAME_CODE, worstDifference } from "../../testing/codecs.ts";
import { useEngine } from "../../testing/engine.ts";
import { noise } from "../../testing/exr.ts";
import { readerOn } from "../../testing/files.ts";
import { lacks, oiiotool, temporaryFolders } from "../../testing/outside.ts";
import { FakeTile } from "../../testing/tiles.ts";

const folder = temporaryFolders();
const read = readerOn(useEngine());

const [WIDTH, HEIGHT] = [52, 37];
/** Noise above flat bands, so that a run-length code has both of its cases. Rows run from the top. */
const valueAt = (channel, x, row) => (row < 20 ? noise(x + 1000 * channel, row + 1) : (1 + channel + (x >> 4)) / 8);
const SAMPLES = Uint16Array.from({ length: WIDTH * HEIGHT * 4 }, (_, at) =>
  Math.floor(65_536 * valueAt(at & 3, (at >> 2) % WIDTH, Math.floor((at >> 2) / WIDTH))),
);

/** Each makes files from `source`, a 16-bit RGBA PNG. One run makes them all, since the programs are slow to start. */
const WRITERS = {
  ffmpeg: (source, outputs) =>
    ffmpeg("-i", [source, ...outputs.flatMap(([options, file]) => [...options.split(" "), file])]),
  oiiotool: (source, outputs) => {
    // `-d` and `--tile` would last from one file to the next, so those files get runs of their own.
    const isLasting = ([options]) => /-d |--tile|--planarconfig|--compression/.test(options);
    const runs = [outputs.filter((each) => !isLasting(each)), ...outputs.filter(isLasting).map((each) => [each])];
    for (const run of runs)
      oiiotool("--no-autopremult", ...run.flatMap(([options, file]) => [source, ...options.split(" "), "-o", file]));
  },
};

const byFfmpeg = (type, ...options) => options.map((each) => [type, "ffmpeg", `-pix_fmt ${each}`]);
const byOiiotool = (type, ...options) => options.map((each) => [type, "oiiotool", `--ch R,G,B ${each}`]);

const CASES = [
  ...byFfmpeg("png", "monob", "gray", "gray16be", "ya8", "ya16be", "pal8", "rgb24", "rgb48be", "rgba", "rgba64be"),
  ...byFfmpeg("png", "rgba -flags +ildct", "rgb48be -pred paeth"),
  ...byFfmpeg("jpg", "yuvj420p", "yuvj422p", "yuvj444p"),
  ...byOiiotool("jpg", "--attrib jpeg:progressive 1", "--ch G"),
  ...byOiiotool("jpg", ...[2, 3, 4, 5, 6, 7, 8].map((turn) => `--orientation ${turn}`)),
  ...byFfmpeg("tif", "monob", "gray16le", "pal8", "rgba64le"),
  ...byFfmpeg("tif", ...["raw", "packbits", "lzw", "deflate"].map((method) => `rgb24 -compression_algo ${method}`)),
  ...byOiiotool("tif", "--tile 16 16 --compression lzw", "--planarconfig separate", "-d uint8 --compression jpeg"),
  ...byFfmpeg("dpx", "rgb24", "gbrp10le", "gbrp10be", "rgb48le", "rgb48be", "rgba64be"),
  ...["gray", "pal8", "bgr24", "bgra"].flatMap((kind) => byFfmpeg("tga", `${kind} -rle 0`, `${kind} -rle 1`)),
  // A Radiance row under 8 pixels wide is stored without runs.
  ...byOiiotool("hdr", "-d float --mulc 300", "-d float --cut 7x37"),
  ...byFfmpeg("webp", "yuv420p"),
  ...byFfmpeg("avif", "yuv444p -cpu-used 8 -colorspace bt709 -color_range pc"),
];

/** Two decoders of a lossy type may round differently, and so may two readers of a 16-bit palette. */
const toleranceOf = (type, options) => (/jpe?g|avif|tif.*pal8/.test(type + options) ? 1.01 / 255 : SAME_CODE);

const differenceOf = ({ planes }, tile) => worstDifference((channel) => planes.get(channel), tile);
const readRaw = (file) => read({ file, raw: true, auto_alpha: false });

describe.skipIf(lacks("python3-openimageio", "oiiotool", "ffmpeg"))("stills that other programs wrote", () => {
  const place = folder();
  const source = join(place, "source.png");
  const files = CASES.map(([type], index) => join(place, `still${index}.${type}`));
  let references = [];

  beforeAll(async () => {
    await sharp(SAMPLES, { raw: { width: WIDTH, height: HEIGHT, channels: 4 } })
      .toColourspace("rgb16")
      .toFile(source);
    for (const [name, write] of Object.entries(WRITERS))
      write(
        source,
        CASES.flatMap(([, writer, options], index) => (writer === name ? [[options, files[index]]] : [])),
      );
    references = referencesOf(files, place);
  });

  test.for(CASES.map((each, index) => [...each, index]))(
    "%s from %s %s is what OpenImageIO reads",
    async ([type, , options, index]) => {
      const [picture, { tile }] = [await readRaw(files[index]), references[index]];
      expect(new Set(tile.plane("G")).size).toBeGreaterThan(1);
      expect(picture.box).toEqual(tile.box);
      expect(differenceOf(picture, tile)).toBeLessThanOrEqual(toleranceOf(type, options));
    },
  );

  // OpenImageIO 2.4 is a code out in this DPX, premultiplies any WebP, and gives any GIF an alpha.
  test.each([
    ["dpx", "gbrp12le", "gbrp12le"],
    ["dpx", "gbrp12be", "gbrp12le"],
    ["webp", "bgra -lossless 1", "rgba"],
    ["gif", "rgb8", "rgb24"],
  ])("%s from ffmpeg -pix_fmt %s is what ffmpeg reads", async (type, options, layout) => {
    const file = join(folder(), `still.${type}`);
    WRITERS.ffmpeg(source, [[`-pix_fmt ${options}`, file]]);
    const { buffer } = new Uint8Array(ffmpeg("-i", [file, ...`-pix_fmt ${layout} -f rawvideo -`.split(" ")]));
    const [codes, white] = type === "dpx" ? [new Uint16Array(buffer), 4095] : [new Uint8Array(buffer), 255];
    const names = [...layout.match(/^[rgba]+/)[0].toUpperCase()];
    const [channelStep, pixelStep] = type === "dpx" ? [WIDTH * HEIGHT, 1] : [1, names.length];
    const codeAt = (name, x, y) =>
      codes[names.indexOf(name) * channelStep + ((HEIGHT - 1 - y) * WIDTH + x) * pixelStep];
    const tile = new FakeTile([0, 0, WIDTH, HEIGHT], names, (...place) => codeAt(...place) / white);
    expect(new Set(tile.plane("G")).size).toBeGreaterThan(1);
    expect(differenceOf(await readRaw(file), tile)).toBeLessThanOrEqual(SAME_CODE);
  });

  test.each(["dpx", "tga", "hdr", "tif"])("half of a %s file is an error that names it", async (type) => {
    const [whole, file] = [readFileSync(files.find((each) => each.endsWith(type))), join(folder(), `cut.${type}`)];
    writeFileSync(file, whole.subarray(0, whole.length >> 1));
    await expect(readRaw(file)).rejects.toThrow(/cut\.\w+: .*(cut off|damaged)/);
  });
});

/** No program here writes Cineon, so this lays out Kodak's header, and OpenImageIO vouches for the result. */
function cineon(codeAt) {
  const start = 2048;
  const bytes = Buffer.alloc(start + 4 * WIDTH * HEIGHT);
  // The magic number, where the pixels start, the sizes of the three headers, and the file's size.
  for (const [index, word] of [0x802a5fd7, start, 1024, 1024, 0, bytes.length].entries()) {
    bytes.writeUInt32BE(word, 4 * index);
  }
  bytes.write("V4.5", 24);
  bytes[193] = 3;
  for (const channel of [0, 1, 2]) {
    const at = 196 + 28 * channel;
    bytes.set([0, 1 + channel, 10], at);
    bytes.writeUInt32BE(WIDTH, at + 4);
    bytes.writeUInt32BE(HEIGHT, at + 8);
  }
  // A pixel fills a word from the top, which leaves two bits spare.
  bytes[681] = 5;
  for (let at = 0; at < WIDTH * HEIGHT; at++) {
    const [red, green, blue] = [0, 1, 2].map((channel) => codeAt(channel, at % WIDTH, Math.floor(at / WIDTH)));
    bytes.writeInt32BE((red << 22) | (green << 12) | (blue << 2), start + 4 * at);
  }
  return bytes;
}

test.skipIf(lacks("python3-openimageio"))("Cineon gives OpenImageIO's codes, and Kodak's light", async () => {
  const codeAt = (channel, x, row) => Math.floor(1024 * valueAt(channel, x, row));
  const tileOf = (convert) =>
    new FakeTile([0, 0, WIDTH, HEIGHT], [..."RGB"], (name, x, y) =>
      convert(codeAt("RGB".indexOf(name), x, HEIGHT - 1 - y)),
    );
  const file = join(folder(), "scan.cin");
  writeFileSync(file, cineon(codeAt));
  const [{ tile }] = referencesOf([file], folder());
  const codes = tileOf((code) => code / 1023);
  expect(worstDifference((channel) => tile.plane(channel), codes)).toBeLessThanOrEqual(SAME_CODE);
  expect(differenceOf(await readRaw(file), tile)).toBeLessThanOrEqual(SAME_CODE);

  const exposure = (code) => 10 ** ((code - 685) / 300);
  const light = tileOf((code) => (exposure(code) - exposure(95)) / (1 - exposure(95)));
  expect(differenceOf(await read({ file }), light)).toBeLessThan(1e-4);
});
