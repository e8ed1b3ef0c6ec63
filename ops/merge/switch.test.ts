import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { useOps } from "../../testing/ops.ts";

const apply = useOps();
const inputs = { in0: pixels({ R: 1 }), in1: pixels({ Z: 2 }), in3: { op: "Read", knobs: { file: "missing.exr" } } };

test("it passes on one input, and does not evaluate the others", async () => {
  expect((await apply("Switch", {}, inputs)).at(0, 0)).toEqual({ R: 1 });
  expect((await apply("Switch", { which: 1 }, inputs)).at(0, 0)).toEqual({ Z: 2 });
  await expect(apply("Switch", { which: 3 }, inputs)).rejects.toThrow("missing.exr");
});

test("an unplugged input is an empty image", async () => {
  expect((await apply("Switch", { which: 2 }, inputs)).box).toEqual([0, 0, 0, 0]);
});

test("which may be animated", async () => {
  expect((await apply("Switch", { which: { expr: "frame > 4" } }, inputs, 5)).at(0, 0)).toEqual({ Z: 2 });
});
