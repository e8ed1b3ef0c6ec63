import { expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { circle } from "./samples.ts";

const { open, picture } = useEngine({ threads: 1 });

const roto = (shapes, knobs = {}, { nodes = {}, inputs = {}, ...options } = {}) =>
  picture({ ...nodes, Roto: { op: "Roto", inputs, knobs: { shapes, ...knobs } } }, "Roto", options);
const polygon = (...corners) => corners.map((at) => ({ at }));
const rectangle = (x, y, r, t) => polygon([x, y], [r, y], [r, t], [x, t]);
const sum = (result) => result.planes.get("A").reduce((total, value) => total + value, 0);
const falloff = (share) => (share >= 1 ? 0 : 1 - share * share * (3 - 2 * share));
const line = (from, to) => ({
  keys: [
    [1, from, "linear"],
    [11, to],
  ],
});

function eachPixel({ box }, visit) {
  for (let y = box[1]; y < box[3]; y++) for (let x = box[0]; x < box[2]; x++) visit(x, y);
}

function worstError(result, expected) {
  let worst = 0;
  eachPixel(result, (x, y) => {
    worst = Math.max(worst, Math.abs(result.at(x, y).A - expected(x + 0.5, y + 0.5)));
  });
  return worst;
}

function distanceTo(points, x, y) {
  const distances = points.map(({ at: [ax, ay] }, at) => {
    const [ex, ey] = points[(at + 1) % points.length].at.map((value, axis) => value - [ax, ay][axis]);
    const along = Math.max(0, Math.min(1, ((x - ax) * ex + (y - ay) * ey) / (ex * ex + ey * ey)));
    return Math.hypot(x - ax - along * ex, y - ay - along * ey);
  });
  return Math.min(...distances);
}

test.each([0.4, 3, 20.3, 400])("a circle of radius %d sums to its area within 0.1%", async (radius) => {
  const result = await roto([{ points: circle(31.3, 22.8, radius) }]);
  expect(Math.abs(sum(result) / (Math.PI * radius ** 2) - 1)).toBeLessThan(0.001);
});

test("a pixel is the area covered, and the box is tight", async () => {
  const result = await roto([{ points: rectangle(2.25, 3.5, 10, 8) }]);
  expect(result).toMatchObject({ box: [2, 3, 10, 8], channels: ["A"] });
  expect([result.at(2, 3).A, result.at(2, 5).A, result.at(9, 7).A]).toEqual([0.375, 0.75, 1]);
});

test("lobes that wind opposite ways do not cancel, and an outline drawn twice does not add up", async () => {
  const bowTie = await roto([{ points: polygon([0, 0], [9, 9], [9, 0], [0, 9]) }]);
  expect([sum(bowTie), bowTie.at(4, 4).A]).toEqual([40.5, 0.5]);
  const twice = rectangle(0.5, 0.5, 4, 4);
  expect(sum(await roto([{ points: [...twice, ...twice] }]))).toBe(3.5 ** 2);
});

test.each([
  ["a concave shape", polygon([5.3, 5], [50, 8.2], [25, 20], [48, 44], [7, 40.6])],
  ["a bow tie", polygon([5.3, 5], [50, 41], [52, 6.5], [4, 44])],
])("the feather of %s follows the distance from it, with no seam", async (_, points) => {
  const hard = await roto([{ points }], {}, { box: [-20, -20, 80, 80] });
  const isInside = (x, y) => hard.at(x - 0.5, y - 0.5).A > 0.5;
  const outward = await roto([{ points, feather: 12 }]);
  expect(worstError(outward, (x, y) => (isInside(x, y) ? 1 : falloff(distanceTo(points, x, y) / 12)))).toBeLessThan(
    0.01,
  );
  const inward = await roto([{ points, feather: -12 }]);
  expect(inward.box).toEqual(hard.box);
  expect(worstError(inward, (x, y) => (isInside(x, y) ? 1 - falloff(distanceTo(points, x, y) / 12) : 0))).toBeLessThan(
    0.01,
  );
});

test("points feather their own side, and leave the others hard", async () => {
  const points = rectangle(4.5, 0, 20.3, 10).map((point) => (point.at[0] > 5 ? { ...point, feather: [10, 0] } : point));
  const result = await roto([{ points }]);
  expect(result.box).toEqual([4, 0, 31, 10]);
  expect(worstError(result, (x) => (x < 5 ? 0.5 : falloff(Math.max(0, x - 20.3) / 10)))).toBeLessThan(0.005);
});

test("a feather that grazes the outline leaves no specks", async () => {
  const points = circle(0, 0, 40).map((point) => ({ ...point, feather: [48, 14] }));
  // The circle sweeps along the feather, and holds a pixel between two moments.
  function swept(x, y) {
    const [along, across] = [(48 * x + 14 * y) / 50, (48 * y - 14 * x) / 50];
    const half = Math.sqrt(Math.max(0, 40 ** 2 - across ** 2));
    return falloff(Math.max(0, along - half) / 50) - falloff(Math.max(0, along + half) / 50);
  }
  const steps = [-0.375, -0.125, 0.125, 0.375];
  const mean = (x, y) => steps.flatMap((dx) => steps.map((dy) => swept(x + dx, y + dy))).reduce((a, b) => a + b) / 16;
  expect(worstError(await roto([{ points }]), mean)).toBeLessThan(0.15);
});

test.each([
  ["over", 0.625],
  ["stencil", 0.375],
  ["mask", 0.125],
  ["from", 0.25],
  ["max", 0.5],
])("%s combines a shape with the input as Merge does", async (operation, expected) => {
  const shapes = [{ points: rectangle(0, 0, 4, 4), opacity: 0.25, operation }];
  const result = await roto(
    shapes,
    { replace: false },
    { nodes: { In: pixels({ R: 2, A: 0.5 }) }, inputs: { in: "In" } },
  );
  expect(result.at(1, 1)).toEqual({ R: 2, A: expected });
  expect(result.at(6, 5).A).toBe(operation === "mask" ? 0 : 0.5);
});

test("replace clears only the output, and invert fills the format", async () => {
  const shapes = [{ points: rectangle(0, 0, 4, 4) }];
  const wired = { nodes: { In: pixels({ R: 2, A: 0.5 }) }, inputs: { in: "In" } };
  expect((await roto(shapes, {}, wired)).at(6, 5)).toEqual({ R: 2, A: 0 });
  expect((await roto(shapes, { output: "hold.A" }, wired)).at(1, 1)).toEqual({ R: 2, A: 0.5, "hold.A": 1 });
  expect(sum(await roto([{ ...shapes[0], invert: true }]))).toBe(64 * 48 - 16);
});

test("a shape is drawn only in its lifetime, ends included", async () => {
  const shapes = [{ points: rectangle(0, 0, 4, 4), lifetime: [2, 3] }];
  const drawn = await Promise.all([1, 2, 3, 4].map((frame) => roto(shapes, { motionblur: 4 }, { frame })));
  expect(drawn.map(sum)).toEqual([0, 16, 16, 0]);
});

test("motion blur averages the moments of an animated point", async () => {
  const shapes = [{ points: rectangle(0, 0, line(10, 90), 2) }];
  const result = await roto(shapes, { motionblur: 4, shutter: 1 }, { frame: 2 });
  expect([14, 16, 18, 20].map((x) => result.at(x, 0).A)).toEqual([1, 0.75, 0.5, 0.25]);
});

test("shapes follow the motion from the reference frame", async () => {
  const wired = {
    nodes: { Move: { op: "Transform", knobs: { translate: [line(5, 25), 0] } } },
    inputs: { motion: "Move" },
    settings: { first: 1, last: 11 },
    frame: 4,
  };
  const shapes = [{ points: rectangle(10, 0, 14, 4) }];
  expect((await roto(shapes, {}, wired)).box).toEqual([16, 0, 20, 4]);
  expect((await roto(shapes, { reference_frame: 6 }, wired)).box).toEqual([6, 0, 10, 4]);
});

test("a shape follows a Tracker, and then its new track", async () => {
  // Two dots: one goes right by 2 pixels a frame, and the other up by 1.
  const dot = (x, y) => `exp(-(pow(x - (${x}), 2) + pow(y - (${y}), 2)) / 18)`;
  const light = `${dot("14 + 2 * frame", 14)} + ${dot(46, "29 + frame")}`;
  const Black = { op: "Constant" };
  const Shot = { op: "Expression", inputs: { in: "Black" }, knobs: { expr0: light, expr1: light, expr2: light } };
  const Roto = {
    op: "Roto",
    inputs: { motion: "Tracker" },
    knobs: { shapes: [{ points: rectangle(0.5, 0.5, 4.5, 4.5) }] },
  };
  async function boxAfterTracking(at) {
    const Tracker = {
      op: "Tracker",
      inputs: { in: "Shot" },
      knobs: { points: [{ name: "a", frame: 1, at, search: 31 }] },
    };
    const settings = { first: 1, last: 4 };
    const { nodes } = await (await open({ Black, Shot, Tracker, Roto }, { settings })).execute(["Tracker"]);
    return (await picture(nodes, "Roto", { settings, frame: 4 })).box;
  }
  expect(await boxAfterTracking([16, 14])).toEqual([6, 0, 11, 5]);
  expect(await boxAfterTracking([46, 30])).toEqual([0, 3, 5, 8]);
});

test("absurd shapes are right where they are seen, and far ones draw nothing", async () => {
  const box = [0, 0, 64, 48];
  const dome = await roto([{ points: circle(32, 20.5 - 1e8, 1e8) }], {}, { box });
  expect([19, 20, 21].map((y) => dome.at(5, y).A)).toEqual([1, expect.closeTo(0.5, 1), 0]);
  expect(sum(await roto([{ points: circle(0, 0, 1e300), feather: 1e300 }], {}, { box }))).toBe(64 * 48);
  expect((await roto([{ points: circle(1e7, 0, 50), feather: 5 }, { points: [] }])).box).toEqual([0, 0, 0, 0]);
});

test("a misspelt field is an error", async () => {
  await expect(roto([{ points: [], opactiy: 1 }])).rejects.toThrow(/shapes.*opactiy/s);
});
