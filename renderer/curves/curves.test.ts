import fc from "fast-check";
import { expect, test } from "vitest";
import { readCurve, sampleCurve } from "../../comp/knobs/curve.ts";
import { catalog, compOf } from "../../testing/catalog.ts";
import { FREE_SCALE } from "../properties/numbers/numbers.ts";
import { animatedCurves } from "./animated.ts";
import { moveSelected, setSelectedMode, shapeSelected } from "./model.ts";
import { pathOf } from "./paths.ts";
import { frameView, project, ticksOf } from "./view.ts";

function plotOf(stored, id = "a") {
  const curve = readCurve(stored);
  return { id, stored, keys: curve.keys, scale: { ...FREE_SCALE, max: 100 }, sample: (x) => sampleCurve(curve, x) };
}

/** The keys after `change`, for curves given as JSON and the indexes picked in each. */
function changed(curves, picked, change) {
  let result = [];
  const plots = curves.map((keys, at) => plotOf(typeof keys === "string" ? JSON.parse(keys) : keys, String(at)));
  const selection = new Map(picked.map((indexes, at) => [String(at), new Set(indexes)]));
  change({ curves: plots, selection, isTime: true, apply: (_, changes) => (result = [...changes.values()]) });
  return JSON.stringify(result);
}

test("keys of several curves move together, up to a neighbour and the knob's limit", () => {
  const after = changed(["[[1,0],[5,1]]", '[[2,95,"linear"]]'], [[0], [0]], (model) => moveSelected(model, 9, 10));
  expect(after).toBe('[[[4,10],[5,1]],[[5,100,"linear"]]]');
});

test("no move loses a key or changes their order", () => {
  const frames = fc.uniqueArray(fc.nat(30), { minLength: 1 }).map((all) => all.sort((a, b) => a - b));
  const staysInOrder = (xs, picked, dx) => {
    const [keys] = JSON.parse(
      changed([xs.map((x) => [x, 0])], [[0, ...picked].map((at) => (at + picked.length) % xs.length)], (model) =>
        moveSelected(model, dx, 0),
      ),
    );
    return keys.length === xs.length && keys.every(([x], at) => at === 0 || x > keys[at - 1][0]);
  };
  fc.assert(fc.property(frames, fc.array(fc.nat(9)), fc.integer({ min: -40, max: 40 }), staysInOrder), { seed: 1 });
});

test("modes and slopes are written as briefly as they can be read", () => {
  const smooth = (model) => setSelectedMode(model, "smooth");
  expect(changed(['[[1,0,"linear",2],[2,true]]'], [[0, 1]], smooth)).toBe('[[[1,0],[2,true,"smooth"]]]');
  const steep = (model) => shapeSelected(model, { slopeOut: 2 });
  expect(changed(['[[1,0],[2,1,"smooth",2]]'], [[0, 1]], steep)).toBe('[[[1,0,"smooth",0,2],[2,1,"smooth",2]]]');
});

test("a curve is drawn as its segments, with a Bézier's handles a third of the way along", () => {
  const curve = plotOf(JSON.parse('[[1,1,"smooth",1],[4,4,"constant",0],[6,8]]'));
  const path = pathOf(curve, project({ x: [0, 10], y: [0, 10] }, { width: 10, height: 10 }));
  expect(path.replaceAll(".0", "")).toBe("M0 9L1 9C2 8 3 6 4 6L6 6L6 2L10 2");
});

test("a curve that overshoots its knob's limit is drawn and read as holding there", () => {
  const size = {
    keys: [
      [0, 8, "smooth", -6],
      [8, 0],
    ],
  };
  const [curve] = animatedCurves(compOf({ A: { op: "Knobs", knobs: { size } } }), catalog, ["A"]);
  expect(curve.sample(4)).toBe(0);
  const path = pathOf(curve, project({ x: [0, 8], y: [-10, 10] }, { width: 80, height: 20 }));
  expect(path).toContain("L40.0 10.0");
  expect(path).not.toContain("C");
});

test("ticks are round, and one key can be framed", () => {
  expect(ticksOf([-0.25, 0.65], 0.15)).toEqual([-0.2, 0, 0.2, 0.4, 0.6]);
  const size = { width: 400, height: 200 };
  const [left, top] = project(frameView([[1001, 5]], size), size).toPixels(1001, 5);
  expect(Math.hypot(left - 200, top - 100)).toBeLessThan(20);
});
