import { expect, test } from "vitest";
import { storePoints } from "./keying.ts";
import { corner, feathered, rectangle, withTangent } from "./model.ts";

const curve = (...keys) => ({ keys });
const near = (values) => values.map((value) => expect.closeTo(value, 6));
const keyed = [{ at: [curve([1, 0], [9, 8]), curve([1, 5], [9, 5])] }];

test("a feather pulled at one key leaves the others without one", () => {
  const [point] = storePoints(keyed, [corner([4, 5])], [{ ...corner([4, 5]), feather: [3, 0] }], 5);
  expect(point).toEqual({
    at: [curve([1, 0], [5, 4], [9, 8]), curve([1, 5], [5, 5], [9, 5])],
    feather: [curve([1, 0], [5, 3], [9, 0]), 0],
  });
});

test("without auto-key, a move shifts every key and sets none", () => {
  expect(storePoints(keyed, [corner([4, 5])], [corner([14, 5])], null)).toEqual([
    { at: [curve([1, 10], [9, 18]), curve([1, 5], [9, 5])] },
  ]);
});

test("an expression is never written over", () => {
  const stored = [{ at: [{ expr: "frame" }, 2] }];
  expect(storePoints(stored, [corner([3, 2])], [corner([9, 7])], 3)).toEqual([
    { at: [{ expr: "frame" }, curve([3, 7])] },
  ]);
});

test("a feather's first keys take the interpolation of the shape's", () => {
  const stored = [{ at: [curve([1, 0, "linear"], [9, 8, "constant"]), 5] }];
  const [{ feather }] = storePoints(stored, [corner([4, 5])], [{ ...corner([4, 5]), feather: [3, 0] }], 5);
  expect(feather[0]).toEqual(curve([1, 0, "linear"], [5, 3, "linear"], [9, 0, "constant"]));
});

test("a feather grows outwards whichever way the shape was drawn", () => {
  const square = rectangle([0, 0], [10, 10]);
  expect(feathered(square, 0, Math.SQRT2).feather).toEqual(near([-1, -1]));
  expect(feathered(square.toReversed(), 3, Math.SQRT2).feather).toEqual(near([-1, -1]));
});

test("tangents stay in line until they are broken", () => {
  const point = { ...corner([0, 0]), in: [-2, 0], out: [5, 0] };
  expect(withTangent(point, "out", [0, 7], false, false).in).toEqual(near([0, -2]));
  expect(withTangent(point, "out", [0, 7], true, false).in).toEqual([-2, 0]);
});
