import { describe, expect, test } from "vitest";
import { colourSamples, LIGHTS } from "../../../testing/ocio.ts";
import { transformErrors } from "../../../testing/ocio-transforms.ts";
import { lacks } from "../../../testing/outside.ts";
import type { Fields } from "../fields.ts";
import { parseYaml } from "../yaml.ts";
import { selfContainedOperations } from "./index.ts";

const CODES = colourSamples((share) => 2 * share - 0.5);
const GRADE = "slope: [1.2, .9, .7], offset: [-.05, .02, .1]";
const AFFINE = "base: 10, log_side_slope: .3, log_side_offset: .6, lin_side_slope: 5, lin_side_offset: .05";
const CONTRAST = "exposure: 1.5, contrast: 1.3, gamma: 1.1, pivot: .25";

const group = (...steps: string[]) => `!<GroupTransform> {children: [${steps.join(", ")}]}`;
const reversed = (transform: string) => transform.replace(/}$/, ", direction: inverse}");

function expectAgreement(transform: string, version?: number, inverseSamples = [CODES, LIGHTS]) {
  const errors = [LIGHTS, CODES].flatMap((samples, index) =>
    transformErrors(transform, samples, inverseSamples[index] ?? CODES, version),
  );
  expect(Math.max(...errors), errors.join()).toBeLessThan(1e-3);
}

describe.skipIf(lacks("opencolorio"))("agrees with OpenColorIO, both ways", () => {
  test.each([
    "!<MatrixTransform> {matrix: [.8, .1, .1, 0, 0, 2, -.3, 0, .2, 0, .7, 0, 0, 0, 0, 1], offset: [.1, 0, -.2, 0]}",
    "!<MatrixTransform> {offset: [.1, 0, -.2, 0], direction: inverse}",
    "!<RangeTransform> {min_in_value: -.1, max_in_value: 2, min_out_value: .1, max_out_value: .9}",
    "!<RangeTransform> {min_in_value: -.1, max_in_value: 2, min_out_value: .1, max_out_value: .9, style: noClamp}",
    "!<RangeTransform> {min_in_value: .1, min_out_value: .1}",
    "!<RangeTransform> {max_in_value: .8, max_out_value: .8, style: Clamp}",
    "!<ExponentTransform> {value: 2.2}",
    "!<ExponentTransform> {value: 1}",
    "!<ExponentTransform> {value: [2.2, 1, .5, 1]}",
    "!<ExponentTransform> {value: [2.6, 1, .5, 2], style: mirror}",
    "!<ExponentTransform> {value: 2.4, style: pass_thru, direction: inverse}",
    "!<ExponentWithLinearTransform> {gamma: 2.4, offset: .055}",
    "!<ExponentWithLinearTransform> {gamma: [2.4, 3, 1.5, 1], offset: [.055, .16, .3, 0], style: mirror}",
    "!<ExponentWithLinearTransform> {gamma: [1, 2.2, 1, 1], offset: [.1, 0, 0, 0], style: linear}",
    "!<ExponentWithLinearTransform> {gamma: 1, offset: 0}",
    "!<CDLTransform> {}",
    "!<CDLTransform> {style: asc}",
    `!<CDLTransform> {${GRADE}, power: [1.3, 1, .8], sat: 1.4}`,
    `!<CDLTransform> {${GRADE}, power: [1.3, 1, .8], saturation: .7, style: asc}`,
    `!<CDLTransform> {${GRADE}, sat: 1.4, style: noClamp}`,
    `!<CDLTransform> {${GRADE}, sat: 1.4, style: asc}`,
    `!<CDLTransform> {${GRADE}, style: asc}`,
    "!<CDLTransform> {slope: [0, 1, 1], power: [1.2, 1.2, 1.2], sat: 0}",
    "!<AllocationTransform> {}",
    "!<AllocationTransform> {allocation: uniform, vars: [-.125, 1.125]}",
    `!<ExposureContrastTransform> {style: linear, ${CONTRAST}}`,
    `!<ExposureContrastTransform> {style: video, ${CONTRAST}}`,
    `!<ExposureContrastTransform> {style: log, ${CONTRAST}}`,
    `!<ExposureContrastTransform> {style: log, ${CONTRAST}, log_midway_gray: .4}`,
    "!<ExposureContrastTransform> {exposure: -1}",
    "!<ExposureContrastTransform> {style: video, exposure: 2}",
    "!<ExposureContrastTransform> {contrast: .6, pivot: 0}",
  ])("%s", (transform) => expectAgreement(transform));

  // OpenColorIO's inverse ignores the step, and so does not undo its own forward transform. Ours does.
  test("log exposure with a step of its own, forward", () => {
    const transform = `!<ExposureContrastTransform> {style: log, ${CONTRAST}, log_exposure_step: .057}`;
    expect(transformErrors(transform, CODES)[0]).toBeLessThan(1e-3);
  });

  // Light of 100 is no log code: its inverse is beyond a float.
  test.each([
    "!<LogTransform> {}",
    "!<LogTransform> {base: 10}",
    "!<LogTransform> {base: .5}",
    `!<LogAffineTransform> {${AFFINE}}`,
    "!<LogAffineTransform> {log_side_slope: [.1, .2, -.3], lin_side_slope: [1, -2, 3], lin_side_offset: [0, 4, .1]}",
    `!<LogCameraTransform> {${AFFINE}, lin_side_break: .01}`,
    `!<LogCameraTransform> {${AFFINE}, lin_side_break: [.01, .1, 0], linear_slope: [5, 1, 7]}`,
    "!<AllocationTransform> {allocation: lg2}",
    "!<AllocationTransform> {allocation: lg2, vars: [-8, 5]}",
    "!<AllocationTransform> {allocation: lg2, vars: [-8, 5, .00390625]}",
  ])("%s", (transform) => expectAgreement(transform, 2.5, [CODES]));

  test.each([
    "!<ExponentTransform> {value: [2.2, 1, .5, 1]}",
    "!<ExponentTransform> {value: [1, 1, 1, 1]}",
    group("!<ExponentTransform> {value: [2, 4, 1, 1]}", "!<ExponentTransform> {value: [.5, .25, 1, 1]}"),
    group("!<ExponentTransform> {value: [2, 4, 1, 1]}", "!<ExponentTransform> {value: [.5, .5, 1, 1]}"),
    `!<CDLTransform> {${GRADE}, power: [1.3, 1, .8], sat: 1.4}`,
    `!<CDLTransform> {${GRADE}, sat: .6}`,
  ])("in a version 1 config, %s", (transform) => expectAgreement(transform, 1));

  test.each([
    "!<RangeTransform> {min_in_value: -.1, max_in_value: 2, min_out_value: .1, max_out_value: .9}",
    "!<ExponentTransform> {value: 2.2}",
    "!<ExponentTransform> {value: 2.2, style: pass_thru}",
    "!<LogTransform> {base: 2}",
    `!<LogAffineTransform> {${AFFINE}}`,
    "!<LogAffineTransform> {log_side_slope: 2, lin_side_offset: [0, .5, .1]}",
    `!<LogCameraTransform> {${AFFINE}, lin_side_break: .01}`,
    `!<CDLTransform> {${GRADE}, power: [1.3, 1, .8], sat: 1.4, style: asc}`,
    `!<CDLTransform> {${GRADE}, power: [1.3, 1, .8], sat: 0}`,
    `!<CDLTransform> {${GRADE}, sat: 1.4, style: asc}`,
    `!<ExposureContrastTransform> {${CONTRAST}}`,
    "!<ExposureContrastTransform> {contrast: 1.3}",
  ])("beside its own inverse, %s", (transform) => {
    expectAgreement(group(transform, reversed(transform)));
    expectAgreement(group(reversed(transform), transform));
  });

  test.each([
    group("!<ExponentTransform> {value: 2, style: pass_thru}", "!<ExponentTransform> {value: 1.5, style: pass_thru}"),
    group("!<ExponentTransform> {value: 2, style: mirror}", "!<ExponentTransform> {value: .5}"),
    group(
      "!<RangeTransform> {max_in_value: .2, max_out_value: .2}",
      "!<RangeTransform> {min_in_value: .1, min_out_value: .1}",
    ),
  ])("%s", (transform) => expectAgreement(transform));
});

const fieldsOf = (transform: string) => parseYaml(`\n${transform}`) as Fields;

test.each([
  ["!<ExponentTransform> {value: 0}", "the exponent must be from 0.01 to 100, not 0"],
  ["!<ExponentTransform> {value: [1, 2, 3]}", '"value" must hold 1 or 4 numbers, not 3'],
  ["!<ExponentTransform> {value: 2, style: linear}", '"style" must be one of clamp, mirror, pass_thru'],
  ["!<ExponentWithLinearTransform> {gamma: 2}", 'it needs both "gamma" and "offset"'],
  ["!<ExponentWithLinearTransform> {gamma: .5, offset: 0}", "the gamma must be from 1 to 10, not 0.5"],
  ["!<RangeTransform> {}", "a range needs a minimum, a maximum or both"],
  ["!<RangeTransform> {min_in_value: 0}", "a range needs its minimum for both input and output"],
  ["!<RangeTransform> {min_in_value: 0, min_out_value: 1}", "a range with one end only clamps"],
  ["!<RangeTransform> {min_in_value: 0, min_out_value: 0, style: noClamp}", "a range that does not clamp needs both"],
  ["!<RangeTransform> {min_in_value: 1, max_in_value: 1, min_out_value: 0, max_out_value: 1}", "the range from 1 to 1"],
  ["!<RangeTransform> {min_in_value: 1, max_in_value: 0, min_out_value: 0, max_out_value: 1}", "a range's minimum is"],
  ["!<AllocationTransform> {vars: [2, 2]}", "the range from 2 to 2 has no width"],
  ["!<LogTransform> {base: 1}", "a logarithm's base must be above 0 and not 1"],
  ["!<LogAffineTransform> {lin_side_slope: [1, 0, 1]}", "the slope on the linear side cannot be 0"],
  ["!<LogCameraTransform> {base: 10}", 'it needs a "lin_side_break"'],
  ["!<LogCameraTransform> {lin_side_break: -1}", "the curve has no logarithm at its break, -1"],
  ["!<CDLTransform> {power: [1, 0, 1]}", "the power must be above 0, not 0"],
  ["!<CDLTransform> {sat: -1}", "the saturation must be 0 or more, not -1"],
])("refuses %s", (transform, cause) => {
  const fields = fieldsOf(transform);
  expect(() => selfContainedOperations(fields, 2.5)).toThrow(`line 2: ${fields.tag}: ${cause}`);
});

test("a key that a transform does not know is noted, and a label is not", () => {
  const fields = fieldsOf("!<LogAffineTransform> {name: mine, base: 10, linSideSlope: 2, direction: inverse}");
  selfContainedOperations(fields, 2.5);
  expect(fields.ignoredKeys()).toEqual([
    'line 2: LogAffineTransform: the key "linSideSlope" is not known, and is ignored',
  ]);
});
