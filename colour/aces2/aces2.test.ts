import { describe, expect, test } from "vitest";
import { colourSamples, configOf, LIGHTS, largestError } from "../../testing/ocio.ts";
import { ocioConvert } from "../../testing/ocio-convert.ts";
import { agreementOf } from "../../testing/ocio-rounding.ts";
import { runOperations } from "../../testing/operations.ts";
import { lacks, temporaryFolders } from "../../testing/outside.ts";
import { FakeTile } from "../../testing/tiles.ts";
import { inverted } from "../operations/operation.ts";
import { ACES_2_FUNCTIONS } from "./fixed-functions.ts";
import { ACES_2_STYLES } from "./styles.ts";

const folder = temporaryFolders();
const RGB = ["R", "G", "B"];

const REC_709 = [0.64, 0.33, 0.3, 0.6, 0.15, 0.06, 0.3127, 0.329];
const DCI_P3 = [0.68, 0.32, 0.265, 0.69, 0.15, 0.06, 0.314, 0.351];
const AP1 = [0.713, 0.293, 0.165, 0.83, 0.128, 0.044, 0.32168, 0.33767];
const AP0 = [0.7347, 0.2653, 0, 1, 0.0001, -0.077, 0.32168, 0.33767];

function mapped(tile, change) {
  const result = new FakeTile(tile.box, RGB);
  for (const name of RGB)
    result.write(
      name,
      tile.plane(name).map((value, at) => change(value, at, name)),
    );
  return result;
}

function expectAgreement(transform, operations, inputs, inverseInputs) {
  const config = configOf(transform, folder());
  const errors = [
    largestError(runOperations(inputs, operations), ocioConvert(inputs, config, "in", "out")),
    agreementOf(inverseInputs, inverted(operations), ocioConvert(inverseInputs, config, "out", "in")).error,
  ];
  expect(errors).toEqual([expect.toSatisfy((error) => error < 1e-3), expect.toSatisfy((error) => error < 1e-3)]);
}

const yamlOf = (style, params) => `!<FixedFunctionTransform> {style: ${style}, params: [${params}]}`;
const operationsOf = (style, params) => ACES_2_FUNCTIONS[style].operations(params);

const expectFunction = (style, params, inputs, inverseInputs) =>
  expectAgreement(yamlOf(style, params), operationsOf(style, params), inputs, inverseInputs);

const jmhOf = (lights, primaries) =>
  ocioConvert(lights, configOf(yamlOf("ACES2_RGB_TO_JMh", primaries), folder()), "in", "out");

/** Above the peak the inverse tone scale is next to its pole, where the rounding of its constants decides the result. */
const upTo = (nits) => mapped(LIGHTS, (light) => Math.min(light, nits / 100));

/** Hues go round more than once, on both sides of 0. */
const turned = (jmh) => mapped(jmh, (value, at, name) => (name === "B" ? value + 360 * ((at % 3) - 1) : value));

describe.skipIf(lacks("opencolorio"))("agrees with OpenColorIO within 0.1%, both ways", () => {
  test.each(Object.keys(ACES_2_STYLES))("%s", (style) => {
    expectAgreement(`!<BuiltinTransform> {style: ${style}}`, ACES_2_STYLES[style](), LIGHTS, LIGHTS);
  });

  const LIMITS = [
    [100, REC_709],
    [48, AP1],
    [10_000, DCI_P3],
  ];

  test.each(LIMITS)("ACES2_OutputTransform for %i nits", (nits, primaries) => {
    // AP1 is also the reach, so with that limit the inverse has a pole at the gamut's edge.
    const shown = primaries === AP1 ? colourSamples((share) => ((0.02 + 0.98 * share) * nits) / 100) : upTo(nits);
    expectFunction("ACES2_OutputTransform", [nits, ...primaries], LIGHTS, shown);
  });

  test.each(LIMITS)("ACES2_GamutCompress for %i nits", (nits, primaries) => {
    const jmh = turned(jmhOf(LIGHTS, AP1));
    expectFunction("ACES2_GamutCompress", [nits, ...primaries], jmh, turned(jmhOf(upTo(nits), primaries)));
  });

  test.each([100, 4000])("ACES2_TonescaleCompress for %i nits", (nits) => {
    expectFunction("ACES2_TonescaleCompress", [nits], turned(jmhOf(LIGHTS, AP0)), jmhOf(upTo(nits), REC_709));
  });

  test.each([[AP0], [DCI_P3]])("ACES2_RGB_TO_JMh for %j", (primaries) => {
    // A grey's hue is the angle of its rounding errors.
    const tinted = mapped(LIGHTS, (light, _, name) => (name === "B" ? 0.8 * light : light));
    expectFunction("ACES2_RGB_TO_JMh", primaries, tinted, turned(jmhOf(LIGHTS, primaries)));
  });
});

test("a lightness below 0 is black, where OpenColorIO gives NaN", () => {
  const jmh = new FakeTile([0, 0, 1, 1], RGB, (name) => (name === "R" ? -5 : 0));
  const rgb = runOperations(jmh, inverted(operationsOf("ACES2_RGB_TO_JMh", REC_709)));
  expect(RGB.map((name) => rgb.plane(name)[0])).toEqual([0, 0, 0]);
});

test("a display's colours come back from the scene as they were", () => {
  const shown = colourSamples((share) => 0.01 + 0.8 * share ** 2);
  const operations = operationsOf("ACES2_OutputTransform", [100, ...REC_709]);
  const back = runOperations(runOperations(shown, inverted(operations)), operations);
  // The inverse only estimates how the paths bend in the highlights.
  expect(largestError(back, shown)).toBeLessThan(0.01);
});

test.each([
  ["ACES2_TonescaleCompress", [100.5], "a whole number of nits from 1 to 10000, not 100.5"],
  ["ACES2_OutputTransform", [0, ...REC_709], "from 1 to 10000, not 0"],
  ["ACES2_GamutCompress", [100, 0, 0, 0.5, 0.5, 1, 1, 0.3, 0.3], "do not make a gamut"],
  ["ACES2_RGB_TO_JMh", [...REC_709.slice(0, 7), 0], "do not make a gamut"],
])("%s refuses %j", (style, params, message) => {
  expect(() => operationsOf(style, params)).toThrow(message);
});
