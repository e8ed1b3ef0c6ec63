import { expect, test } from "vitest";
import { NO_TRANSFORM } from "../transform.ts";
import { storePoints, storeTransform } from "./keying.ts";
import { corner, feathered, rectangle, withTangent } from "./model.ts";

const curve = (...keys) => ({ keys });
const near = (values) => values.map((value) => expect.closeTo(value, 6));
const keyed = [{ at: [curve([1, 0], [9, 8]), curve([1, 5], [9, 5])] }];

test("a feather pulled at one key leaves the others without one", () => {
  const [point] = storePoints(keyed, [corner([4, 5])], [{ ...corner([4, 5]), feather: [3, 0] }], { frame: 5 });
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

test("a ripple changes the keys in its range by as much as this frame, and no others", () => {
  const stored = [{ at: [curve([1, 0], [3, 2], [7, 6], [9, 8]), 5] }];
  const after = { ...corner([14, 5]), feather: [3, 0] };
  const [point] = storePoints(stored, [corner([4, 5])], [after], { frame: 5, ripple: [3, 7] });
  expect(point.at[0]).toEqual(curve([1, 0], [3, 12], [5, 14], [7, 16], [9, 8]));
  expect(point.feather[0]).toEqual(curve([1, 0], [3, 3], [5, 3], [7, 3], [9, 0]));
});

test("a transform's first turn leaves its other keys unturned, and its centre and matrix are not keyed", () => {
  const stored = { translate: keyed[0].at, matrix: [2, 0, 0, 0, 2, 0, 0, 0, 1] };
  const before = { ...NO_TRANSFORM, ...stored, translate: [8, 5], center: [30, 20] };
  expect(storeTransform(stored, before, { ...before, rotate: 45 }, { frame: 9 })).toEqual({
    ...stored,
    rotate: curve([1, 0], [9, 45]),
    center: [30, 20],
  });
});

test("an expression is never written over", () => {
  const stored = [{ at: [{ expr: "frame" }, 2] }];
  expect(storePoints(stored, [corner([3, 2])], [corner([9, 7])], { frame: 3 })).toEqual([
    { at: [{ expr: "frame" }, curve([3, 7])] },
  ]);
});

test("a feather's first keys take the interpolation of the shape's", () => {
  const stored = [{ at: [curve([1, 0, "linear"], [9, 8, "constant"]), 5] }];
  const [{ feather }] = storePoints(stored, [corner([4, 5])], [{ ...corner([4, 5]), feather: [3, 0] }], { frame: 5 });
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
