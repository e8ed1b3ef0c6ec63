import { describe, expect, test } from "vitest";
import { colourSamples, LIGHTS } from "../../../testing/ocio.ts";
import { transformErrors } from "../../../testing/ocio-transforms.ts";
import { lacks } from "../../../testing/outside.ts";
import type { Fields } from "../fields.ts";
import { parseYaml } from "../yaml.ts";
import { selfContainedOperations } from "./index.ts";

const CODES = colourSamples((share) => 2 * share - 0.5);

const added = (name: string, size: number) => `${name}: {rgb: [${size}, 0, ${-size / 2}], master: ${size / 3}}`;
const scaled = (name: string, more = "") => `${name}: {rgb: [1.3, 1, .6], master: 1.15${more}}`;
const lowered = (name: string, more = "") => `${name}: {rgb: [1.3, 1, .6], master: .8${more}}`;
const curve = (name: string, points: string, slopes?: string) =>
  `${name}: {control_points: [${points}]${slopes ? `, slopes: [${slopes}]` : ""}}`;

const PIVOT = "pivot: {contrast: .1, black: .05, white: .9}";
const CLAMP = "clamp: {black: -.1, white: 1.2}";
const zonesOf = (zone: typeof scaled, stops: boolean) => [
  zone("blacks", stops ? ", start: 0, width: 4" : ", start: .4, width: .4"),
  zone("shadows", stops ? ", start: 2, pivot: -7" : ", start: .5, pivot: 0"),
  zone("midtones", stops ? ", center: 2, width: 6" : ", center: .4, width: .6"),
  zone("highlights", stops ? ", start: -2, pivot: 9" : ", start: .3, pivot: 1"),
  zone("whites", stops ? ", start: 0, width: 8" : ", start: .4, width: .5"),
];
const RISING = "0, .02, .2, .1, .5, .55, .8, .9, 1, 1.05";
const RISING_STOPS = "-7, -6.5, -3, -3.5, 0, .3, 6, 5";
const hueCurvesOf = (stops: boolean) => [
  curve("hue_hue", ".05, .1, .3, .25, .6, .7, .9, .92"),
  curve("hue_sat", "-.1, 1.2, .2, .7, .4, 1.5, .6, 1.4"),
  curve("hue_lum", ".1, 1.3, .4, .8, .7, .9, 1.05, 1.1"),
  curve("lum_sat", stops ? "-6, .7, 0, 1.2, 6, 1" : "0, .7, .5, 1.2, 1, 1"),
  curve("sat_sat", "0, 0, .4, .5, 1, 1.1"),
  curve("lum_lum", stops ? RISING_STOPS : RISING),
  curve("sat_lum", "0, 1.1, .6, .9, 1, .95"),
  curve("hue_fx", ".1, .03, .4, -.04, .8, .01"),
];

const PRIMARIES = [
  [],
  ["log", added("brightness", 12), scaled("contrast")],
  ["log", added("brightness", 12), scaled("contrast"), lowered("gamma"), "saturation: 1.3", PIVOT, CLAMP],
  ["log", "contrast: {rgb: [0, 1, 1], master: 1}", "saturation: 0"],
  ["linear", scaled("contrast")],
  ["linear", added("offset", 0.02), added("exposure", 1), scaled("contrast"), "saturation: .8", PIVOT, CLAMP],
  ["video", added("lift", 0.1), scaled("gain"), added("offset", 0.05)],
  ["video", added("lift", 0.1), scaled("gain"), scaled("gamma"), "saturation: 1.2", PIVOT, "clamp: {white: 1}"],
  ["video", CLAMP],
];
const TONES = [
  [],
  ...zonesOf(scaled, false).map((zone) => ["log", zone]),
  ["log", "s_contrast: 1.9"],
  ["log", "s_contrast: .1"],
  ["log", ...zonesOf(scaled, false), "s_contrast: 1.3"],
  ["video", ...zonesOf(lowered, false), "s_contrast: .8"],
  ["video", scaled("midtones", ", center: 2, width: 3")],
  ["linear", ...zonesOf(scaled, true), "s_contrast: 1.2"],
];
const RGB_CURVES = [
  [],
  ["log", curve("red", RISING), curve("blue", "0, .1, 1, .8"), curve("master", "0, 0, .4, .5, 1, 1")],
  ["log", curve("green", RISING, ".5, 1, 1.5, 1, 0")],
  ["log", curve("master", "0, 0, .1, .2, .3, .6, .7, .8, .8, .85, 1, 1.2")],
  ["video", curve("master", "0, 0, .2, .45, .7, .5, .9, .95, 1, 1")],
  ["video", curve("master", "0, 0, 1, 1", "3, 2")],
  ["linear", curve("red", RISING_STOPS), curve("master", "-7, -7, 0, .5, 7, 7")],
  ["linear", curve("master", RISING), "lintolog_bypass: true"],
];
const HUE_CURVES = [
  [],
  ...hueCurvesOf(false).map((each) => ["log", each]),
  ["log", curve("hue_sat", ".1, 1.2, .4, .7, .8, 1", "1, -.5, .5")],
  ["log", curve("hue_lum", "0, 1.2, .5, .7, 1, 1.2")],
  ["log", ...hueCurvesOf(false)],
  ["video", ...hueCurvesOf(false)],
  ["video", ...hueCurvesOf(false), "hsy_transform: none"],
  ...hueCurvesOf(true).map((each) => ["linear", each]),
];

const transformOf = (type: string, [style, ...controls]: string[]) =>
  `!<Grading${type}Transform> {${style ? [`style: ${style}`, ...controls].join(", ") : ""}}`;

function expectAgreement(transform: string) {
  const errors = transformErrors(transform, transform.includes("style: linear") ? LIGHTS : CODES);
  expect(Math.max(...errors), errors.join()).toBeLessThan(1e-3);
}

describe.skipIf(lacks("opencolorio"))("agrees with OpenColorIO, both ways", () => {
  test.each([
    ...PRIMARIES.map((controls) => transformOf("Primary", controls)),
    ...TONES.map((controls) => transformOf("Tone", controls)),
    ...RGB_CURVES.map((controls) => transformOf("RGBCurve", controls)),
    ...HUE_CURVES.map((controls) => transformOf("HueCurve", controls)),
  ])("%s", (transform) => expectAgreement(transform));

  // OpenColorIO adds 5 times a colour's distance from grey to its saturation and takes it off again, which costs light
  // of 60 its last seven bits. These curves then raise some blues to where that error grows over a hundredfold.
  test("all the hue curves at once, on light up to 10", () => {
    const lights = colourSamples((share) => (share < 0.2 ? -(10 ** (-20 * share)) : 10 ** (6.25 * share - 5.25)));
    const errors = transformErrors(transformOf("HueCurve", ["linear", ...hueCurvesOf(true)]), lights);
    expect(Math.max(...errors)).toBeLessThan(1e-3);
  });

  test.each([
    ["Primary", ["log", scaled("contrast"), CLAMP]],
    ["RGBCurve", ["log", curve("master", "0, 0, 1, 1", "2, 0")]],
    ["HueCurve", ["log", curve("hue_sat", ".1, 0, .3, 0, .7, 1")]],
  ])("a %s grade beside its own inverse", (type, controls) => {
    const steps = [transformOf(type, controls), transformOf(type, [...controls, "direction: inverse"])];
    expectAgreement(`!<GroupTransform> {children: [${steps.join(", ")}]}`);
  });
});

const read = (type: string, control: string) => {
  const fields = parseYaml(`\n${transformOf(type, ["log", control])}`) as Fields;
  selfContainedOperations(fields, 2.5);
  return fields;
};

test.each([
  ["Primary", "gamma: {rgb: [1, 0, 1], master: 1}", "the gamma must be 0.01 or more, not 0"],
  ["Primary", "gamma: {rgb: [1, 2, 1]}", '"gamma" needs a "master"'],
  ["Primary", "pivot: {black: 1}", "the white pivot, 1, must be above the black pivot, 1"],
  ["Primary", "clamp: {black: 1, white: 0}", "the black clamp, 1, is above the white clamp, 0"],
  ["Tone", "s_contrast: 2", "the S-contrast must be from 0.01 to 1.99, not 2"],
  ["Tone", scaled("whites", ", start: 0, width: 0"), "the width of the whites must be 0.01 or more"],
  ["Tone", scaled("shadows", ", start: 0, pivot: 1"), "the shadows must start above their pivot"],
  ["RGBCurve", curve("red", "0, 0"), "the red curve needs from 2 to 128 points, not 1"],
  ["RGBCurve", curve("red", "0, 0, 1, 1, 2"), "the red curve needs an x and a y for each point"],
  ["RGBCurve", curve("red", "0, 0, 1, 2", "1"), "the red curve has 2 points, but 1 slopes"],
  ["RGBCurve", curve("red", "1, 0, 0, 2"), "the red curve must list its points from left to right"],
  ["RGBCurve", curve("red", "0, 0, 0, 1, 1, 2"), "the red curve has two points at one x"],
  ["RGBCurve", curve("red", "0, 1, 1, 0"), "the red curve must not fall"],
  ["HueCurve", curve("hue_hue", "0, 0, 1.5, .9"), "the hue_hue curve must have its points at hues from 0 to 1"],
  ["HueCurve", curve("hue_sat", "0, 1, 1, 2"), "the hue_sat curve has all its points at one place"],
])("refuses a %s grade with %s", (type, control, cause) => {
  expect(() => read(type, control)).toThrow(new RegExp(`^line 2: .*${cause}`));
});

test("a key that a control does not know is noted", () => {
  expect(read("Primary", "clamp: {black: 0, whit: 1}").ignoredKeys()).toEqual([
    'line 2: the key "whit" is not known, and is ignored',
  ]);
});
