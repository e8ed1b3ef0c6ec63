import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { near, useOps } from "../../testing/ops.ts";

const apply = useOps();
const grade = async (knobs, values) => (await apply("Grade", knobs, { in: pixels(values) })).at(0, 0);
const WORKED = { blackpoint: 0.02, white: 1.5, black: 0.01, multiply: 1.2, add: 0.05, gamma: 2.2 };

test("the worked value, with alpha and other layers left alone", async () => {
  expect(await grade(WORKED, { R: 0.18, G: 0.18, B: 0.18, A: 0.5, Z: 7 })).toEqual(
    near({ R: 0.622067, G: 0.622067, B: 0.622067, A: 0.5, Z: 7 }),
  );
});

test("reverse undoes it", async () => {
  expect((await grade({ ...WORKED, reverse: true }, { R: 0.622067 })).R).toBeCloseTo(0.18, 5);
});

test.each([false, true])("at its defaults it is exact, with reverse %s", async (reverse) => {
  const values = { R: Math.fround(0.1), G: Math.fround(1e-30), B: Infinity };
  expect(await grade({ reverse }, values)).toEqual(values);
});

test("blackpoint lands exactly on black, where a gamma would magnify any error", async () => {
  expect((await grade({ blackpoint: 0.1, multiply: 3.3, gamma: 4, black_clamp: false }, { R: 0.1 })).R).toBe(0);
});

test.each([
  [{}, { R: 0, G: 0.25, B: 4 }],
  [{ white_clamp: true }, { R: 0, G: 0.25, B: 1 }],
  [
    { black_clamp: false, gamma: 2 },
    { R: -1, G: 0.5, B: 2 },
  ],
  [{ gamma: [1, 0.5, 2] }, { R: 0, G: 0.0625, B: 2 }],
  [
    { blackpoint: 0.5, whitepoint: 0.5, white_clamp: true },
    { R: 0, G: 0, B: 1 },
  ],
  [
    { gamma: 0, white_clamp: true },
    { R: 0, G: 0, B: 1 },
  ],
  [
    { gamma: -2, white_clamp: true },
    { R: 0, G: 0, B: 1 },
  ],
  [
    { multiply: 0, blackpoint: 0.2, reverse: true },
    { R: 0.2, G: 0.2, B: 0.2 },
  ],
])("%j on -1, 0.25 and 4", async (knobs, expected) => {
  expect(await grade(knobs, { R: -1, G: 0.25, B: 4 })).toEqual(near(expected));
});

test("the box grows to the format only when black is lifted", async () => {
  const inputs = { in: pixels({ R: 1, G: 1, B: 1 }, { box: [2, 2, 4, 4] }) };
  expect((await apply("Grade", { multiply: 2, gamma: 2 }, inputs)).box).toEqual([2, 2, 4, 4]);
  const lifted = await apply("Grade", { add: 0.25 }, inputs);
  expect(lifted.box).toEqual([0, 0, 8, 6]);
  expect(lifted.at(0, 0)).toEqual({ R: 0.25, G: 0.25, B: 0.25 });
});
