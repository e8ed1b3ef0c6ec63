import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { namedSpace, SPACE_NAMES } from "../../colour/spaces.ts";
import { headerBoxes, makeBox } from "../../formats/avif/boxes.ts";
import { withTags } from "../../formats/avif/tags.ts";
import { chunk, HEADER_END, integers, leadingChunks } from "../../formats/png/chunks.ts";
import { pixels, useEngine } from "../../testing/engine.ts";
import { near, readerOn, savePng } from "../../testing/files.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { fromPq, fromSrgb, P3_RED, profileOf, REC_2020_RED } from "../../testing/still-colours.ts";

const folder = temporaryFolders();
const bipack = useEngine();
const read = readerOn(bipack);

function saved(...parts) {
  const file = join(folder(), "picture");
  writeFileSync(file, Buffer.concat(parts));
  return file;
}

const onePixel = (...codes) => sharp(Uint8Array.from(codes), { raw: { width: 1, height: 1, channels: codes.length } });

async function png(codes, ...chunks) {
  const plain = readFileSync(await savePng(join(folder(), "a.png"), codes));
  return read({ file: saved(plain.subarray(0, HEADER_END), ...chunks, plain.subarray(HEADER_END)) });
}

const iccp = (profile) => chunk("iCCP", Buffer.concat([Buffer.from("icc\0\0"), deflateSync(profile, { level: 0 })]));
const cicp = (...points) => chunk("cICP", Buffer.from(points));

async function write(name, colorspace, knobs = {}, settings = {}) {
  const file = join(folder(), name);
  const In = pixels({ R: 0.5, G: 0.25, B: 0.125 }, { format: [16, 16] });
  const Out = { op: "Write", inputs: { in: "In" }, knobs: { file, colorspace, quality: 100, ...knobs } };
  await (await bipack.open({ In, Out }, { settings })).render();
  return file;
}

describe("PNG", () => {
  test("cICP outranks a profile", async () => {
    const { rgba, warnings } = await png([191, 191, 191], cicp(9, 16, 0, 1), iccp(await profileOf("srgb")));
    expect(rgba()).toEqual(near([...Array(3).fill(fromPq(191 / 255)), 1], 2));
    expect(warnings).toEqual([]);
  });

  test("a narrow range is expanded, but not in alpha", async () => {
    const { rgba, warnings } = await png([16, 235, 126, 51], cicp(1, 8, 0, 0));
    expect([rgba(), warnings]).toEqual([near([0, 0.2, (0.2 * 110) / 219, 0.2]), []]);
  });

  test("where cICP cannot be followed, the profile is, with a warning", async () => {
    const { rgba, warnings } = await png([255, 0, 0], cicp(12, 17, 0, 1), iccp(await profileOf("p3")));
    expect([rgba(), warnings]).toEqual([near(P3_RED, 2), [expect.stringContaining("It is read by its ICC profile")]]);
  });

  test.each([
    ["Rec.2100 PQ", [9, 16, 0, 1]],
    ["Rec.2100 HLG", [9, 18, 0, 1]],
    ["Display P3", [12, 13, 0, 1]],
    ["Linear Rec.2020", [9, 8, 0, 1]],
    ["rec709", []],
    ["ACEScg", []],
    ["sRGB", []],
  ])("%s is written with the cICP %j", async (colorspace, points) => {
    expect([...(leadingChunks(readFileSync(await write("a.png", colorspace))).get("cICP") ?? [])]).toEqual(points);
  });

  test("an animated one warns", async () => {
    const { warnings } = await png([0, 0, 0], chunk("acTL", integers(12, 0)));
    expect(warnings).toEqual([expect.stringContaining("animated PNG of 12 frames")]);
  });
});

test("the cicp tag of an ICC profile gives PQ", async () => {
  const plain = await profileOf("p3");
  const profile = Buffer.concat([plain, Buffer.from("cicp\0\0\0\0\x09\x10\0\x01")]);
  profile.writeUInt32BE(profile.length);
  // It takes the place of the copyright in the table of tags.
  profile.set([...Buffer.from("cicp"), ...integers(plain.length, 12)], profile.indexOf("cprt"));
  const { rgba, warnings } = await png([128, 0, 0], iccp(profile));
  const red = REC_2020_RED.slice(0, 3).map((part) => part * fromPq(128 / 255));
  expect([rgba(), warnings]).toEqual([near([...red, 1], 3), []]);
});

describe("JPEG", () => {
  const jpeg = () => onePixel(128, 128, 128).jpeg({ quality: 100 });
  const segment = (marker, text) => Buffer.from([0xff, marker, 0, text.length + 2, ...Buffer.from(text, "latin1")]);
  const withSegments = async (...segments) => {
    const plain = await jpeg().toBuffer();
    return saved(plain.subarray(0, 2), ...segments, plain.subarray(2));
  };
  const table = (...entries) =>
    Buffer.concat([
      Buffer.of(0, entries.length),
      ...entries.map(([tag, type, count, value]) => integers(tag * 65_536 + type, count, value)),
      integers(0),
    ]);
  const exif = (space, index) => {
    const tables = [
      table([34_665, 4, 1, 26]),
      table([40_961, 3, 1, space * 65_536], [40_965, 4, 1, 56]),
      table([1, 2, 4, Buffer.from(`${index}\0`).readUInt32BE()]),
    ];
    return segment(0xe1, `Exif\0\0MM\0*\0\0\0\x08${Buffer.concat(tables).toString("latin1")}`);
  };

  test.each([
    [0xffff, "R03", (128 / 255) ** (563 / 256)],
    [2, "R98", (128 / 255) ** (563 / 256)],
    [1, "R98", fromSrgb(128 / 255)],
    [0xffff, "R98", fromSrgb(128 / 255)],
  ])("EXIF's colour space %d with the index %s", async (space, index, light) => {
    const { rgba, warnings } = await read({ file: await withSegments(exif(space, index)) });
    expect([rgba(), warnings]).toEqual([near([light, light, light, 1], 4), []]);
  });

  test("a gain map warns until the space is chosen, and a camera's preview does not", async () => {
    const index = segment(0xe2, "MPF\0MM\0*");
    const file = await withSegments(segment(0xe2, "urn:iso:std:iso:ts:21496:-1\0\0\0\0\0"), index);
    expect((await read({ file })).warnings).toEqual([expect.stringContaining("gain map is not applied")]);
    expect((await read({ file, colorspace: "sRGB" })).warnings).toEqual([]);
    expect((await read({ file: await withSegments(index) })).warnings).toEqual([]);
  });
});

describe("AVIF", () => {
  const tagged = async (image, name) =>
    withTags(await image.avif({ lossless: true }).toBuffer(), {
      format: { pixelAspect: 1 },
      quality: 100,
      colour: namedSpace(name, {}),
    });

  test.each([
    ["Rec.2100 PQ", fromPq(191 / 255)],
    ["Linear Rec.709", fromSrgb(191 / 255)],
  ])("code points for %s beside an sRGB profile", async (name, light) => {
    const { rgba } = await read({ file: saved(await tagged(onePixel(191, 191, 191).withIccProfile("srgb"), name)) });
    expect(rgba()[1]).toBeCloseTo(light, 2);
  });

  test("premultiplied codes are not multiplied again", async () => {
    const file = await onePixel(102, 51, 0, 102).avif({ lossless: true }).toBuffer();
    const { meta, iloc } = headerBoxes(file);
    const [prem, references] = [makeBox("prem", Buffer.of(0, 1, 0, 1, 0, 2)), file.indexOf("iref") - 4];
    const end = references + file.readUInt32BE(references);
    // The sizes of the boxes around it, and where the two items start.
    for (const at of [meta.start, references, iloc.start + 20, iloc.start + 38])
      file.writeUInt32BE(file.readUInt32BE(at) + prem.length, at);
    const { rgba } = await read({ file: saved(file.subarray(0, end), prem, file.subarray(end)) });
    expect(rgba()).toEqual(near([0.4, 0.4 * fromSrgb(0.5), 0, 0.4]));
  });
});

test.each([
  ["a.png", { datatype: "16" }, 0.001],
  ["a.tif", {}, 0.001],
  ["a.tif", { datatype: "float" }, 0.001],
  ["a.dpx", { datatype: "16" }, 0.001],
  ["a.avif", { datatype: "12" }, 0.005],
  ["a.avif", { datatype: "10", quality: 99 }, 0.02],
  ["a.webp", {}, 0.03],
  ["a.dpx", {}, 0.03],
  ["a.tga", {}, 0.03],
  ["a.hdr", {}, 0.03],
  ["a.jpg", {}, 0.05],
])("every space comes back from %s with %j", async (name, knobs, tolerance) => {
  for (const space of SPACE_NAMES) {
    const { rgba, warnings } = await read({ file: await write(name, space, knobs) });
    const worst = Math.max(...[0.5, 0.25, 0.125].map((light, index) => Math.abs(light - rgba()[index])));
    expect.soft(worst, space).toBeLessThan(tolerance);
    expect.soft(warnings, space).toEqual([]);
  }
});

test.each(["a.tif", "a.hdr"])("the floats of %s from an ACEScg comp keep their primaries", async (name) => {
  const { rgba } = await read({ file: await write(name, "auto", { datatype: "float" }, { workingSpace: "ACEScg" }) });
  // The first row of the matrix from ACEScg to linear Rec.709.
  expect(rgba()[0]).toBeCloseTo(1.70505 * 0.5 - 0.62179 * 0.25 - 0.08326 * 0.125, 3);
});
