import { describe, expect, test } from "vitest";
import { colourSamples, LIGHTS } from "../../../testing/ocio.ts";
import { ocioStyles } from "../../../testing/ocio-convert.ts";
import { FIXED_FUNCTION_PARAMS, transformErrors } from "../../../testing/ocio-transforms.ts";
import { runOperations } from "../../../testing/operations.ts";
import { lacks } from "../../../testing/outside.ts";
import { FIXED_FUNCTIONS } from "../../fixed-functions/index.ts";
import { BUILT_IN_STYLES, builtInOperations } from "../builtins/index.ts";
import { parseYaml } from "../yaml.ts";
import { selfContainedOperations } from "./index.ts";

const CODES = colourSamples((share) => 1.4 * share - 0.2);

/** colour/aces2 tests its own styles. */
const isTestedHere = (style) => !/^ACES2_|_2\.0$/.test(style);

/** As codes of these styles, the brightest `LIGHTS` lie beyond what a float can hold, or beyond PQ's pole. */
const TAKES_CODES = /LOG[^:]*_to_|ACEScct|ST-2084_to_/;
const GIVES_CODES = /Lin_TO_/;
/** OpenColorIO's inverse gives NaN for some dark reds with a channel below 0. */
const RED_MODIFIER = /RedMod/;

function expectAgreement(transform) {
  const forward = TAKES_CODES.test(transform) ? CODES : LIGHTS;
  const inverse = GIVES_CODES.test(transform) || RED_MODIFIER.test(transform) ? CODES : LIGHTS;
  const errors = [...transformErrors(transform, CODES), ...transformErrors(transform, forward, inverse)];
  expect(Math.max(...errors), errors.join(", ")).toBeLessThan(1e-3);
}

describe.skipIf(lacks("opencolorio"))("agrees with OpenColorIO within 0.1%, both ways", () => {
  test.each(
    Object.keys(FIXED_FUNCTIONS)
      .filter(isTestedHere)
      .flatMap((style) => (FIXED_FUNCTION_PARAMS[style] ?? [[]]).map((params) => [style, params])),
  )("%s %j", (style, params) => {
    expectAgreement(`!<FixedFunctionTransform> {params: [${params}], style: ${style}}`);
  });

  test.each(Object.keys(BUILT_IN_STYLES).filter(isTestedHere))("%s", (style) => {
    expectAgreement(`!<BuiltinTransform> {style: ${style}}`);
  });
});

describe.skipIf(lacks("opencolorio"))("has every style that OpenColorIO has", () => {
  test.each([
    ["BuiltinTransform", BUILT_IN_STYLES],
    ["FixedFunctionTransform", FIXED_FUNCTIONS],
  ])("%s", (type, table) => {
    expect(Object.keys(table).sort()).toEqual(ocioStyles(type).sort());
  });
});

const read = (transform) => selfContainedOperations(parseYaml(transform), 2.5);

test("a style is found in any letter case, and is made once", () => {
  expect(builtInOperations("adx10_TO_aces2065-1")).toBe(builtInOperations("ADX10_to_ACES2065-1"));
  expect(read("!<FixedFunctionTransform> {style: rgb_to_hsv}")).toHaveLength(1);
});

test.each([
  ["!<BuiltinTransform> {}", 'line 1: BuiltinTransform: it needs a "style"'],
  ["!<BuiltinTransform> {style: constructor}", 'the built-in style "constructor" is not known'],
  ["!<FixedFunctionTransform> {style: ACES_GamutMap02}", 'the fixed function "ACES_GamutMap02" is not known'],
  ["!<FixedFunctionTransform> {style: REC2100_Surround}", "REC2100_Surround takes 1 param, not 0"],
  ["!<FixedFunctionTransform> {style: RGB_TO_HSV, params: [1]}", "RGB_TO_HSV takes 0 params, not 1"],
  ["!<FixedFunctionTransform> {style: REC2100_Surround, params: [0]}", "the gamma must be from 0.01 to 100, not 0"],
  ["!<FixedFunctionTransform> {style: ACES_GamutComp13, params: [1, 2, 2, 0, 0, 0, 1]}", "the limit must be from"],
  ["!<FixedFunctionTransform> {style: Lin_TO_GammaLog, params: [1, 0, 2, 1, 0, 2, 1, 0, 1, 0]}", "below the break"],
  ["!<FixedFunctionTransform> {style: Lin_TO_DoubleLog, params: [0, 0, 0, 1, 0, 1, 1, 1, 0, 1, 1, 1, 0]}", "the base"],
])("%s is refused", (transform, message) => {
  expect(() => read(transform)).toThrow(message);
});

test.each(["ACES_RedMod03", "ACES_RedMod10"])("the inverse of %s gives no NaN", (style) => {
  const result = runOperations(LIGHTS, read(`!<FixedFunctionTransform> {style: ${style}, direction: inverse}`));
  expect([..."RGB"].flatMap((name) => [...result.plane(name)]).filter(Number.isNaN)).toEqual([]);
});
