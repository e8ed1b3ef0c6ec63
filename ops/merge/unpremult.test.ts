import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { useOps } from "../../testing/ops.ts";

const apply = useOps();
const INPUT = { R: 1, G: -2, B: 3, A: 0.5, "spec.R": 4 };

test.each([
  [{}, { R: 2, G: -4, B: 6 }],
  [{ channels: "all" }, { R: 2, G: -4, B: 6, "spec.R": 8 }],
])("%j divides those channels, and never A", async (knobs, changed) => {
  expect((await apply("Unpremult", knobs, { in: pixels(INPUT) })).at(0, 0)).toEqual({ ...INPUT, ...changed });
});

test("a pixel whose A is 0 is left alone", async () => {
  const glow = { ...INPUT, A: 0 };
  expect((await apply("Unpremult", {}, { in: pixels(glow) })).at(0, 0)).toEqual(glow);
});
