import { expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";

const { picture } = useEngine({ threads: 1 });

const FORMAT = [0, 0, 64, 48];
const roto = (shape, settings) =>
  picture({ Roto: { op: "Roto", knobs: { shapes: [shape] } } }, "Roto", { box: FORMAT, settings });
const through = (...places) => places.map((at) => ({ at }));
const sum = (result) => result.planes.get("A").reduce((total, value) => total + value, 0);
const falloff = (share) => (share >= 1 ? 0 : 1 - share * share * (3 - 2 * share));

function worstError(result, expected) {
  const errors = result.planes
    .get("A")
    .map((value, at) => Math.abs(value - expected((at % 64) + 0.5, (at >> 6) + 0.5)));
  return Math.max(...errors);
}

/** Places along a uniform cubic B-spline, from its basis functions. */
function bSpline(controls, count = 100) {
  const basis = (t) => [(1 - t) ** 3, 3 * t ** 3 - 6 * t * t + 4, -3 * t ** 3 + 3 * t * t + 3 * t + 1, t ** 3];
  const placeAt = (side, t) =>
    [0, 1].map((axis) => basis(t).reduce((all, weight, at) => all + (weight * controls[side + at][axis]) / 6, 0));
  return controls
    .slice(3)
    .flatMap((_, side) => Array.from({ length: count + 1 }, (_, at) => placeAt(side, at / count)));
}

/** How far a place lies outside discs of `[x, y, radius]`. */
const gapTo = (discs) => (x, y) =>
  discs.reduce((least, [a, b, radius]) => Math.min(least, Math.sqrt((x - a) ** 2 + (y - b) ** 2) - radius), Infinity);

// biome-ignore format: a list.
const CONTROLS = [[6, 8], [50, 4], [30, 22], [58, 44], [10, 38]];

test("a B-spline fills the curve that its basis functions give", async () => {
  const outline = through(...bSpline([...CONTROLS, ...CONTROLS.slice(0, 3)]));
  const expected = await roto({ points: outline });
  const result = await roto({ type: "bspline", points: through(...CONTROLS) });
  expect(sum(result)).toBeGreaterThan(500);
  expect(worstError(result, (x, y) => expected.at(x - 0.5, y - 0.5).A)).toBeLessThan(0.02);
});

test("a B-spline whose points are all cusps is their polygon", async () => {
  const points = through([4, 4], [14, 4], [14, 9], [4, 9]).map((point) => ({ ...point, cusp: 1 }));
  expect(sum(await roto({ type: "bspline", points }))).toBe(50);
});

test.each([
  ["a line", { points: through([10.3, 12], [40.3, 28]), width: 7 }, 34 * 7 + Math.PI * 3.5 ** 2],
  ["a hair", { points: through([10.3, 12], [40.3, 28]), width: 0.2 }, 34 * 0.2 + Math.PI * 0.1 ** 2],
  ["a dot", { points: through([20, 20]), width: 9 }, Math.PI * 4.5 ** 2],
  ["a line that turns straight back", { points: through([10, 20], [40, 20], [20, 20]) }, 300 + Math.PI * 25],
  ["a scaled line", { points: through([5, 10], [25, 10]), width: 3, transform: { scale: [2, 2] } }, 240 + Math.PI * 9],
  ["no width", { points: through([5, 10], [25, 10]), width: 0, feather: 4 }, 0],
  ["no points", { points: [] }, 0],
])("an open spline covers its area: %s", async (_, shape, area) => {
  expect(Math.abs(sum(await roto({ ...shape, open: true })) - area)).toBeLessThanOrEqual(area * 0.002);
});

test("an open spline is as wide on screen whichever way it runs", async () => {
  const result = await roto({ open: true, width: 8, points: through([20, 20]) }, { format: [64, 48, 2] });
  expect(sum(result) / (Math.PI * 2 * 4)).toBeCloseTo(1, 2);
});

const along = ([x, y, radius], [toX, toY, toRadius]) =>
  Array.from({ length: 201 }, (_, at) => [
    x + ((toX - x) * at) / 200,
    y + ((toY - y) * at) / 200,
    radius + ((toRadius - radius) * at) / 200,
  ]);
// biome-ignore format: a list.
const ZIGZAG = [[10, 10, 5], [50, 14, 1], [14, 20, 4], [17, 22, 6], [30, 4, 0]];
// biome-ignore format: a list.
const LOOP = [[8, 10], [70, 40], [30, 44], [28, 38], [54, 8]];

test.each([
  [
    "a tapered zigzag that crosses itself",
    { width: 2, points: ZIGZAG.map(([x, y, width]) => ({ at: [x, y], width })) },
    ZIGZAG.slice(1).flatMap((to, at) => along(ZIGZAG[at], to)),
  ],
  [
    "a B-spline that bends more tightly than it is wide",
    { type: "bspline", width: 9, points: through(...LOOP) },
    bSpline([[-54, -20], ...LOOP, [80, -22]], 200).map((place) => [...place, 4.5]),
  ],
])("an open spline and its feather follow the distance from the curve: %s", async (_, shape, discs) => {
  const gap = gapTo(discs);
  const soft = await roto({ ...shape, open: true, feather: 8 });
  expect(worstError(soft, (x, y) => falloff(Math.max(0, gap(x, y)) / 8))).toBeLessThan(0.02);
  const hard = await roto({ ...shape, open: true });
  const whole = (x, y) => (Math.abs(gap(x, y)) > 0.75 ? Number(gap(x, y) < 0) : hard.at(x - 0.5, y - 0.5).A);
  expect(worstError(hard, whole)).toBe(0);
});

test("absurd lines are right where they are seen", async () => {
  const across = through([-1e9, 20], [1e9, 20]);
  expect(sum(await roto({ open: true, width: 4, points: across }))).toBeCloseTo(64 * 4, 2);
  expect(sum(await roto({ open: true, width: 1e300, feather: 5, points: through([1, 1], [9, 9]) }))).toBe(64 * 48);
  expect(sum(await roto({ open: true, points: across, transform: { scale: [0, 0] } }))).toBe(0);
});
