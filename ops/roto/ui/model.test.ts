import { expect, test } from "vitest";
import { storeNewPoint, storePoints } from "./keying.ts";
import { corner, curvesOf, ellipse, feathered, placeOn, rectangle, withPointAt, withTangent } from "./model.ts";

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

test("a new point lies on the outline at every key", () => {
  const stored = [{ at: [0, 0] }, { at: [curve([1, 10], [9, 30]), 0] }, { at: [0, 9] }];
  const pointsAt = (frame) => [corner([0, 0]), corner([frame === 1 ? 10 : 30, 0]), corner([0, 9])];
  expect(storeNewPoint(stored, { after: 0, share: 0.5 }, pointsAt, 4)[1]).toEqual({
    at: [curve([1, 5], [9, 15]), curve([1, 0], [9, 0])],
  });
});

test("a new point leaves a curve as it was", () => {
  const points = ellipse([0, 0], [40, 20]);
  const [old, split] = [curvesOf(points)[3], curvesOf(withPointAt(points, { after: 3, share: 0.25 }))];
  expect(placeOn(split[3], 0.4)).toEqual(near(placeOn(old, 0.1)));
  expect(placeOn(split[4], 0.6)).toEqual(near(placeOn(old, 0.7)));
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
