import { expect, test } from "vitest";
import { readLookup } from "../../comp/knobs/curve.ts";
import { sampleCurve } from "../../sdk/curve.ts";
import { pixels } from "../../testing/engine.ts";
import { near, useOps } from "../../testing/ops.ts";

const apply = useOps();
const run = async (op, knobs, values) => (await apply(op, knobs, { in: pixels(values) })).at(0, 0);
const line = (from, to) => [from, to].map((y, x) => [x, y]);

test("ColorLookup: master comes first and leaves alpha to its own curve; the ends carry on", async () => {
  const knobs = { master: line(0, 2), red: line(1, 2), blue: line(0.5, 0.5), alpha: line(1, 0) };
  expect(await run("ColorLookup", knobs, { R: 100, G: -Infinity, B: Infinity, A: 0.25, Z: 7 })).toEqual({
    R: 201,
    G: -Infinity,
    B: 0.5,
    A: 0.75,
    Z: 7,
  });
});

test.each([1, 4, 40])("ColorLookup: a curve of %i keys is the one that the editor draws", async (length) => {
  const modes = ["smooth", "smooth", "constant", "linear"];
  const master = Array.from({ length }, (_, key) => [key / 16, Math.sin(key), modes[key % 4]]);
  const R = Array.from({ length: 48 }, (_, at) => (at * at) / 768 - 0.125);
  const { planes } = await apply("ColorLookup", { master }, { in: pixels({ R }) });
  expect([...planes.get("R")]).toEqual(R.map((x) => expect.closeTo(sampleCurve(readLookup(master), x), 4)));
});

const NO_GREEN = [1, 1, 0, 1, 1, 1].map((value, key) => [60 * key, value, "linear"]);

test("HueCorrect: only the hue under the curve loses its colour", async () => {
  expect(await run("HueCorrect", { sat: NO_GREEN }, { R: 0, G: 1, B: 0, A: 0.5 })).toEqual(
    near({ R: 0.7152, G: 0.7152, B: 0.7152, A: 0.5 }),
  );
  const blue = { R: 0.125, G: 0.25, B: 1, A: 0.5 };
  expect(await run("HueCorrect", { sat: NO_GREEN }, blue)).toEqual(blue);
});

test("HueCorrect: luminance goes by saturation, so grey stays", async () => {
  expect(await run("HueCorrect", { lum: NO_GREEN }, { R: 0.5, G: 1, B: 0.5 })).toEqual({ R: 0.25, G: 0.5, B: 0.25 });
  expect(await run("HueCorrect", { lum: [[0, 3]] }, { R: 0.5, G: 0.5, B: 0.5 })).toEqual({ R: 0.5, G: 0.5, B: 0.5 });
});

test("HueCorrect: the curve wraps round at red", async () => {
  const lum = [0, 1, 1, 1, 1, 1].map((value, key) => [60 * key, value, "linear"]);
  expect((await run("HueCorrect", { lum }, { R: 1, G: 0.25, B: 0 })).R).toBeCloseTo(0.25, 5);
  expect((await run("HueCorrect", { lum }, { R: 1, G: 0, B: 0.25 })).R).toBeCloseTo(0.25, 5);
});
