import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { near, useOps } from "../../testing/ops.ts";

const apply = useOps();
const saturate = async (saturation, values) =>
  (await apply("Saturation", { saturation }, { in: pixels(values) })).at(0, 0);

test("the worked value, with alpha left alone", async () => {
  expect(await saturate(2, { R: 1, G: 0, B: 0, A: 0.5 })).toEqual(near({ R: 1.7874, G: -0.2126, B: -0.2126, A: 0.5 }));
});

test("0 gives the luma", async () => {
  expect(await saturate(0, { R: 0, G: 1, B: 2 })).toEqual(near({ R: 0.8596, G: 0.8596, B: 0.8596 }));
});

test("1 changes nothing, even beside an infinity", async () => {
  const values = { R: Math.fround(1e-9), G: 1000, B: Infinity };
  expect(await saturate(1, values)).toEqual(values);
});
