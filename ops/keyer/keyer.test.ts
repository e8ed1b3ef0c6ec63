import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { near, useOps } from "../../testing/ops.ts";

const apply = useOps();
const INPUT = { R: 0.25, G: 0.5, B: 1, A: 1, Z: 8 };

test.each([
  [{}, 0.2126 * 0.25 + 0.7152 * 0.5 + 0.0722],
  [{ operation: "saturation" }, 0.75],
  [{ operation: "red", range: [0.2, 0.4, 1, 1] }, 0.25],
  [{ operation: "R", range: [0.25, 0.25, 1, 1] }, 1],
  [{ operation: "R", range: [0.3, 0.3, 1, 1] }, 0],
  [{ operation: "Z" }, 1],
  [{ operation: "Z", range: [0, 1, 5, 9] }, 0.25],
  [{ operation: "Z", range: [0, 1, 2, 3] }, 0],
])("Keyer %j gives an alpha of %d, and changes nothing else", async (knobs, A) => {
  expect((await apply("Keyer", knobs, { in: pixels(INPUT) })).at(0, 0)).toEqual({ ...INPUT, ...near({ A }) });
});

test("Keyer refuses to measure several channels", async () => {
  await expect(apply("Keyer", { operation: "rgb" }, { in: pixels(INPUT) })).rejects.toThrow("not one channel");
});

test.each([
  [{}, 0.3125],
  [{ gain: 2, offset: 0.125 }, 0.5],
  [{ gain: 10 }, 1],
  [{ offset: 1 }, 0],
])("Difference %j gives an alpha of %d, and the rest of B", async (knobs, A) => {
  const inputs = { B: pixels(INPUT), A: pixels({ R: 0.5, G: 0.5, B: 0.5, A: 0, Z: 1 }) };
  expect((await apply("Difference", knobs, inputs)).at(0, 0)).toEqual({ ...INPUT, A });
});
