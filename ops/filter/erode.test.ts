import { expect, test } from "vitest";
import { boxes } from "../../sdk/box.ts";
import { useEngine } from "../../testing/engine.ts";
import { around, expectField, painted, tabulate } from "../../testing/filters.ts";

const { picture } = useEngine({ threads: 1 });
const unit = (value) => Math.min(1, Math.max(0, value));
const total = (values) => values.reduce((sum, value) => sum + value, 0);

function erode(size, field, box, { edges = "repeat", aspect = 1, shown = box } = {}) {
  const nodes = around("Erode", { size, channels: "alpha" }, { in: painted({ A: field }, box, edges) });
  return picture(nodes, "Subject", { box: shown, settings: { format: [64, 48, aspect] } });
}

test.each([
  [0.25, 0],
  [-0.6, 30],
  [2.5, 45],
  [-5.9, 77],
  [6.1, 22],
  [-13.3, 200],
])("a size of %d moves a soft edge at %d° that far, and keeps its slope", async (size, degrees) => {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const ramp = (by) => (x, y) => (x * cos + y * sin - by) / 100;
  const eroded = await erode(size, ramp(0), [-20, -20, 20, 20]);
  const pixels = Math.abs(size) > 6 ? 0.2 : 0.03;
  expectField(eroded, "A", ramp(size), pixels / 100, [-3, -3, 3, 3]);
});

test("a hard edge moves by a fraction of a pixel, and solid stays exactly solid", async () => {
  const step = (x) => Number(x < 5);
  const row = async (size) => [...(await erode(size, step, [0, 0, 8, 1])).planes.get("A")];
  expect(await row(1.25)).toEqual([1, 1, 1, 0.75, 0, 0, 0, 0]);
  expect(await row(-0.5)).toEqual([1, 1, 1, 1, 1, 0.5, 0, 0]);
  expect(await row(0)).toEqual([1, 1, 1, 1, 1, 0, 0, 0]);
  expect(await row(2000)).toEqual(Array(8).fill(0));
});

test.each([
  [3.4, 1],
  [9, 1],
  [27.5, 1],
  [120, 1],
  [40, 2],
])("a spot grown by %d at a pixel aspect of %d is a disc of its own brightness", async (size, aspect) => {
  const disc = (radius) => (x, y) => 0.5 * unit(radius + 0.5 - Math.hypot(x * aspect, y));
  const shown = boxes.grow([0, 0, 1, 1], Math.ceil(size) + 9);
  const grown = await erode(-size, disc(6), [-8, -8, 8, 8], { edges: "black", aspect, shown });
  const distances = tabulate((x, y) => Math.hypot(x * aspect, y) - size - 6, shown);
  const alpha = grown.planes.get("A");
  const strays = distances.filter((beyond, at) => alpha[at] > 0.25 !== beyond < 0).map(Math.abs);
  expect(Math.max(0, ...strays)).toBeLessThan(aspect * (0.4 + 0.004 * size));
  expect(new Set(alpha.filter((_, at) => distances[at] < -2 * aspect))).toEqual(new Set([0.5]));
  const radius = Math.sqrt((2 * total(alpha) * aspect) / Math.PI);
  expect(Math.abs(radius - size - 6)).toBeLessThan(0.25 * aspect);
});

test("the frame's edges move in only if they are black, and NaN is passed over", async () => {
  const solid = (x, y) => (x === 20 && y === 20 ? NaN : 1);
  const box = [0, 0, 40, 40];
  expectField(await erode(11.5, solid, box), "A", () => 1);
  const cut = await erode(3, solid, box, { edges: "black" });
  expect([2, 3, 20].map((x) => cut.at(x, 20).A)).toEqual([0, 1, 1]);
});
