import { expect, test } from "vitest";
import { useEngine } from "../../../testing/engine.ts";
import { corner } from "./model.ts";
import { storeNewControlPoint, storeNewPoint } from "./new-point.ts";

const { picture } = useEngine({ threads: 1 });

const RANGE = [1, 9];
const curve = (...keys) => ({ keys });
const keyed = (mode, ...values) => curve(...values.map((value, at) => [1 + 4 * at, value, ...(mode ? [mode] : [])]));

/** The lower side of a feathered shape, from its first point to its second. */
const shapeWith = (from, to) => [from, to, { at: [52, 40], feather: [4, 4] }, { at: [10, 40] }];

const SIDES = {
  "straight, with linear keys": shapeWith(
    { at: [keyed("linear", 8, 14, 6), keyed("linear", 12, 22, 10)], feather: [0, -3] },
    { at: [keyed("linear", 54, 44, 56), keyed("linear", 12, 26, 14)], feather: [0, keyed("linear", -9, -5, -8)] },
  ),
  "curved, with a feather that swings along it": shapeWith(
    { at: [8, 18], out: [14, -9], feather: [-3, -3] },
    { at: [54, 18], in: [-12, 8], feather: [6, -14] },
  ),
  "smooth, where one end turns back and the other goes on": shapeWith(
    { at: [8, keyed(null, 10, 24, 12)], out: [keyed(null, 8, 20, 22), -4], feather: [0, -4] },
    { at: [54, keyed(null, 8, 18, 30)], feather: [2, keyed(null, -4, -9, -10)] },
  ),
  "straight at one key and curved at the next": shapeWith(
    { at: [8, 20], out: [keyed("linear", 0, 20, 0), keyed("linear", 0, -14, 0)], feather: [0, -4] },
    { at: [54, 20], feather: [0, -8] },
  ),
  "keyed at different frames, in different modes": shapeWith(
    { at: [8, curve([1, 10, "constant"], [4, 24, "linear"], [8, 12])], out: [9, 0], feather: [0, -4] },
    { at: [54, curve([2, 26, "smooth", -4], [7, 10])], feather: [0, -7] },
  ),
  "driven by an expression": shapeWith(
    { at: [{ expr: "frame + 4" }, { expr: "8 + frame * frame / 5" }], out: [9, 0], feather: [0, -4] },
    { at: [54, keyed(null, 26, 12, 20)], feather: [0, -7] },
  ),
};
const pointsAt = (frame) => [corner([frame + 4, 8 + (frame * frame) / 5])];

async function worstChange(before, after, frame) {
  async function alphaOf(points) {
    const nodes = { Roto: { op: "Roto", knobs: { shapes: [{ points }] } } };
    return (await picture(nodes, "Roto", { frame, box: [0, 0, 64, 48] })).planes.get("A");
  }
  const [old, now] = [await alphaOf(before), await alphaOf(after)];
  expect(Math.max(...old)).toBe(1);
  return Math.max(...old.map((alpha, at) => Math.abs(alpha - now[at])));
}

test.each(Object.entries(SIDES))("new points leave the alpha alone at every frame: a side %s", async (_, points) => {
  const once = storeNewPoint(points, { after: 0, share: 0.6 }, pointsAt, RANGE);
  const twice = storeNewPoint(once, { after: 1, share: 0.3 }, pointsAt, RANGE);
  expect(twice).toHaveLength(6);
  // The outline is drawn in short lines, which now end at other places on it.
  for (let frame = 1; frame <= 9; frame++) expect(await worstChange(points, twice, frame)).toBeLessThan(0.005);
});

test("a new point on a straight side is a corner, with its neighbours' interpolation", () => {
  const stored = [{ at: [0, 0] }, { at: [curve([1, 10, "linear"], [5, 20, "constant"], [9, 30]), 0] }, { at: [0, 9] }];
  expect(storeNewPoint(stored, { after: 0, share: 0.5 }, pointsAt, RANGE)).toEqual(
    stored.toSpliced(1, 0, { at: [curve([1, 5, "linear"], [5, 10, "constant"], [9, 15]), 0] }),
  );
});

test("a B-spline's new point lies between its neighbours at every key, and is as wide as the line was there", () => {
  const stored = [
    { at: [0, 0], width: 0 },
    { at: [curve([1, 8, "linear"], [5, 20, "linear"]), 4], cusp: 1 },
  ];
  expect(storeNewControlPoint(stored, { after: 0, share: 0.25 }, pointsAt, RANGE)).toEqual(
    stored.toSpliced(1, 0, { at: [curve([1, 2, "linear"], [5, 5, "linear"]), 1], width: 0.25 }),
  );
});
