import fc from "fast-check";
import { expect, test } from "vitest";
import { sampleCurve as sampleLookup } from "../../sdk/curve.ts";
import { readCurve, readLookup, sampleCurve } from "./curve.ts";

// Smooth values come from the Hermite basis: at the middle, (a + b) / 2 + span × (slope out − slope in) / 8.
test.each([
  ["holds before", "[[1, 2], [5, 6]]", -9, 2],
  ["holds after", "[[1, 2], [5, 6]]", 9, 6],
  ["eases at the ends", "[[0, 0], [4, 1]]", 1, 0.15625],
  ["takes keys in any order", "[[4, 1], [0, 0]]", 1, 0.15625],
  ["is linear from a linear key", '[[0, 0, "Linear"], [4, 1]]', 1, 0.25],
  ["steps from a constant key", '[[0, 0, "constant"], [4, 1]]', 3.9, 0],
  ["steps between booleans", "[[0, false], [4, true]]", 3, 0],
  ["slopes between the neighbours", "[[0, 0], [2, 2], [4, 6]]", 1, 1 - (2 * 1.5) / 8],
  ["is flat at a peak", "[[0, 0], [2, 2], [4, 1]]", 1, 1],
  ["limits a steep slope", "[[0, 0], [2, 2], [4, 100]]", 1, 1 - (2 * 3) / 8],
  ["follows given slopes", '[[0, 0, "smooth", 9, 2], [4, 0, "smooth", -1, 9]]', 2, (4 * 3) / 8],
])("a curve %s", (_, keys, frame, value) => {
  expect(sampleCurve(readCurve(JSON.parse(keys)), frame)).toBeCloseTo(value, 12);
});

test("automatic slopes never overshoot", () => {
  const key = fc.tuple(fc.nat(30), fc.integer({ min: -1000, max: 1000 }));
  const staysBetweenKeys = (stored) => {
    const curve = readCurve(stored);
    return curve.keys.slice(1).every((to, index) => {
      const from = curve.keys[index];
      const values = [0.05, 0.3, 0.7, 0.95].map((t) => sampleCurve(curve, from.x + t * (to.x - from.x)));
      return values.every((value) => (value - from.y) * (value - to.y) <= 1e-9);
    });
  };
  fc.assert(fc.property(fc.uniqueArray(key, { minLength: 2, selector: ([at]) => at }), staysBetweenKeys), { seed: 1 });
});

test.each([
  ["[]", "needs keys"],
  ["[1, 0]", "a key must be"],
  ['[[1, "0"]]', "a key must be"],
  ['[[1, 0, "cubic"]]', "constant, linear, smooth"],
  ["[[1, 0], [1, 2]]", "two keys at frame 1"],
])("%s is refused", (keys, message) => expect(() => readCurve(JSON.parse(keys))).toThrow(message));

test.each([
  ["is exact where it is straight", "[[0, 0], [1, 1]]", 0.3, 0.3],
  ["carries on below", "[[0, 1], [1, 3], [2, 4]]", -2, -3],
  ["carries on above", "[[0, 1], [1, 3], [2, 4]]", 5, 7],
  ["bends between", "[[0, 1], [1, 3], [2, 4]]", 0.5, 2 + (2 - 1.5) / 8],
  ["follows a given end slope", '[[0, 0], [1, 1, "smooth", 0]]', Infinity, 1],
  ["holds after a step", '[[0, 0, "constant"], [1, 1]]', 3, 1],
  ["is flat with one key", "[[0, 2]]", 3, 2],
])("a lookup %s", (_, keys, x, y) => {
  expect(sampleLookup(readLookup(JSON.parse(keys)), x)).toBe(y);
});
