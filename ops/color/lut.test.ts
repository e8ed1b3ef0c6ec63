import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { collectWarnings } from "../../testing/files.ts";
import { colourSamples, configOf, largestError, pixelErrors } from "../../testing/ocio.ts";
import { ocioConvert } from "../../testing/ocio-convert.ts";
import { nodeOf } from "../../testing/ocio-node.ts";
import { near } from "../../testing/ops.ts";
import { corpus, lacks, temporaryFolders } from "../../testing/outside.ts";
import { FakeTile } from "../../testing/tiles.ts";

const folder = temporaryFolders();
const { picture } = useEngine({ threads: 1 });

const lookUp = (In, knobs, options) => picture({ In, Out: { op: "LUT", knobs, inputs: { in: "In" } } }, "Out", options);
const GREY = pixels({ R: 0.5, G: 0.5, B: 0.5, A: 0.5 });

const isMissing = lacks("corpus", "opencolorio");
const filesIn = (...types) =>
  isMissing ? [] : types.flatMap((type) => readdirSync(corpus("luts", type)).map((name) => join(type, name)));

/** From −1.5 to 4.5, and mostly between 0 and 1. */
const SAMPLES = colourSamples((share) => share + (share < 0.5 ? 1.5 : 3.5) * (2 * share - 1) ** 9);

describe.skipIf(isMissing)("the corpus", () => {
  test.each([
    ...filesIn("cube", "3dl", "spi1d", "spi3d", "csp", "clf", "spimtx").map((name) => [name, "tetrahedral"]),
    ["cube/LMT_filmic_ACEScct_33.cube", "linear"],
    ["cube/resolve_1d3d.cube", "linear"],
  ])("%s, %s, agrees with OpenColorIO", async (name, interpolation) => {
    const file = corpus("luts", name);
    // OpenColorIO refuses a title in a .cube that has both tables.
    const untitled = join(folder(), basename(name));
    writeFileSync(untitled, readFileSync(file, "utf8").replace(/^TITLE.*\n/, ""));
    const theirs = interpolation === "linear" ? "linear" : "best";
    const config = configOf(`!<FileTransform> {src: ${JSON.stringify(untitled)}, interpolation: ${theirs}}`, folder());
    const expected = ocioConvert(SAMPLES, config, "in", "out");
    expect(largestError(await lookUp(nodeOf(SAMPLES), { file, interpolation }), expected)).toBeLessThan(1e-3);
  });
});

describe.skipIf(isMissing)("invert finds colours that give the same results", () => {
  test.each([
    ["spi3d/Colour_Correct.spi3d", 1],
    // Near its edges this one flattens and folds, and the search may stop short.
    ["cube/LMT_filmic_ACEScct_33.cube", 0.95],
  ])("of %s", async (name, share) => {
    const step = (from, invert) => ({ op: "LUT", knobs: { file: corpus("luts", name), invert }, inputs: { in: from } });
    const In = nodeOf(colourSamples((value) => 0.1 + 0.6 * value));
    const nodes = { In, Shown: step("In", false), Undone: step("Shown", true), Again: step("Undone", false) };
    const [shown, again] = [await picture(nodes, "Shown"), await picture(nodes, "Again")];
    const expected = new FakeTile([0, 0, 32, 32], ["R", "G", "B"], (channel, x, y) => shown.at(x, y)[channel]);
    const errors = pixelErrors(again, expected);
    expect(errors.filter((error) => error < 1e-3).length).toBeGreaterThanOrEqual(share * errors.length);
  });
});

test("invert undoes a table, and refuses one that has no inverse", async () => {
  const [curve, flat] = ["curve.cube", "flat.cube"].map((name) => join(folder(), name));
  writeFileSync(curve, "LUT_1D_SIZE 2\n0 0 0\n1 2 4\n");
  writeFileSync(flat, `LUT_3D_SIZE 2\n${"0 0 0\n1 1 1\n".repeat(4)}`);
  const undone = await lookUp(GREY, { file: curve, invert: true });
  expect(undone.at(0, 0)).toEqual(near({ R: 0.5, G: 0.25, B: 0.125, A: 0.5 }));
  await expect(lookUp(GREY, { file: flat, invert: true })).rejects.toThrow("flattens the colours has no inverse");
});

test("a file that changes is read again, and alpha is left alone", async () => {
  const home = folder();
  const through = async (top) => {
    writeFileSync(join(home, "gain.cube"), `LUT_1D_SIZE 2\n0 0 0\n${top}\n`);
    return (await lookUp(GREY, { file: "gain.cube" }, { folder: home })).at(0, 0);
  };
  expect(await through("1 2 3")).toEqual(near({ R: 0.5, G: 1, B: 1.5, A: 0.5 }));
  expect(await through("4.0 4 4")).toEqual(near({ R: 2, G: 2, B: 2, A: 0.5 }));
});

describe("Resolve's video range flags, on a .cube that halves", () => {
  const corners = (top) => [0, 1, 2, 3, 4, 5, 6, 7].map((at) => [1, 2, 4].map((bit) => (at & bit ? top : 0)).join(" "));
  const TABLES = {
    "1D": ["LUT_1D_SIZE 2", "0 0 0", "0.5 0.5 0.5"],
    "3D": ["LUT_3D_SIZE 2", ...corners(0.5)],
    "1D and 3D": ["LUT_1D_SIZE 2", "LUT_3D_SIZE 2", "DOMAIN_MAX 2 2 2", "0 0 0", "0.5 0.5 0.5", ...corners(2)],
  };
  const toVideo = (value) => (64 + 876 * value) / 1023;
  const fromVideo = (value) => (1023 * value - 64) / 876;

  test.each(Object.keys(TABLES))("are followed with tables of %s", async (tables) => {
    const through = async (...flags) => {
      const file = join(folder(), "half.cube");
      writeFileSync(file, [...flags, ...TABLES[tables]].join("\n"));
      return Object.values((await lookUp(pixels({ R: 0.25, G: 0.5, B: 1 }), { file })).at(0, 0));
    };
    const wanted = (formula) => [0.25, 0.5, 1].map((value) => expect.closeTo(formula(value), 6));
    const both = [0.0885, 0.2135, 0.4635].map((value) => expect.closeTo(value, 4));
    expect(await through("LUT_IN_VIDEO_RANGE", "LUT_OUT_VIDEO_RANGE")).toEqual(both);
    expect(await through("LUT_IN_VIDEO_RANGE")).toEqual(wanted((value) => toVideo(value) / 2));
    expect(await through("LUT_OUT_VIDEO_RANGE")).toEqual(wanted((value) => fromVideo(value / 2)));
  });
});

test("what a file states and is not followed is a warning in each job that uses it", async () => {
  const file = join(folder(), "odd.cube");
  writeFileSync(file, "GAMUT P3\nLUT_1D_SIZE 2\n0 0 0\n1 1 1\n");
  for (const interpolation of ["linear", "tetrahedral"]) {
    const { warnings, onEvent } = collectWarnings();
    await lookUp(GREY, { file, interpolation }, { onEvent });
    expect(warnings).toEqual([expect.stringContaining('odd.cube: line 1: "GAMUT P3" is not supported')]);
  }
});

test("NaN and infinities land on the ends of the table", async () => {
  const file = join(folder(), "ends.cube");
  writeFileSync(file, "LUT_3D_SIZE 2\n1 1 1\n2 1 1\n1 2 1\n2 2 1\n1 1 2\n2 1 2\n1 2 2\n2 2 2\n");
  const result = await lookUp(pixels({ R: NaN, G: Infinity, B: -Infinity }), { file });
  expect(result.at(0, 0)).toEqual({ R: 1, G: 2, B: 1 });
});

test("no file changes nothing, and a missing one is an error", async () => {
  expect((await lookUp(GREY, {})).at(0, 0).R).toBe(0.5);
  await expect(lookUp(GREY, { file: "absent.cube" })).rejects.toThrow(/absent.cube: there is no such file/);
});
