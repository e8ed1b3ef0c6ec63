import { describe, expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { collectWarnings } from "../../testing/files.ts";
import { around, expectField, painted, speckle } from "../../testing/filters.ts";

const { picture } = useEngine();

const [WIDTH, HEIGHT] = [160, 120];
const FRAME = [0, 0, WIDTH, HEIGHT];
const settings = { format: [WIDTH, HEIGHT] };
const plate = painted({ R: speckle, A: () => 1 }, FRAME);
const apply = (op, knobs, inputs = {}, options = {}) =>
  picture(around(op, knobs, { in: plate, ...inputs }), "Subject", { settings, ...options });

/** Gives the place in the input that a place of the result shows, read between the pixels of the ST map. */
async function originsOf(op, knobs, inputs, options) {
  const map = await apply(op, { ...knobs, output: "stmap" }, inputs, options);
  return ([x, y]) => {
    const [left, bottom] = [Math.floor(x - 0.5), Math.floor(y - 0.5)];
    const [u, v] = [x - 0.5 - left, y - 0.5 - bottom];
    const row = (name, at) => map.at(left, at)[name] * (1 - u) + map.at(left + 1, at)[name] * u;
    const value = (name) => row(name, bottom) * (1 - v) + row(name, bottom + 1) * v;
    return [value("R") * map.format.width, value("G") * map.format.height];
  };
}

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const worst = (places, miss) => Math.max(...places.map(miss));
const range = (from, to, step) =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, at) => from + at * step);
const lattice = (xs, ys) => ys.map((y) => xs.map((x) => [x, y]));
const gridOf = (rows, move = (place) => place) => rows.map((row) => row.map((place) => ({ at: move(place) })));
const pin = (from, to = from) => ({ source: [{ at: from }], target: [{ at: to }] });

const NODES = lattice([20, 45, 80, 140], [15, 50, 75, 105]);
const pull = ([x, y]) => (x === 80 && y === 50 ? [97.3, 58.6] : [x, y]);
const arch = (y, height) => [
  { at: [30, y], out: [30, height] },
  { at: [130, y], in: [-30, height] },
];
/** The Bernstein form of that curve. */
const onArch = (y, height, t) => [
  30 * (1 - t) ** 3 + 180 * t * (1 - t) ** 2 + 300 * t * t * (1 - t) + 130 * t ** 3,
  y + 3 * height * t * (1 - t),
];

const WARPS = [
  [
    "GridWarp",
    { source: gridOf(NODES), target: gridOf(NODES, pull) },
    { source: gridOf(NODES), target: gridOf(NODES) },
  ],
  [
    "SplineWarp",
    { pairs: [pin([80, 50], [97.3, 58.6]), { open: true, source: arch(85, 10) }] },
    { pairs: [pin([80, 50]), { source: arch(85, 10), target: arch(85, 10) }] },
  ],
];

describe.each(WARPS)("%s", (op, moved, still) => {
  const mapped = (knobs) => ({
    ...around(op, { ...knobs, output: "stmap" }, { in: plate }),
    Mapped: { op: "STMap", inputs: { in: "in", stmap: "Subject" } },
  });

  test("changes nothing while source and target are equal, and nor does its ST map", async () => {
    const shaking = { op: "Transform", knobs: { rotate: { expr: "frame * 7" } } };
    for (const result of [
      await apply(op, {}),
      await apply(op, { ...still, filter: "mitchell" }, { motion: shaking }, { frame: 3 }),
      await apply(op, { ...moved, amount: 0 }),
      await picture(mapped(still), "Mapped", { settings }),
    ]) {
      expectField(result, "R", speckle);
      expect(result.box).toEqual(FRAME);
    }
  });

  test("gives the same picture through its ST map", async () => {
    const [direct, result] = [await apply(op, moved), await picture(mapped(moved), "Mapped", { settings })];
    expect(direct.at(90, 55).R).not.toBe(speckle(90, 55));
    expectField(result, "R", (x, y) => direct.at(x, y).R);
    expect(result.box).toEqual(direct.box);
  });

  test.each([1, 0.4])("takes a source point to its target, by an amount of %s", async (amount) => {
    const originOf = await originsOf(op, { ...moved, amount });
    expect(distance(originOf([80 + 17.3 * amount, 50 + 8.6 * amount]), [80, 50])).toBeLessThan(0.1);
  });

  test("has no crack and no crease", async () => {
    const originOf = await originsOf(op, moved);
    const bend = ([x, y], [u, v]) => {
      const [before, here, after] = [-1, 0, 1].map((step) => originOf([x + step * u, y + step * v]));
      return distance([before[0] + after[0], before[1] + after[1]], [2 * here[0], 2 * here[1]]);
    };
    // A crack would jump by the whole move, and straight sides between the points would turn by 17.3 / 25.
    const places = lattice(range(46.5, 125.5, 1), range(30.5, 85.5, 1)).flat();
    expect(worst(places, (place) => Math.max(bend(place, [1, 0]), bend(place, [0, 1])))).toBeLessThan(0.5);
  });

  test("follows a motion, or one for the target alone", async () => {
    const slide = { op: "Transform", knobs: { translate: [{ expr: "-4 * frame" }, 0] } };
    const knobs = { ...moved, reference_frame: 1, target_reference_frame: 1 };
    const both = await originsOf(op, knobs, { motion: slide }, { frame: 3.5 });
    expect(distance(both([87.3, 58.6]), [70, 50])).toBeLessThan(0.1);
    const target = await originsOf(op, knobs, { target_motion: slide }, { frame: 3.5 });
    expect(distance(target([87.3, 58.6]), [80, 50])).toBeLessThan(0.1);
  });

  test("morphs: the features of both pictures meet on the way", async () => {
    const from = (cx, cy) => painted({ R: (x) => x + 0.5 - cx, G: (_, y) => y + 0.5 - cy }, FRAME);
    const inputs = { in: from(80, 50), morph: from(97.3, 58.6) };
    // This amount puts the point on the centre of pixel (88, 54), to within 0.3.
    for (const dissolve of [0, 1]) {
      const { R, G } = (await apply(op, { ...moved, amount: 0.5, dissolve, filter: "linear" }, inputs)).at(88, 54);
      expect(Math.hypot(R, G)).toBeLessThan(0.5);
    }
    const flat = { in: painted({ R: () => 1 }, FRAME), morph: painted({ R: () => 3 }, FRAME) };
    expect((await apply(op, { ...moved, amount: 0.25 }, flat)).at(88, 54).R).toBeCloseTo(1.5, 5);
  });
});

const affine = ([x, y]) => [0.8 * x - 0.2 * y + 30, 0.15 * x + 0.7 * y + 5];
const shrink = ([x, y]) => [60 + x / 4.3, 40 + y / 4.3];
const CORNERS = lattice([0, WIDTH], [0, HEIGHT]);
const knobsFor = {
  GridWarp: (nodes, move) => ({ source: gridOf(nodes), target: gridOf(nodes, move) }),
  SplineWarp: (nodes, move) => ({ pairs: nodes.flat().map((at) => pin(at, move(at))), hold_edges: false }),
};

test.each(Object.keys(knobsFor))("%s gives an affine move exactly, and shrinks without aliasing", async (op) => {
  const originOf = await originsOf(op, knobsFor[op](NODES, affine));
  const places = lattice(range(22, 138, 5), range(17, 103, 5)).flat();
  expect(worst(places, (place) => distance(originOf(affine(place)), place))).toBeLessThan(0.002);

  const stripes = painted({ R: (x, y) => (x + y) % 2 }, FRAME);
  expectField(await apply(op, knobsFor[op](CORNERS, shrink), { in: stripes }), "R", () => 0.5, 0.01, [63, 43, 94, 64]);
});

test("GridWarp takes each line to its own, and leaves all outside a still border alone", async () => {
  const target = [arch(20, 0), arch(60, 30), arch(100, 0)];
  const asGrid = (rows) =>
    rows.map(([a, b]) => [
      { at: a.at, right: a.out },
      { at: b.at, left: b.in },
    ]);
  const knobs = { source: asGrid(target.with(1, arch(60, -10))), target: asGrid(target) };
  const originOf = await originsOf("GridWarp", knobs);
  expect(worst(range(0.02, 0.98, 0.02), (t) => distance(originOf(onArch(60, 30, t)), onArch(60, -10, t)))).toBeLessThan(
    0.1,
  );
  const result = await apply("GridWarp", knobs);
  for (const box of [
    [0, 0, 160, 20],
    [0, 100, 160, 120],
    [0, 0, 30, 120],
    [130, 0, 160, 120],
  ])
    expectField(result, "R", speckle, 0, box);
});

test("GridWarp's box grows to hold what it pushes out of the format", async () => {
  const result = await apply(
    "GridWarp",
    { target: gridOf(CORNERS, ([x, y]) => [x + 25, y]) },
    {},
    { box: [0, 0, 185, 120] },
  );
  expect(result.box[2]).toBeGreaterThanOrEqual(185);
  expectField(result, "R", (x, y) => (x < 25 ? 0 : speckle(x - 25, y)), 1e-3);
});

test.each([
  ["closes", 30, 4],
  ["opens", 4, 30],
])("SplineWarp %s an eye along the whole of both lids, and holds the edges", async (_, from, to) => {
  const pairs = [1, -1].map((way) => ({ open: true, source: arch(60, way * from), target: arch(60, way * to) }));
  const { warnings, onEvent } = collectWarnings();
  const originOf = await originsOf("SplineWarp", { pairs }, {}, { onEvent });
  // A miss is measured on the side that is squeezed, as the map's pixels cannot resolve more.
  const squeeze = Math.max(1, from / to);
  const miss = (t) => distance(originOf(onArch(60, to, t)), onArch(60, from, t)) / squeeze;
  expect(worst(range(0.1, 0.9, 0.01), miss)).toBeLessThan(0.15);
  expect(worst(range(1, 119, 2), (y) => distance(originOf([0.5, y]), [0.5, y]))).toBeLessThan(0.25);
  expect(warnings).toEqual([]);
});

test("SplineWarp bends evenly on the screen, whatever the pixel aspect", async () => {
  const options = { settings: { format: [60, 120, 2] } };
  const inputs = { in: painted({ R: speckle }, [0, 0, 60, 120]) };
  const across = await originsOf("SplineWarp", { pairs: [pin([30, 60], [36, 60])] }, inputs, options);
  const up = await originsOf("SplineWarp", { pairs: [pin([30, 60], [30, 72])] }, inputs, options);
  expect(2 * (36 - across([36, 90])[0])).toBeCloseTo(72 - up([45, 72])[1], 1);
});

test("SplineWarp does not stretch the picture wildly to fit pins that are nearly in line", async () => {
  const pairs = [pin([20, 60]), pin([80, 60.5], [80, 68]), pin([140, 60])];
  const originOf = await originsOf("SplineWarp", { pairs, hold_edges: false });
  expect(distance(originOf([80, 68]), [80, 60.5])).toBeLessThan(0.1);
  expect(worst(lattice([10, 80, 150], [10, 110]).flat(), (place) => distance(originOf(place), place))).toBeLessThan(15);
});

test("SplineWarp names the pins that contradict each other, and passes over one that is off", async () => {
  const pairs = [pin([70, 60], [90, 60]), { name: "Back", ...pin([90, 60], [70, 60]) }];
  const { warnings, onEvent } = collectWarnings();
  await apply("SplineWarp", { pairs }, {}, { onEvent });
  expect(JSON.stringify(warnings)).toContain("does not land exactly on Back");
  const originOf = await originsOf("SplineWarp", { pairs: pairs.with(0, { ...pairs[0], enabled: false }) });
  expect(distance(originOf([70, 60]), [90, 60])).toBeLessThan(0.1);
});

test.each([
  ["GridWarp", { source: gridOf(NODES), target: gridOf(CORNERS) }, /2 columns and 2 rows, but the source has 4/],
  ["GridWarp", { source: gridOf([NODES[0], CORNERS[1]]) }, /rows 1 and 2 need as many points, but have 4 and 2/],
  ["GridWarp", { target: gridOf([NODES[0]]) }, /needs 2 to 65 of each/],
  ["SplineWarp", { pairs: [{ source: arch(1, 1), target: [] }] }, /of Pair1 need as many points, but have 2 and 0/],
  ["SplineWarp", { pairs: Array(601).fill(pin([1, 1])) }, /601 points, and the limit is 600/],
])("%s refuses knobs that do not fit: %#", async (op, knobs, message) => {
  await expect(apply(op, knobs)).rejects.toThrow(message);
});
