import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { difference, readWithOiio, writeExr } from "../../testing/exr.ts";
import { near, readerOn, savePng } from "../../testing/files.ts";
import { corpus, lacks, oiiotool, temporaryFolders } from "../../testing/outside.ts";
import { FakeTile } from "../../testing/tiles.ts";

const folder = temporaryFolders();
const bipack = useEngine();
const read = readerOn(bipack);

const reader = (file, knobs = {}) => ({ In: { op: "Read", knobs: { file, ...knobs } } });
const constant = (color, format = [8, 8]) => ({ In: { op: "Constant", knobs: { color, format } } });
const flatExr = (values) =>
  reader(writeExr(join(folder(), "in.exr"), new FakeTile([0, 0, 1, 1], Object.keys(values), (name) => values[name])));

/** Adds a Write below the node `In`. */
async function comp(nodes, name, knobs = {}) {
  const file = name && join(folder(), name);
  return {
    file,
    project: await bipack.open({ ...nodes, Out: { op: "Write", inputs: { in: "In" }, knobs: { file, ...knobs } } }),
  };
}

async function write(nodes, name, knobs = {}) {
  const { project, file } = await comp(nodes, name, knobs);
  await project.render();
  return file;
}

/** A PNG's or JPEG's own numbers: by row from the top, then by pixel. */
async function codes(file) {
  const image = sharp(file, { ignoreIcc: true });
  const { space, depth, width, height, channels } = await image.metadata();
  const bytes = new Uint8Array(await image.toColourspace(space).raw({ depth }).toBuffer());
  const samples = depth === "ushort" ? new Uint16Array(bytes.buffer) : bytes;
  const pixel = (index) => [...samples.subarray(index * channels, (index + 1) * channels)];
  return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => pixel(y * width + x)));
}

const firstPixel = async (nodes, name, knobs) => (await codes(await write(nodes, name, knobs)))[0][0];

/** What oiiotool says of each file. One call serves them all, since it is slow to start. */
const infos = (...files) =>
  oiiotool("--info", "-v", ...files)
    .split(/^Reading /m)
    .slice(1);

describe.skipIf(lacks("oiiotool", "python3-openimageio"))("written files", () => {
  test("half-transparent white over black is 188", async () => {
    const logo = await savePng(join(folder(), "logo.png"), [255, 255, 255, 128]);
    const nodes = {
      Logo: reader(logo).In,
      Black: constant([0, 0, 0], [1, 1]).In,
      In: { op: "Merge", inputs: { A: "Logo", B: "Black" } },
    };
    expect(await codes(await write(nodes, "over.png"))).toEqual([[[188, 188, 188, 255]]]);
  });

  test("PNG is unpremultiplied before its curve, and a file without alpha is over black", async () => {
    const half = constant([0.5, 0.5, 0.5, 0.5]);
    expect(await firstPixel(half, "a.png")).toEqual([255, 255, 255, 128]);
    expect(await firstPixel(half, "a.png", { channels: "rgb" })).toEqual([188, 188, 188]);
    expect(await firstPixel(half, "a.png", { raw: true })).toEqual([128, 128, 128, 128]);
    expect(await firstPixel(half, "a.JPG")).toEqual([188, 188, 188]);
    expect(await firstPixel(constant([0.5, -1, 9, 0]), "a.png")).toEqual([188, 0, 255, 0]);
  });

  test("OpenEXR keeps both windows, and PNG is cut and padded to the format", async () => {
    const white = join(folder(), "white.exr");
    oiiotool("--pattern", "constant:color=1,1,1", "7x8-2-3", "3", "--fullsize", "8x8+0+0", "-d", "half", "-o", white);
    const [described] = infos(await write(reader(white), "out.exr"));
    expect(described).toMatch(/7 x +8, 4 channel.*origin: x=-2, y=-3.*size: 8 x 8.*display origin: 0, 0/s);
    const expected = Array.from({ length: 8 }, (_, y) =>
      Array.from({ length: 8 }, (_, x) => Array(4).fill(x < 5 && y < 5 ? 255 : 0)),
    );
    expect(await codes(await write(reader(white), "out.png"))).toEqual(expected);
  });

  test("an empty image gives valid files", async () => {
    const nothing = { In: { op: "NoOp" } };
    const exr = await write(nothing, "empty.exr");
    expect(oiiotool("--info", "-v", "--stats", exr)).toMatch(/1 x +1, 4 channel.*size: 64 x 48.*Max: 0.0+ 0.0+ /s);
    expect((await codes(await write(nothing, "empty.png"))).flat(2)).toEqual(Array(64 * 48 * 4).fill(0));
  });

  test.each([
    ["grey", 1, false],
    ["grey", 1, true],
    ["RGB", 3, false],
    ["RGB", 3, true],
  ])("16-bit %s (%i channels, profile: %s) goes from raw Read to raw Write unchanged", async (_, count, profile) => {
    const values = [0, 1, 255, 256, 32768, 65535];
    const samples = Uint16Array.from(values.flatMap((value) => Array(count).fill(value)));
    let source = join(folder(), "deep.png");
    const image = sharp(samples, { raw: { width: 6, height: 1, channels: count } });
    await image.toColourspace(count === 1 ? "grey16" : "rgb16").toFile(source);
    if (profile) {
      const knobs = { raw: true, datatype: "16", colorspace: "linear", channels: count === 1 ? "R" : "rgb" };
      source = await write(reader(source, { raw: true }), "tagged.png", knobs);
      expect((await sharp(source).metadata()).icc).toBeDefined();
    }
    expect((await codes(source))[0]).toEqual(values.map((value) => Array(count).fill(value)));
    const copy = await write(reader(source, { raw: true }), "copy.png", { raw: true, datatype: 16 });
    expect((await codes(copy))[0]).toEqual(values.map((value) => [value, value, value, 65535]));
  });

  test("every 16-bit code survives the way to linear and back", async () => {
    const source = join(folder(), "ramp.png");
    const ramp = Uint16Array.from({ length: 65_536 }, (_, code) => code);
    await sharp(ramp, { raw: { width: 256, height: 256, channels: 1 } })
      .toColourspace("grey16")
      .toFile(source);
    const copy = (await codes(await write(reader(source), "copy.png", { datatype: "16", channels: "G" }))).flat(2);
    expect(copy.filter((code, index) => code !== index)).toEqual([]);
  });

  test.each(["a.png", "a.jpg"])("%s is tagged, so that Little CMS and Read both find its colours", async (name) => {
    for (const colorspace of ["sRGB", "linear"]) {
      const file = await write(constant([0.2, 0.2, 0.2]), name, { colorspace });
      expect((await codes(file))[0][0][0]).toBe(colorspace === "linear" ? 51 : 124);
      expect((await sharp(file).raw().toBuffer())[0]).toBe(124);
      const { rgba, warnings } = await read({ file });
      expect(rgba()).toEqual(near([0.2, 0.2, 0.2, 1], 2));
      expect(warnings).toEqual([]);
    }
  });

  test("sRGB files carry their tags, and raw ones carry none", async () => {
    expect(readFileSync(await write(constant(0.5), "a.png")).includes("sRGB")).toBe(true);
    expect(readFileSync(await write(constant(0.5), "a.png", { raw: true })).includes("sRGB")).toBe(false);
    const viewed = await write(constant([0.5, 0.5, 0.5]), "a.exr", { view: true, datatype: "float" });
    const [jpeg, exr] = infos(await write(constant(0.5), "a.jpg"), viewed);
    expect(jpeg).toContain("ICCProfile");
    expect(exr).toMatch(/colorSpace: "sRGB"/i);
    expect((await read({ file: viewed, raw: true })).rgba()).toEqual(near([0.735357, 0.735357, 0.735357, 1]));
  });

  test("a lone channel is grey and a layer is RGB; mattes and data get no curve", async () => {
    const nodes = flatExr({ R: 0.5, A: 0.25, "spec.R": 0.5, "spec.G": 0, "spec.B": 1, "N.X": 0.5, "N.Y": 0, "N.Z": 1 });
    const written = (channels) => firstPixel(nodes, "a.png", { channels });
    expect(await written("R")).toEqual([188]);
    expect(await written("alpha")).toEqual([64]);
    expect(await written("spec")).toEqual([188, 0, 255]);
    expect(await written("N")).toEqual([128, 0, 255]);
  });

  test("OpenEXR's channels, datatype, compression and metadata", async () => {
    const tile = new FakeTile([0, 0, 2, 2], ["R", "Z", "crypto00.R", "spec.R"]);
    const format = { width: 2, height: 2, pixelAspect: 2 };
    const nodes = reader(writeExr(join(folder(), "in.exr"), tile, { format, metadata: { lens: "Cooke" } }));
    const settings = [
      {},
      { compression: "dwaa" },
      { datatype: "half" },
      { datatype: "float", channels: "spec", compression: "piz" },
    ];
    const [byDefault, lossy, half, chosen] = infos(
      ...(await Promise.all(settings.map((knobs) => write(nodes, "a.exr", knobs)))),
    );
    expect(byDefault).toContain("R (half), A (half), Z (float), crypto00.R (float), spec.R (half)");
    expect(byDefault).toMatch(/compression: "zip".*lens: "Cooke".*PixelAspectRatio: 2/s);
    expect(lossy).toContain('compression: "dwaa"');
    expect(half).toContain("Z (half), crypto00.R (float)");
    expect(chosen).toMatch(/1 channel, float.*list: spec.R.*compression: "piz"/s);
  });

  test.skipIf(lacks("corpus"))("corpus OpenEXR goes from Read to Write exactly", async () => {
    const all = ["ScanLines", "DisplayWindow", "TestImages"].flatMap((name) =>
      readdirSync(corpus("exr", name)).map((file) => corpus("exr", name, file)),
    );
    const described = infos(...all);
    // Decoders may round the DCT of DWA differently.
    const sources = all.filter((_, index) => !described[index].includes('compression: "dwa'));
    expect(sources.length).toBeGreaterThan(10);
    const compressions = ["zip", "piz", "zips", "rle", "none"];
    const copies = await Promise.all(
      sources.map((file, index) => {
        const datatype = described[all.indexOf(file)].includes("half openexr") ? "auto" : "float";
        return write(reader(file, { auto_alpha: false }), "copy.exr", {
          compression: compressions[index % 5],
          datatype,
        });
      }),
    );
    const copied = readWithOiio(copies, folder());
    for (const [index, [source]] of readWithOiio(sources, folder()).entries()) {
      const [copy] = copied[index];
      expect(copy.box, sources[index]).toEqual(source.box);
      for (const channel of source.channels) {
        const found = copy.plane(channel === "Y" ? "G" : channel);
        expect(difference(found, source.plane(channel)), `${sources[index]} ${channel}`).toBeUndefined();
      }
    }
  });
});

test("quality trades size for fidelity", async () => {
  const checks = { In: { op: "CheckerBoard", knobs: { boxsize: 5, format: [64, 64] } } };
  const sizeAt = async (quality) => statSync(await write(checks, "a.jpg", { quality })).size;
  expect(await sizeAt(30)).toBeLessThan(await sizeAt(90));
});

test("it passes its input through, and numbers its files in folders that it makes", async () => {
  const { project, file } = await comp(constant([0.1, 2, -3, 0.5]), "new/folder/a.%03d.png", { channels: "rgb" });
  const { planes } = await project.picture("Out");
  expect([..."RGBA"].map((name) => planes.get(name)[0])).toEqual(near([0.1, 2, -3, 0.5]));
  expect(existsSync(join(file, ".."))).toBe(false);
  await project.render({ frames: [7, 1000] });
  expect(readdirSync(join(file, "..")).sort()).toEqual([".bipack", "a.007.png", "a.1000.png"]);
});

test("a folder that cannot be made is an error that names the file", async () => {
  const { project, file } = await comp(constant(0), "taken/a.png");
  writeFileSync(join(file, ".."), "");
  await expect(project.render()).rejects.toThrow(`${file}: cannot be written`);
});

test.each([
  ["", {}, 'the knob "file" is not set'],
  ["a.psd", {}, ".psd files cannot be written. Use one of .exr, .png"],
  ["a.####", {}, "the name has no extension"],
  ["a.png", { datatype: "half" }, 'the knob "datatype" is half, but PNG is written with 8, 16'],
  ["a.jpg", { datatype: "16" }, 'the knob "datatype" is 16, but JPEG is written with 8'],
  ["a.exr", { datatype: "8" }, 'the knob "datatype" is 8, but OpenEXR is written with half, float'],
  ["a.exr", { channels: "none" }, 'the knob "channels" chooses nothing to write'],
  ["a.exr", { channels: "spec" }, 'the image has no layer "spec"'],
  ["a.jpg", { channels: "Z" }, '"Z" holds data, which JPEG would damage'],
  ["a.jpg", {}, "too large to write: 65501 × 1 pixels, and the limit is 65500 on a side"],
])("check refuses %j with %j", async (name, knobs, message) => {
  const width = message.includes("too large") ? 65_501 : 8;
  const problems = await (await comp(constant(0, [width, 1]), name, knobs)).project.check();
  expect(problems).toEqual([expect.objectContaining({ node: "Out", message: expect.stringContaining(message) })]);
});

test("a huge bounding box is refused as OpenEXR, and cut to the format as PNG", async () => {
  const nodes = {
    Small: constant(1, [512, 512]).In,
    In: { op: "Transform", inputs: { in: "Small" }, knobs: { scale: 200 } },
  };
  await expect(write(nodes, "a.exr")).rejects.toThrow(/bounding box is too large to write: .*Crop it first/);
  expect(await sharp(await write(nodes, "a.png")).metadata()).toMatchObject({ width: 512, height: 512 });
});
