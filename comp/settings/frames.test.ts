import fc from "fast-check";
import { expect, test } from "vitest";
import { formatFrames, frameRange, parseFrames } from "./frames.ts";

test.each([
  [["7"], [7]],
  [["1-6x2"], [1, 3, 5]],
  [["1, 5,10-12,"], [1, 5, 10, 11, 12]],
  [["-2-1"], [-2, -1, 0, 1]],
  [["-5--4"], [-5, -4]],
  [["0999-1000"], [999, 1000]],
  [
    ["3", "1-4"],
    [3, 1, 2, 4],
  ],
])("%j", (texts, frames) => expect(parseFrames(texts)).toEqual(frames));

test.each([
  ["1-10:2", "write 1-10x2"],
  ["1..10", "Write 1-10"],
  ["10-1", "Write 1-10"],
  ["1-10x0", "step of 0"],
  ["1.5", "whole frames"],
  ["", "not a frame range"],
  ["99999999999999999999", "too large"],
  ["1-99999999999", "limit of 1,000,000"],
  ["1-600000,700001-1300000", "limit of 1,000,000"],
])("%j is refused", (text, message) => expect(() => parseFrames([text])).toThrow(message));

test("frameRange includes both ends, up to the limit", () => {
  expect(frameRange(-1, 1)).toEqual([-1, 0, 1]);
  expect(formatFrames(frameRange(1, 1e6))).toBe("1-1000000");
  expect(() => frameRange(0, 1e6)).toThrow("limit of 1,000,000");
});

test("formatFrames is short, and the inverse of parseFrames", () => {
  expect(formatFrames([1, 5, 6, 7, 10, 12, 14, 3])).toBe("1,5-7,10-14x2,3");
  const frames = fc.uniqueArray(fc.integer({ min: -8, max: 8 }), { minLength: 1 });
  const isInverse = (list) => expect(parseFrames([formatFrames(list)])).toEqual(list);
  fc.assert(
    fc.property(frames, (list) => void [list, list.toSorted((a, b) => a - b)].forEach(isInverse)),
    { seed: 1 },
  );
});
