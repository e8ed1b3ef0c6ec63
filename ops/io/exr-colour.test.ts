import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { exrAttributes, writeExr, writeWithOiio } from "../../testing/exr.ts";
import { near, readerOn } from "../../testing/files.ts";
import { colourSamples, largestError, STUDIO_CONFIG } from "../../testing/ocio.ts";
import { ocioConvert } from "../../testing/ocio-convert.ts";
import { lacks, temporaryFolders } from "../../testing/outside.ts";
import { FakeTile } from "../../testing/tiles.ts";

const folder = temporaryFolders();
const bipack = useEngine();
const read = readerOn(bipack);

const ACES = { workingSpace: "ACEScg" };
const RED = [1, 0, 0];
const AP1_RED = [1.705, -0.13, -0.024];
const AP0_RED = [2.522, -0.276, -0.015];
const REC_709 = [0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 0.3127, 0.329];
const AP1 = [0.713, 0.293, 0.165, 0.83, 0.128, 0.044, 0.32168, 0.33767];

const tagged = (metadata, tile = new FakeTile([0, 0, 1, 1], ["R", "G", "B"], (name) => Number(name === "R"))) =>
  writeExr(join(folder(), "in.exr"), tile, {
    metadata,
    channels: tile.channels.map((name) => ({ name, type: "float" })),
  });

async function copy(source, knobs, settings = {}) {
  const file = join(folder(), "out.exr");
  const Out = { op: "Write", inputs: { in: "In" }, knobs: { file, datatype: "float", ...knobs } };
  await (await bipack.open({ In: { op: "Read", knobs: { file: source } }, Out }, { settings })).render();
  return file;
}

test.each([
  [{ colorInteropID: "lin_ap1_scene" }, AP1_RED],
  [{ colorInteropID: "lin_ap1_scene", chromaticities: AP1 }, AP1_RED],
  [{ colorInteropID: "lin_ap1_scene", chromaticities: REC_709 }, AP1_RED, "chromaticities say otherwise"],
  [{ colorInteropID: "studio:acescg" }, AP1_RED],
  [{ colorInteropID: "studio:own" }, RED, 'colorInteropID, "studio:own", is not known'],
  [{ colorInteropID: "studio:own", chromaticities: AP1 }, AP1_RED, "by its chromaticities"],
  [{ colorInteropID: "unknown", chromaticities: AP1 }, AP1_RED],
  [{ colorInteropID: "data", chromaticities: AP1 }, RED],
  [{ acesImageContainerFlag: 1, colorInteropID: "lin_ap1_scene" }, AP0_RED],
  [{ acesImageContainerFlag: 0 }, RED],
  [{ "oiio:ColorSpace": "ACES - ACEScg" }, AP1_RED],
  [{ "oiio:ColorSpace": "ACEScg", chromaticities: REC_709 }, RED],
  [{ "oiio:ColorSpace": "Linear" }, RED],
  [{ "oiio:ColorSpace": "sRGB" }, RED, 'says that it holds "sRGB"'],
  [{ "arnold/color_space": "ACEScg" }, AP1_RED],
  [
    Object.fromEntries(
      ["Red", "Green", "Blue", "White"].map((name, i) => [`ColorSpace/${name} Primary`, AP1.slice(2 * i, 2 * i + 2)]),
    ),
    AP1_RED,
  ],
  [{ adoptedNeutral: [0.3127, 0.329] }, RED],
  [{ adoptedNeutral: [0.45, 0.41] }, RED, "adoptedNeutral, but no chromaticities"],
])("red tagged %j is %j", async (metadata, expected, warning) => {
  const file = tagged(metadata);
  const picture = await read({ file });
  expect(picture.rgba().slice(0, 3)).toEqual(near(expected, 2.7));
  expect(picture.warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
  if (warning) expect((await read({ file, colorspace: "linear" })).warnings).toEqual([]);
});

const SCENE_IDS = `lin_ap0 lin_rec709 lin_p3d65 lin_rec2020 lin_adobergb lin_ciexyzd65 srgb_rec709 srgb_ap1 srgb_p3d65
  g18_rec709 g22_rec709 g22_ap1 g22_adobergb ocio:g24_rec709 ocio:itu709_rec709 ocio:acescct_ap1 ocio:arrilogc3_awg3
  ocio:arrilogc4_awg4 ocio:slog3_sgamut3cine ocio:redlog3g10_rwg ocio:vlog_vgamut ocio:lin_awg4`.split(/\s+/);

test.skipIf(lacks("opencolorio")).each(SCENE_IDS)("%s_scene is read as OpenColorIO converts it", async (name) => {
  const samples = colourSamples((share) => share);
  const expected = ocioConvert(samples, STUDIO_CONFIG, `${name}_scene`, "lin_ap1_scene");
  const picture = await read({ file: tagged({ colorInteropID: `${name}_scene` }, samples) }, 1, ACES);
  expect(largestError(picture, expected)).toBeLessThan(2e-3);
});

test("the colour of adoptedNeutral becomes white", async () => {
  // Illuminant A, by the matrix from XYZ in IEC 61966-2-1.
  const lamp = new FakeTile([0, 0, 1, 1], ["R", "G", "B"], (name) => ({ R: 1.8452, G: 0.8262, B: 0.2333 })[name]);
  const picture = await read({ file: tagged({ chromaticities: REC_709, adoptedNeutral: [0.44757, 0.40745] }, lamp) });
  expect(picture.rgba()).toEqual(near([1, 1, 1, 1], 2.7));
});

test.each([{ colorInteropID: "data" }, { "bipack:contents": "stmap" }])(
  "a copy of %j is data in any working space",
  async (tag) => {
    expect((await read({ file: await copy(tagged(tag), {}) }, 1, ACES)).rgba()).toEqual([...RED, 1]);
  },
);

describe.skipIf(lacks("python3-openimageio"))("with OpenImageIO", () => {
  test.each([
    ["auto", {}, "lin_rec709_scene"],
    ["auto", ACES, "lin_ap1_scene"],
    ["Gamma2.2", ACES, "g22_ap1_scene"],
    ["sRGB", {}, "srgb_rec709_scene"],
    ["Rec.1886", {}, "g24_rec709_display"],
    ["Rec.2100 PQ", {}, "pq_rec2020_display"],
    ["ARRI LogC3", {}, "ocio:arrilogc3_awg3_scene"],
  ])("Write states %s in %j as %s, which reads back", async (colorspace, settings, id) => {
    const source = tagged({ colorInteropID: "lin_rec709_scene", "arnold/color_space": "ACES2065-1" });
    const file = await copy(source, { colorspace }, settings);
    expect(exrAttributes(file).colorInteropID).toEqual(["string", id]);
    expect(exrAttributes(file)).not.toHaveProperty("arnold/color_space");
    const picture = await read({ file });
    expect([picture.rgba().slice(0, 3), picture.warnings]).toEqual([near(RED, 3), []]);
  });

  const part = (name, id, pixel = { R: 1, G: 0, B: 0 }) => ({
    pixel,
    attributes: [["name", "string", name], ...(id ? [["colorInteropID", "string", id]] : [])],
  });
  const readParts = (...parts) => read({ file: writeWithOiio(join(folder(), "parts.exr"), ...parts) });

  test("of the parts N, albedo and C, the last is the picture, and speaks for the file's colours", async () => {
    const picture = await readParts(
      part("N", "data", { R: 0, G: 0, B: 1 }),
      part("albedo"),
      part("C", "lin_ap1_scene", { R: 2, G: 0, B: 0, A: 0.5 }),
    );
    expect(picture.rgba()).toEqual(near([3.41, -0.26, -0.048, 0.5], 2.7));
    expect(picture.at(0, 0)).toMatchObject({ "N.R": 0, "N.B": 1, "albedo.R": expect.closeTo(1.705, 3) });
    expect(picture.warnings).toEqual([]);
  });

  test("a part tagged as data is not converted, whatever its name", async () => {
    const picture = await readParts(part("rgba", "lin_ap1_scene"), part("masks", "data"));
    expect(picture.at(0, 0)).toMatchObject({ R: expect.closeTo(1.705, 3), "masks.R": 1, "masks.G": 0 });
  });

  test("parts in different spaces give a warning", async () => {
    const { warnings } = await readParts(part("rgba", "lin_ap1_scene"), part("fog", "lin_rec709_scene"));
    expect(warnings).toEqual([expect.stringContaining('its part "fog" states another colour space than "rgba"')]);
  });
});
