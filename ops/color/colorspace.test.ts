import { describe, expect, test } from "vitest";
import { SPACE_NAMES } from "../../colour/spaces.ts";
import { pixels, useEngine } from "../../testing/engine.ts";
import { colourSamples, configOf, LIGHTS, largestError, STUDIO_CONFIG } from "../../testing/ocio.ts";
import { ocioConvert } from "../../testing/ocio-convert.ts";
import { nodeOf } from "../../testing/ocio-node.ts";
import { near } from "../../testing/ops.ts";
import { lacks, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const { picture } = useEngine({ threads: 1 });

const convert = (In, knobs, settings) =>
  picture({ In, Out: { op: "Colorspace", knobs, inputs: { in: "In" } } }, "Out", { settings });
const convertPixel = async (values, knobs, settings) => (await convert(pixels(values), knobs, settings)).at(0, 0);

const LINEAR = "Linear Rec.709 (sRGB)";

/** Each space but Cineon, by its name in the ACES studio config. */
const IN_STUDIO_CONFIG = {
  "Gamma1.8": "Gamma 1.8 Encoded Rec.709",
  "Gamma2.2": "Gamma 2.2 Encoded Rec.709",
  "Gamma2.4": "Gamma 2.4 Encoded Rec.709",
  sRGB: "sRGB Encoded Rec.709 (sRGB)",
  rec709: "Camera Rec.709",
  "Rec.1886": "Rec.1886 Rec.709 - Display",
  "Display P3": "sRGB Encoded P3-D65",
  "Rec.2100 PQ": "Rec.2100-PQ - Display",
  "Rec.2100 HLG": "Rec.2100-HLG - Display",
  "Linear Rec.2020": "Linear Rec.2020",
  ACEScg: "ACEScg",
  "ACES2065-1": "ACES2065-1",
  ACEScct: "ACEScct",
  "ARRI LogC3": "ARRI LogC3 (EI800)",
  "ARRI LogC4": "ARRI LogC4",
  "Sony S-Log3": "S-Log3 S-Gamut3.Cine",
  "RED Log3G10": "Log3G10 REDWideGamutRGB",
  "Panasonic V-Log": "V-Log V-Gamut",
  "Blackmagic Film Gen 5": "BMDFilm WideGamut Gen5",
  "DaVinci Intermediate": "DaVinci Intermediate WideGamut",
  "Apple Log": "Apple Log",
};

/** OpenColorIO clamps these, so each comes with the lights that it leaves alone. */
const CLAMPED_IN_STUDIO_CONFIG = {
  ACEScc: ["ACEScc", (share) => 10 ** (11 * share - 7)],
  "Canon Log 2": ["CanonLog2 CinemaGamut D55", (share) => 59 * share ** 6 - 0.0147],
  "Canon Log 3": ["CanonLog3 CinemaGamut D55", (share) => 14.7 * share ** 4 - 0.0738],
};

const CODES = colourSamples((share) => 1.4 * share - 0.2);

test("every space is tested", () => {
  const judged = { ...IN_STUDIO_CONFIG, ...CLAMPED_IN_STUDIO_CONFIG };
  expect(SPACE_NAMES.filter((name) => !(name in judged))).toEqual(["linear", "Cineon", "Linear Rec.709"]);
});

describe.skipIf(lacks("opencolorio"))("agrees with OpenColorIO within 0.1%", () => {
  test.each(Object.entries(IN_STUDIO_CONFIG))("%s, in both directions", async (ours, theirs) => {
    const [decoded, encoded] = [
      ocioConvert(CODES, STUDIO_CONFIG, theirs, LINEAR),
      ocioConvert(LIGHTS, STUDIO_CONFIG, LINEAR, theirs),
    ];
    expect.soft(largestError(await convert(nodeOf(CODES), { from: ours }), decoded)).toBeLessThan(1e-3);
    expect.soft(largestError(await convert(nodeOf(LIGHTS), { to: ours }), encoded)).toBeLessThan(1e-3);
  });

  test.each(Object.entries(CLAMPED_IN_STUDIO_CONFIG))("%s, in both directions", async (ours, [theirs, light]) => {
    const lights = colourSamples(light);
    const codes = ocioConvert(lights, STUDIO_CONFIG, LINEAR, theirs);
    const decoded = ocioConvert(codes, STUDIO_CONFIG, theirs, LINEAR);
    expect.soft(largestError(await convert(nodeOf(codes), { from: ours }), decoded)).toBeLessThan(1e-3);
    expect.soft(largestError(await convert(nodeOf(lights), { to: ours }), codes)).toBeLessThan(1e-3);
  });

  test("Cineon, in both directions", async () => {
    const black = 10 ** (((95 - 685) * 0.002) / 0.6);
    const log = `log_side_slope: ${0.6 / 0.002 / 1023}, log_side_offset: ${685 / 1023}`;
    const config = configOf(
      `!<LogAffineTransform> {base: 10, ${log}, lin_side_slope: ${1 - black}, lin_side_offset: ${black}}`,
      folder(),
    );
    const decoded = ocioConvert(CODES, config, "out", "in");
    const encoded = ocioConvert(LIGHTS, config, "in", "out");
    expect(largestError(await convert(nodeOf(CODES), { from: "Cineon" }), decoded)).toBeLessThan(1e-3);
    expect(largestError(await convert(nodeOf(LIGHTS), { to: "Cineon" }), encoded)).toBeLessThan(1e-3);
  });

  test.each([
    ["Linear Rec.709", LINEAR],
    ["Gamma2.2", "Gamma 2.2 Encoded AP1"],
  ])("%s, from an ACEScg working space", async (to, theirs) => {
    const expected = ocioConvert(LIGHTS, STUDIO_CONFIG, "ACEScg", theirs);
    expect(largestError(await convert(nodeOf(LIGHTS), { to }, { workingSpace: "ACEScg" }), expected)).toBeLessThan(
      1e-3,
    );
  });
});

test.each([
  ["Canon Log 2", 200, 0.092864125 + 0.24136077 * Math.log10(1 + (87.09937546 * 200) / 0.9)],
  ["Canon Log 2", -1, 0.092864125 - 0.24136077 * Math.log10(1 + 87.09937546 / 0.9)],
  ["Canon Log 3", 200, 0.12240537 + 0.36726845 * Math.log10(1 + (14.98325 * 200) / 0.9)],
  ["Canon Log 3", -1, 0.12783901 - 0.36726845 * Math.log10(1 + 14.98325 / 0.9)],
  ["ACEScc", -1, (9.72 - 16) / 17.52],
])("%s follows its formula for a grey of %d, where OpenColorIO's table has ended", async (to, light, code) => {
  expect((await convertPixel({ R: light, G: light, B: light }, { to })).G).toBeCloseTo(code, 5);
});

test("layers of light are converted, and alpha and data never are", async () => {
  const data = { A: 0.5, Z: 0.5, "normal.R": 0.5, "P.X": 0.5, "CryptoObject00.R": 0.5 };
  const knobs = { from: "gamma2.4", channels: "all" };
  expect(await convertPixel({ R: 0.5, "diffuse.R": 0.5, ...data }, knobs)).toEqual(
    near({ R: 0.5 ** 2.4, "diffuse.R": 0.5 ** 2.4, ...data }),
  );
});

test("a space to itself changes nothing", async () => {
  const values = { R: Math.fround(-3.1), G: Math.fround(1e-9), B: Infinity };
  expect(await convertPixel(values, { from: "Cineon", to: "Cineon" })).toEqual(values);
});

test("black outside the box is converted too", async () => {
  const result = await convert(pixels({ R: 1, G: 1, B: 1 }, { box: [0, 0, 1, 1] }), { to: "Cineon" });
  expect([result.at(0, 0).R, result.at(9, 9).R].map((code) => Math.round(code * 1023))).toEqual([685, 95]);
});
