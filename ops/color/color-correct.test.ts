import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { near, useOps } from "../../testing/ops.ts";

const apply = useOps();
const correct = async (knobs, values) => (await apply("ColorCorrect", knobs, { in: pixels(values) })).at(0, 0);

test("saturation, contrast, gamma, gain and offset, in that order, with alpha and depth left alone", async () => {
  const luma = 0.2126 * 0.5 + 0.7152 * 0.3 + 0.0722 * 0.2;
  const expected = (x) => (0.18 * ((luma + 1.5 * (x - luma)) / 0.18) ** 1.2) ** (1 / 2) * 0.8 + 0.1;
  const knobs = { saturation: 1.5, contrast: 1.2, gamma: 2, gain: 0.8, offset: 0.1 };
  expect(await correct(knobs, { R: 0.5, G: 0.3, B: 0.2, A: 0.5, Z: 7 })).toEqual(
    near({ R: expected(0.5), G: expected(0.3), B: expected(0.2), A: 0.5, Z: 7 }),
  );
});

test("contrast and gamma leave negative values alone", async () => {
  expect((await correct({ contrast: 2, gamma: 3 }, { R: -0.25 })).R).toBe(-0.25);
});

test.each([
  [0, 1],
  [0.045, 1.5],
  [0.3, 2],
  [0.625, 2 + 2 * 0.15625],
  [3, 4],
])("a grey of %d gets the ranges' offsets in their shares, after the master's gain", async (grey, offset) => {
  const knobs = { gain: 2, shadows_offset: 1, midtones_offset: 2, highlights_offset: 4 };
  expect((await correct(knobs, { R: grey, G: grey, B: grey })).G).toBeCloseTo(2 * grey + offset, 5);
});
