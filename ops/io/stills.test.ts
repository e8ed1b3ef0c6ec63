import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { ffmpeg, referencesOf, SAME_CODE, worstDifference } from "../../testing/codecs.ts";
import { pixels, useEngine } from "../../testing/engine.ts";
import { exrHeader, noise, writeExr } from "../../testing/exr.ts";
import { near, readerOn, savePng } from "../../testing/files.ts";
import { corpus, lacks, oiiotool, temporaryFolders } from "../../testing/outside.ts";
import { python } from "../../testing/python.ts";
import { FakeTile } from "../../testing/tiles.ts";

const folder = temporaryFolders();
const bipack = useEngine();
const read = readerOn(bipack);

async function write(source, name, knobs = {}) {
  const file = join(folder(), name);
  await (
    await bipack.open({ In: source, Out: { op: "Write", inputs: { in: "In" }, knobs: { file, ...knobs } } })
  ).render();
  return file;
}

const sourceOf = (tile, pixelAspect = 1) =>
  pixels(Object.fromEntries(tile.channels.map((name) => [name, tile.plane(name)])), {
    format: [tile.width, tile.height, pixelAspect],
  });
const flat = (R, G, B, A) => pixels({ R, G, B, A }, { format: [16, 16] });
const differenceOf = ({ planes }, tile) => worstDifference((channel) => planes.get(channel), tile);

/** Noise beside a flat part, with a width that leaves rows ending inside a word. */
const pattern = (channels) =>
  new FakeTile([0, 0, 141, 70], [...channels], (name, x, y) =>
    y > 60 ? 0.25 : noise(x + name.charCodeAt(0) * 1000, y),
  );

describe.skipIf(lacks("python3-openimageio", "oiiotool", "ffmpeg"))("against other programs", () => {
  test("each type that we write is read back with the right pixels, depth and alpha", async () => {
    const cases = [
      ["a.tif", {}, 16, "RGBA"],
      ["a.tif", { datatype: "8", channels: "rgb" }, 8, "RGB"],
      ["a.TIFF", { datatype: "float" }, 32, "RGBA"],
      ["a.dpx", {}, 10, "RGB"],
      ["a.dpx", { channels: "rgba" }, 10, "RGBA"],
      ["a.dpx", { datatype: "16", channels: "rgba" }, 16, "RGBA"],
      ["a.dpx", { datatype: "16" }, 16, "RGB"],
      ["a.png", {}, 8, "RGBA"],
      ["a.png", { datatype: "16", channels: "rgb" }, 16, "RGB"],
      ["a.tga", {}, 8, "RGBA"],
      ["a.tga", { channels: "rgb" }, 8, "RGB"],
      ["a.hdr", {}, 32, "RGB"],
      ["a.webp", { quality: 100, channels: "rgb" }, 8, "RGB"],
    ];
    const files = [];
    for (const [name, knobs] of cases)
      files.push(await write(sourceOf(pattern("RGBA")), name, { ...knobs, raw: true }));
    for (const [index, { tile, bits }] of referencesOf(files, folder()).entries()) {
      const [name, , depth, channels] = cases[index];
      const halfCode = name === "a.hdr" ? 1 / 256 : depth === 32 ? 0 : 0.5 / (2 ** depth - 1) + SAME_CODE;
      expect.soft([bits, tile.channels.join("")], name).toEqual([depth, channels]);
      expect
        .soft(
          worstDifference((channel) => tile.plane(channel), pattern(channels)),
          `${index} ${name}`,
        )
        .toBeLessThanOrEqual(halfCode);
      expect
        .soft(differenceOf(await read({ file: files[index], raw: true }), tile), name)
        .toBeLessThanOrEqual(SAME_CODE);
    }
  });

  test("a TIFF of noise, which does not compress, is read back", async () => {
    const bytes = createHash("shake256", { outputLength: 67 * 45 * 3 }).digest();
    const tile = new FakeTile(
      [0, 0, 67, 45],
      [..."RGB"],
      (name, x, y) => bytes[3 * (67 * y + x) + "RGB".indexOf(name)] / 255,
    );
    const file = await write(sourceOf(tile), "a.tif", { raw: true, datatype: "8" });
    const [theirs] = referencesOf([file], folder());
    expect(worstDifference((channel) => theirs.tile.plane(channel), tile)).toBeLessThanOrEqual(SAME_CODE);
  });

  test("colours, alpha and tags", async () => {
    const half = pixels({ R: 0.09, G: 0.09, B: 0.09, A: 0.5 }, { format: [16, 16, 2] });
    const files = [];
    for (const name of ["a.tif", "a.tga", "a.dpx", "a.hdr"]) files.push(await write(half, name));
    files.push(await write(half, "a.tif", { datatype: "float" }), await write(half, "a.tif", { channels: "alpha" }));
    const [tiff, tga, dpx, hdr, float, matte] = referencesOf(files, folder());
    const first = ({ tile }) => tile.channels.map((channel) => tile.at(channel, 0, 0));
    const srgb = 1.055 * 0.18 ** (1 / 2.4) - 0.055;
    const black = 10 ** ((95 - 685) / 300);
    const cineon = (685 + 300 * Math.log10(0.09 * (1 - black) + black)) / 1023;
    expect(first(tiff)).toEqual(near([srgb, srgb, srgb, 0.5], 4));
    expect(tiff.tags).toMatchObject({ "tiff:UnassociatedAlpha": 1, ICCProfile: true, PixelAspectRatio: 2 });
    expect(first(tga)).toEqual(near([srgb, srgb, srgb, 0.5], 2));
    expect(tga.tags).toMatchObject({ "targa:alpha_type": 3, PixelAspectRatio: 2 });
    expect(first(dpx)).toEqual(near([cineon, cineon, cineon], 3));
    expect(dpx.tags).toMatchObject({ "dpx:Transfer": "Printing density", PixelAspectRatio: 2 });
    expect(first(hdr)).toEqual(near([0.09, 0.09, 0.09], 3));
    expect(first(float)).toEqual(near([0.09, 0.09, 0.09, 0.5]));
    expect(float.tags["tiff:UnassociatedAlpha"]).toBeNull();
    expect([matte.stored, first(matte)[0]]).toEqual([1, expect.closeTo(0.5, 4)]);
    for (const file of files) expect((await read({ file })).format.pixelAspect, file).toBe(2);
  });

  test("lossy WebP and AVIF", async () => {
    const source = flat(0.25, 0.09, 0, 0.5);
    const files = [
      await write(source, "a.webp"),
      await write(source, "a.avif"),
      await write(source, "a.avif", { datatype: "10" }),
    ];
    const codes = [188, 118, 0, 128].map((code) => expect.closeTo(code, -0.7));
    expect([...ffmpeg("-i", [files[0], ..."-pix_fmt rgba -f rawvideo -".split(" ")]).subarray(0, 4)]).toEqual(codes);
    for (const { tile } of referencesOf(files.slice(1), folder())) {
      expect(tile.channels.map((channel) => tile.at(channel, 0, 0) * 255)).toEqual(codes);
    }
    const pq = await write(source, "a.avif", { datatype: "12", colorspace: "Rec.2100 PQ" });
    expect((await sharp(pq).metadata()).bitsPerSample).toBe(12);
    expect(readFileSync(pq, "latin1")).toContain("colrnclx\0\x09\0\x10");
  });

  test("kinds of TIFF, DPX and TGA that the corpus lacks", async () => {
    const script = `
made = []
for index, (type, count, kind, tags) in enumerate(json.loads(sys.argv[2])):
    spec = oiio.ImageSpec(22, 37, count, kind)
    for name, value in tags.items(): spec[name] = value
    image = oiio.ImageBuf(spec)
    values = np.random.default_rng(index).random((37, 22, count), "f4")
    image.set_pixels(image.roi, values * 8 - 2 if kind in ("half", "float") else values)
    made.append(f"{sys.argv[1]}/{index}.{type}")
    assert image.write(made[-1]), image.geterror()
print(json.dumps(made))`;
    const straight = { "oiio:UnassociatedAlpha": 1 };
    const cases = [
      ...[1, 2, 3, 4, 6].map((count) => ["tif", count, "float", {}]),
      ...[1, 4].map((count) => ["tif", count, "half", { "tiff:half": 1 }]),
      ...["uint8", "uint16"].flatMap((kind) => [2, 4, 5].map((count) => ["tif", count, kind, {}])),
      ...["uint", "int16"].map((kind) => ["tif", 3, kind, { compression: "none" }]),
      ["tif", 4, "uint16", straight],
      ["tif", 3, "float", { planarconfig: "separate", "tiff:bigtiff": 1 }],
      ...["Packed", "Filled, method A", "Filled, method B"].flatMap((packing) =>
        [10, 12].map((bits) => ["dpx", 3, "uint16", { "oiio:BitsPerSample": bits, "dpx:Packing": packing }]),
      ),
      ["dpx", 1, "uint16", {}],
      ["dpx", 3, "float", {}],
      ...[2, 3, 4].map((orientation) => ["dpx", 4, "uint16", { Orientation: orientation }]),
      ["tga", 2, "uint8", straight],
    ];
    const files = JSON.parse(python(script, folder(), JSON.stringify(cases)));
    for (const [index, { tile }] of referencesOf(files, folder()).entries()) {
      const difference = differenceOf(await read({ file: files[index], raw: true }), tile);
      expect.soft(difference, JSON.stringify(cases[index])).toBeLessThanOrEqual(SAME_CODE);
    }
  });

  /** A flat grey of code 128, as ffmpeg saves it. */
  function fromFfmpeg(name, pixelFormat, options = "") {
    const file = join(folder(), name);
    const words = `-f rawvideo -pix_fmt rgb24 -s 5x3 -i - -pix_fmt ${pixelFormat} ${options}`.trim();
    ffmpeg(words, [file], Buffer.alloc(45, 128));
    return file;
  }

  test("ffmpeg's DPX, whose rows are not padded and which always says linear, is sRGB with a warning", async () => {
    const { planes, warnings } = await read({ file: fromFfmpeg("a.dpx", "rgb24") });
    expect([...planes.get("G")]).toEqual(near(Array(15).fill(((128 / 255 + 0.055) / 1.055) ** 2.4)));
    expect(warnings).toEqual([expect.stringContaining("ffmpeg marks a DPX file as linear whatever it holds")]);
  });

  test.each([
    ["a.tif", "yuv444p", "a TIFF file of 4:4:4 Y′CbCr"],
    ["a.sgi", "rgb24", "an SGI file"],
    ["a.ppm", "rgb24", "a Netpbm"],
    ["a.y4m", "yuv444p", "a Y4M stream"],
  ])("%s of %s is refused by name", (name, pixelFormat, kind) =>
    expect(read({ file: fromFfmpeg(name, pixelFormat) })).rejects.toThrow(`it is ${kind}`),
  );

  test("a camera's raw file is refused, and its preview is never taken for the picture", async () => {
    const file = fromFfmpeg("a.tif", "rgb24");
    const bytes = readFileSync(file);
    // The first tag, NewSubfileType, now says that the picture is a reduced one.
    const entry = bytes.readUInt32LE(4) + 2;
    expect(bytes.readUInt16LE(entry)).toBe(254);
    writeFileSync(file, bytes.fill(1, entry + 8, entry + 9));
    await expect(read({ file })).rejects.toThrow("it is a TIFF file of camera raw data");
  });

  test.each([
    ["-d uint8 --tile 16 16", "separate tiles for each channel"],
    ["-d half --attrib tiff:half 1", "half floats in separate planes"],
  ])("a planar TIFF made with %s is refused by name", async (options, kind) => {
    const file = join(folder(), "a.tif");
    oiiotool(...`--create 40x40 3 ${options} --planarconfig separate -o`.split(" "), file);
    await expect(read({ file })).rejects.toThrow(kind);
  });

  test("an animated AVIF is refused by name", async () => {
    const file = join(folder(), "a.avif");
    writeFileSync(file, "\0\0\0\x18ftypavis\0\0\0\0avisavif");
    await expect(read({ file })).rejects.toThrow("it is an animated AVIF file");
  });

  test.each(["uint8", "uint16"])("a CMYK TIFF of %s keeps its alpha at every pixel", async (depth) => {
    const file = join(folder(), "a.tif");
    const inks = "--pattern constant:color=0.2,0.4,0.6,0.2,0.8 5x1 5 --chnames C,M,Y,K,A --attrib tiff:ColorSpace CMYK";
    oiiotool(...`${inks} -d ${depth} -o`.split(" "), file);
    // oiiotool takes the fifth channel for an ink. An InkSet of 1 makes it alpha.
    await expect(read({ file })).rejects.toThrow("of other inks than CMYK");
    const bytes = readFileSync(file);
    bytes[bytes.indexOf(Buffer.of(0x4c, 0x01, 3, 0, 1, 0, 0, 0)) + 8] = 1;
    writeFileSync(file, bytes);
    const { planes } = await read({ file, raw: true });
    expect([..."RGBA"].map((name) => [...planes.get(name)])).toEqual(
      [0.64, 0.48, 0.32, 0.8].map((value) => near(Array(5).fill(value), 2)),
    );
  });

  test("Depth: 16-bit PNG and TIFF keep their six values, with and without a profile", async () => {
    const script = `
codes, made = np.array([0, 1, 255, 256, 32768, 65535], "u2"), []
for type in ("png", "tif"):
    for count in (1, 3):
        for profile in (None, np.fromfile(sys.argv[2 + count // 3], "u1")):
            spec = oiio.ImageSpec(6, 1, count, "uint16")
            if profile is not None: spec.attribute("ICCProfile", f"uint8[{len(profile)}]", profile)
            made.append(f"{sys.argv[1]}/{len(made)}.{type}")
            file = oiio.ImageOutput.create(made[-1])
            assert file.open(made[-1], spec) and file.write_image(codes.repeat(count).reshape(1, 6, count)) and file.close()
print(json.dumps(made))`;
    const profiles = [];
    for (const channels of ["red", "rgb"]) {
      const tagged = await write(flat(1, 1, 1, 1), "a.png", { channels, colorspace: "Gamma1.8" });
      writeFileSync(`${tagged}.icc`, (await sharp(tagged).metadata()).icc);
      profiles.push(`${tagged}.icc`);
    }
    const copies = [];
    for (const [index, file] of JSON.parse(python(script, folder(), ...profiles)).entries()) {
      expect((await sharp(file).metadata()).hasProfile, file).toBe(index % 2 === 1);
      copies.push(
        await write({ op: "Read", knobs: { file, raw: true } }, `a${file.slice(-4)}`, { raw: true, datatype: "16" }),
      );
    }
    for (const { tile } of referencesOf(copies, folder())) {
      for (const channel of "RGB") {
        expect([...tile.plane(channel)].map((value) => Math.round(value * 65_535))).toEqual([
          0, 1, 255, 256, 32_768, 65_535,
        ]);
      }
    }
  });
});

test.each([
  ["a.tif", "Display P3", 3],
  ["a.tif", "ARRI LogC4", 3],
  ["a.dpx", "auto", 2],
  ["a.dpx", "Sony S-Log3", 2],
  ["a.dpx", "Rec.1886", 2],
  ["a.hdr", "ACEScg", 2],
  ["a.tga", "Gamma1.8", 2],
  ["a.webp", "Display P3", 1.7],
  ["a.avif", "Display P3", 1.7],
  ["a.avif", "ACEScct", 1.3],
  ["a.avif", "Rec.2100 HLG", 1.7],
])("%s in %s reads back as the same light, by its tags", async (name, colorspace, places) => {
  const picture = await read({ file: await write(flat(0.4, 0.2, 0.1, 1), name, { colorspace }) });
  expect(picture.rgba()).toEqual(near([0.4, 0.2, 0.1, 1], places));
  expect(picture.warnings).toEqual([]);
});

test.each([10, 12])("lossless %i-bit AVIF keeps every code", async (bits) => {
  const codes = [0, 1, 513, 2 ** bits - 2, 2 ** bits - 1];
  const values = codes.map((code) => code / (2 ** bits - 1));
  const source = pixels({ R: values, G: values, B: 1, A: values.toReversed() }, { format: [5, 4] });
  const { planes } = await read({
    file: await write(source, "a.avif", { raw: true, quality: 100, datatype: String(bits) }),
    raw: true,
  });
  expect([...planes.get("G").subarray(0, 5)]).toEqual(near(values, 6));
  expect([...planes.get("A").subarray(0, 5)]).toEqual(near(values.toReversed(), 6));
});

test.skipIf(lacks("corpus"))("RGBA of a multi-part file decodes no other part", async () => {
  const whole = corpus("exr/Layers/channelTestNukePartPerLayer.exr");
  const bytes = readFileSync(whole);
  const { parts, origins } = exrHeader(whole).layout;
  const used = origins.filter(([channel]) => "RGBA".includes(channel)).map(([, part]) => part);
  const [other, otherPart] = origins.find(([, part]) => !used.includes(part));
  for (const [index, { table }] of parts.entries()) {
    const chunk = bytes.readUInt32LE(table);
    if (!used.includes(index)) bytes.fill(0x7f, chunk, chunk + 12);
  }
  const file = join(folder(), "spoilt.exr");
  writeFileSync(file, bytes);
  const copyOf = async (path, channels) =>
    readFileSync(await write({ op: "Read", knobs: { file: path } }, "a.exr", { channels }));
  expect((await copyOf(file, "rgba")).equals(await copyOf(whole, "rgba"))).toBe(true);
  await expect(copyOf(file, other), `part ${otherPart}`).rejects.toThrow(/spoilt\.exr: .*damaged/);
});

test("an ST map is saved as floats, or else with no curve", async () => {
  const tile = new FakeTile([0, 0, 1, 1], [..."RGB"], () => 0.123_456_7);
  const channels = tile.channels.map((name) => ({ name, type: "float" }));
  const file = writeExr(join(folder(), "map.exr"), tile, { channels, metadata: { "bipack:contents": "stmap" } });
  const copy = await write({ op: "Read", knobs: { file } }, "a.exr");
  expect((await read({ file: copy })).rgba()[0]).toBe(Math.fround(0.123_456_7));
  expect(exrHeader(copy).metadata).toMatchObject({ "bipack:contents": "stmap" });
  const tiff = await write({ op: "Read", knobs: { file } }, "a.tif");
  expect((await read({ file: tiff, raw: true })).rgba()[0]).toBeCloseTo(0.123_456_7, 4);
});

test("an animated GIF is a clip, and the type comes from the content", async () => {
  const frames = await Promise.all(
    [
      [255, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
    ].map((pixel) => savePng(join(folder(), "a.png"), pixel)),
  );
  const file = join(folder(), "a.gif");
  await sharp(frames, { join: { animated: true } }).toFile(file);
  copyFileSync(file, `${file}.tga`);
  const second = await read({ file: `${file}.tga` }, 2);
  expect([second.range, second.rgba()]).toEqual([[1, 3], near([0, 1, 0, 1])]);
});

describe("SVG", () => {
  const drawing = (body) =>
    `<?xml version="1.0"?>\n<!-- Знак -->\n<svg xmlns="http://www.w3.org/2000/svg" width="8" height="4">\n${body}\n</svg>\n`;
  const clean = drawing('<rect width="8" height="4" fill="#f00" opacity="0.5"/>');

  test.each([
    ["clean", Buffer.from(clean)],
    ["with a byte-order mark and CRLF", Buffer.from(`\ufeff${clean.replaceAll("\n", "\r\n")}`)],
    ["after blank lines", Buffer.from(`\n\n${clean}`)],
    ["in UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["in big-endian UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le").swap16()],
  ])("%s", async (_, bytes) => {
    const file = join(folder(), "a.svg");
    writeFileSync(file, bytes);
    const picture = await read({ file });
    expect([picture.box, picture.rgba()]).toEqual([[0, 0, 8, 4], near([0.5, 0, 0, 0.5], 2)]);
  });

  test("shows an embedded picture, and loads nothing from the disk or the network", async () => {
    const red = await savePng(join(folder(), "red.png"), [255, 0, 0]);
    const asked = [];
    const server = createServer((request, response) => response.end(asked.push(request.url) && readFileSync(red)));
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const url = `http://127.0.0.1:${server.address().port}/red.png`;
    const alphaWith = async (href, index) => {
      const file = `${red}.${index}.svg`;
      writeFileSync(
        file,
        drawing(
          `<style>@import "${url}";</style><image href="${href}" width="8" height="4" preserveAspectRatio="none"/>`,
        ),
      );
      return (await read({ file })).at(4, 2).A > 0;
    };
    const hrefs = [`data:image/png;base64,${readFileSync(red, "base64")}`, "red.png", red, `file://${red}`, url];
    const shown = await Promise.all(hrefs.map(alphaWith)).finally(() => server.close());
    expect([shown, asked]).toEqual([[true, false, false, false, false], []]);
  });
});
