import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { SPACE_NAMES } from "../../colour/spaces.ts";
import { pixels, useEngine } from "../../testing/engine.ts";
import { exrHeader, readExr } from "../../testing/exr.ts";
import { near, readerOn } from "../../testing/files.ts";
import { ACES_1_CONFIG, LIGHTS, largestError } from "../../testing/ocio.ts";
import { ocioConvert } from "../../testing/ocio-convert.ts";
import { nodeOf } from "../../testing/ocio-node.ts";
import { corpus, lacks, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const bipack = useEngine({ threads: 1 });
const read = readerOn(bipack);

const ACES = { workingSpace: "ACEScg" };
const dot = (values) => pixels(values, { format: [1, 1] });
const RED = dot({ R: 1, G: 0, B: 0, A: 1, "normal.R": 1, "normal.G": 0, "normal.B": 0 });
/** Rec.709's red in ACEScg. */
const RED_IN_AP1 = [0.6131, 0.0702, 0.0206, 1];

async function write(In, knobs, options = {}, name = "out.exr") {
  const file = join(folder(), name);
  const datatype = name.endsWith(".exr") ? "float" : "16";
  const Out = { op: "Write", inputs: { in: "In" }, knobs: { file, datatype, ...knobs } };
  await (await bipack.open({ In, Out }, options)).render();
  return file;
}

describe("OpenEXR's chromaticities", () => {
  test("carry light between working spaces, and leave data alone", async () => {
    const picture = await read({ file: await write(RED, {}) }, 1, ACES);
    expect(picture.rgba()).toEqual(near(RED_IN_AP1, 3));
    expect(picture.at(0, 0)).toMatchObject({ "normal.R": 1, "normal.G": 0, "normal.B": 0 });
  });

  test("state what was written, which reads back exactly", async () => {
    const file = await write(RED, {}, { settings: ACES });
    expect(exrHeader(file).metadata.chromaticities).toEqual([
      0.713, 0.293, 0.165, 0.83, 0.128, 0.044, 0.32168, 0.33767,
    ]);
    expect((await read({ file }, 1, ACES)).rgba()).toEqual([1, 0, 0, 1]);
  });

  test("follow raw pixels, but not converted ones", async () => {
    const file = await write(RED, { colorspace: "ACES2065-1" });
    const copy = async (raw) => exrHeader(await write({ op: "Read", knobs: { file, raw } }, { raw: true })).metadata;
    expect((await copy(true)).chromaticities[0]).toBe(0.7347);
    expect((await copy(false)).chromaticities).toBeUndefined();
  });

  test("a file that holds a curve with no interop id is read as linear, with a warning", async () => {
    const { warnings } = await read({ file: await write(RED, { colorspace: "Cineon" }) });
    expect(warnings).toEqual([expect.stringContaining("says that it holds Cineon")]);
  });

  test.skipIf(lacks("corpus"))("a picture in XYZ reads as its twin in Rec.709", async () => {
    const [xyz, rgb] = await Promise.all(
      ["XYZ", "Rec709"].map((name) => read({ file: corpus(`exr/Chromaticities/${name}.exr`) })),
    );
    for (const [x, y] of [
      [50, 50],
      [300, 200],
      [500, 350],
    ]) {
      for (const name of "RGB") expect(xyz.at(x, y)[name]).toBeCloseTo(rgb.at(x, y)[name], 2);
    }
  });
});

test.each(SPACE_NAMES)("a PNG in %s reads back as the same colour", async (colorspace) => {
  const file = await write(dot({ R: 0.5, G: 0.2, B: 0.1, A: 1 }), { colorspace }, {}, "out.png");
  expect((await read({ file })).rgba()).toEqual(near([0.5, 0.2, 0.1, 1], 3));
});

describe.skipIf(lacks("opencolorio"))("the ACES view agrees with OpenColorIO within 0.1%", () => {
  test.each([
    ["linear", "sRGB", "Linear Rec.709 (sRGB)", "sRGB - Display"],
    ["ACEScg", "sRGB", "ACEScg", "sRGB - Display"],
    ["ACEScg", "Display P3", "ACEScg", "Display P3 - Display"],
  ])("from %s to %s", async (workingSpace, colorspace, from, display) => {
    const expected = ocioConvert(LIGHTS, ACES_1_CONFIG, "--view", from, display, "ACES 1.0 - SDR Video");
    const settings = { workingSpace, view: "aces 1.0 sdr" };
    const file = await write(nodeOf(LIGHTS), { view: true, colorspace }, { settings });
    const planes = new Map([..."RGB"].map((name) => [name, readExr(file).plane(name)]));
    // Below 0, OpenColorIO's P3 display mirrors the curve, and its other spaces carry the toe on, as ours do.
    if (colorspace === "Display P3") {
      for (const plane of [...planes.values(), ...[..."RGB"].map((name) => expected.plane(name))])
        plane.set(plane.map((code) => Math.max(0, code)));
    }
    expect(largestError({ planes }, expected)).toBeLessThan(1e-3);
  });
});

describe("a show LUT", () => {
  const WHITE = dot({ R: 1, G: 1, B: 1, Z: 3 });
  const settings = { view: { lut: "${SHOW}.cube", space: "cineon" } };

  test("gets its own space, is found from the comp's folder, and is read again when it changes", async () => {
    const options = { settings, folder: folder(), vars: { SHOW: "show" } };
    const through = async (top, knobs = { view: true }) => {
      writeFileSync(join(options.folder, "show.cube"), `LUT_1D_SIZE 2\n0 0 0\n${top} 1 1\n`);
      const tile = readExr(await write(WHITE, knobs, options));
      return [tile.plane("R")[0], tile.plane("Z")[0]];
    };
    expect(await through("1")).toEqual(near([685 / 1023, 3]));
    expect(await through("0.5")).toEqual(near([685 / 2046, 3]));
    expect(await through("0.5", {})).toEqual([1, 3]);
  });

  test("stops only the jobs that use it when it cannot be found", async () => {
    await write(WHITE, {}, { settings });
    await expect(write(WHITE, { view: true }, { settings })).rejects.toThrow("the variable ${SHOW} is not set");
    const missing = write(WHITE, { view: true }, { settings, vars: { SHOW: "gone" } });
    await expect(missing).rejects.toThrow(/gone.cube: there is no such file .*settings.view/);
  });

  test("must say which space it takes", async () => {
    const unsaid = write(WHITE, {}, { settings: { view: { lut: "a.cube" } } });
    await expect(unsaid).rejects.toThrow('settings.view: "space" must name what the LUT takes');
  });
});
