import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { near, useOps } from "../../testing/ops.ts";

const apply = useOps();
const INPUT = { R: -0.5, G: 0.25, B: 4, A: 0.5, Z: 7, "spec.R": 2 };
const run = async (op, knobs, values = INPUT) => (await apply(op, knobs, { in: pixels(values) })).at(0, 0);
const SHEAR = [2, 0, 1, 0, 1, 0, 0, 0.5, 1];

test.each([
  ["Add", { value: [1, 2, -3] }, [0.5, 2.25, 1]],
  ["Multiply", { value: [2, 3, 0.5] }, [-1, 0.75, 2]],
  ["Gamma", { value: 2 }, [-0.5, 0.5, 2]],
  ["Exposure", { stops: [1, -2, 0.5] }, [-1, 0.0625, 4 * Math.SQRT2]],
  ["Invert", {}, [1.5, 0.75, -3]],
  ["ColorMatrix", { matrix: SHEAR }, [3, 0.25, 4.125]],
  ["ColorMatrix", { matrix: SHEAR, invert: true }, [-2.1875, 0.25, 3.875]],
  ["HueShift", { hue_rotation: 120 }, [4, -0.5, 0.25]],
  ["HueShift", { hue_rotation: -120 }, [0.25, 4, -0.5]],
  ["HueShift", { hue_rotation: 180 }, [3, 2.25, -1.5]],
])("%s %j follows its formula, and leaves alpha and other layers alone", async (op, knobs, [R, G, B]) => {
  expect(await run(op, knobs)).toEqual({ ...INPUT, ...near({ R, G, B }) });
});

test.each("Add Multiply Gamma Exposure ColorMatrix HueShift ColorCorrect ColorLookup HueCorrect".split(" "))(
  "%s is exact at its defaults, even beside an infinity, and adds no channel",
  async (op) => {
    const values = { R: -Infinity, G: Math.fround(0.1), B: Infinity };
    expect(await run(op, {}, values)).toEqual(values);
  },
);

test.each([
  ["Add", { value: 0.5 }, [0, 0, 8, 6]],
  ["Invert", {}, [0, 0, 8, 6]],
  ["Multiply", { value: 3 }, [2, 2, 4, 4]],
  ["Gamma", { value: 0 }, [2, 2, 4, 4]],
  ["ColorCorrect", { saturation: 2, contrast: 0.5, shadows_gain: 2 }, [2, 2, 4, 4]],
  ["HueCorrect", { sat: [[0, 2]], lum: [[0, 2]] }, [2, 2, 4, 4]],
])("%s %j grows the box only if it changes black", async (op, knobs, box) => {
  expect((await apply(op, knobs, { in: pixels(INPUT, { box: [2, 2, 4, 4] }) })).box).toEqual(box);
});

test("a matrix that is short, or cannot be inverted, is an error", async () => {
  await expect(run("ColorMatrix", { matrix: [1, 2] })).rejects.toThrow("9 numbers");
  await expect(run("ColorMatrix", { matrix: Array(9).fill(1), invert: true })).rejects.toThrow("no inverse");
});
