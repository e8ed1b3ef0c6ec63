import { Motion } from "bipack/sdk";
import { expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";

const { open, picture } = useEngine();

const noise = pixels({ R: Array.from({ length: 101 }, (_, index) => ((index * 37) % 101) / 64), A: 1 });
const corners = (side, points) => Object.fromEntries(points.map((point, index) => [`${side}${index + 1}`, point]));
const QUAD = [
  [5.3, 2],
  [60, 9.1],
  [51, 40],
  [-3, 45.7],
];
const chain = (source, ...steps) =>
  Object.fromEntries([
    ["N0", source],
    ...steps.map(([op, knobs], index) => [`N${index + 1}`, { op, knobs, inputs: { in: `N${index}` } }]),
  ]);
const after = (source, ...steps) => picture(chain(source, ...steps), `N${steps.length}`);

test("CornerPin puts a ramp in perspective", async () => {
  // (x, y) / (1 + x / 64) takes the format to these corners, so x = x′ / (1 − x′ / 64).
  const ramp = pixels({ R: Array.from({ length: 64 }, (_, x) => x + 0.5) });
  const result = await after(ramp, ["CornerPin", { to2: [32, 0], to3: [32, 24], filter: "impulse" }]);
  for (const x of [3, 12, 25]) expect(result.at(x, 4).R).toBe(Math.floor((x + 0.5) / (1 - (x + 0.5) / 64)) + 0.5);
  expect([result.at(30, 22).R > 0, result.at(30, 27).R]).toEqual([true, 0]);
  expect(result).toMatchObject({ format: { width: 64, height: 48 }, channels: ["R"], edges: "black" });
});

test.each([
  ["swapped corners", corners("from", QUAD)],
  ["invert", { ...corners("to", QUAD), invert: true, filter: "mitchell" }],
])("CornerPin, undone by %s, changes nothing", async (_, undo) => {
  const { box, planes } = await after(noise);
  expect(await after(noise, ["CornerPin", corners("to", QUAD)], ["CornerPin", undo])).toMatchObject({ box, planes });
});

test("CornerPin, Mirror and Transform sample once", async () => {
  const nudged = corners("to", [
    [0.5, 0],
    [64.5, 0],
    [64.5, 48],
    [0.5, 48],
  ]);
  const run = await after(
    noise,
    ["CornerPin", nudged],
    ["Mirror", { flop: true }],
    ["Transform", { translate: [0.5, 0] }],
  );
  expect(run.planes).toEqual((await after(noise, ["Mirror", { flop: true }])).planes);
});

test.each([
  [
    [
      [0, 0],
      [10.1, 10.1],
      [20.7, 20.7],
      [0, 48],
    ],
  ],
  [
    [
      [7, 7],
      [7, 7],
      [7, 7],
      [7, 7],
    ],
  ],
])("a flat CornerPin, %j, is empty", async (points) => {
  expect((await after(noise, ["CornerPin", corners("to", points)])).box).toEqual([0, 0, 0, 0]);
});

test("Mirror turns about the format's middle, and Position moves by whole pixels", async () => {
  const pair = pixels({ R: [1, 2] }, { box: [3, 5, 5, 6] });
  const flopped = await after(pair, ["Mirror", { flop: true }]);
  expect([flopped.box, flopped.at(60, 5).R, flopped.at(59, 5).R]).toEqual([[59, 5, 61, 6], 1, 2]);
  const flipped = await after(pair, ["Mirror", { flip: true }]);
  expect([flipped.box, flipped.at(3, 42).R]).toEqual([[3, 42, 5, 43], 1]);
  const moved = await after(pair, ["Position", { translate: [1.6, -2.2] }]);
  expect([moved.box, moved.at(5, 3).R, moved.at(6, 3).R]).toEqual([[5, 3, 7, 4], 1, 2]);
  expect(moved.format).toMatchObject({ width: 64, height: 48 });
});

test("Transform and CornerPin give their matrices as Motion", async () => {
  const nodes = chain(
    noise,
    ["Transform", { translate: [{ expr: "frame * 2" }, 1] }],
    ["CornerPin", corners("to", QUAD)],
  );
  const project = await open(nodes, { settings: { first: 3, last: 5 } });
  const slide = (await project.inspect("N1", { as: Motion.id })).value;
  expect(slide.frames.map(({ frame, matrix }) => [frame, matrix[2], matrix[5]])).toEqual([
    [3, 6, 1],
    [4, 8, 1],
    [5, 10, 1],
  ]);

  const m = (await project.inspect("N2", { as: Motion.id })).value.frames[1].matrix;
  const landed = [
    [0, 0],
    [64, 0],
    [64, 48],
    [0, 48],
  ].map(([x, y]) => [0, 3].map((row) => (m[row] * x + m[row + 1] * y + m[row + 2]) / (m[6] * x + m[7] * y + m[8])));
  expect(landed).toEqual(QUAD.map((point) => point.map((value) => expect.closeTo(value, 9))));
});
