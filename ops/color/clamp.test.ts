import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { useOps } from "../../testing/ops.ts";

const apply = useOps();
const clamp = async (knobs, values) => (await apply("Clamp", knobs, { in: pixels(values) })).at(0, 0);

test("holds R, G and B between 0 and 1, and leaves alpha alone", async () => {
  expect(await clamp({}, { R: -2, G: 0.25, B: 3, A: 5 })).toEqual({ R: 0, G: 0.25, B: 1, A: 5 });
});

test("NaN becomes the minimum", async () => {
  const values = { R: NaN, G: -Infinity, B: Infinity };
  expect(await clamp({ minimum: [0.25, 0.5, 0], maximum: 2 }, values)).toEqual({ R: 0.25, G: 0.5, B: 2 });
});

test("the maximum wins over a higher minimum", async () => {
  expect(await clamp({ minimum: 3, maximum: 2 }, { R: 0, G: 2.5, B: 9 })).toEqual({ R: 2, G: 2, B: 2 });
});
