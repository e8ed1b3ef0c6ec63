import { describe, expect, test } from "vitest";
import { LIGHTS } from "../../../testing/ocio.ts";
import { transformErrors } from "../../../testing/ocio-transforms.ts";
import { lacks } from "../../../testing/outside.ts";

describe.skipIf(lacks("opencolorio"))("agrees with OpenColorIO, both ways", () => {
  test.each([
    "!<MatrixTransform> {matrix: [.8, .1, .1, 0, 0, 2, -.3, 0, .2, 0, .7, 0, 0, 0, 0, 1], offset: [.1, 0, -.2, 0]}",
  ])("%s", (transform) => {
    expect(Math.max(...transformErrors(transform, LIGHTS))).toBeLessThan(1e-3);
  });
});
