import { expect, test } from "vitest";
import { cameras } from "../../../../sdk/space/cameras.ts";
import { matrices4 } from "../../../../sdk/space/matrix4.ts";
import { Projection } from "../../camera.ts";
import { Sight } from "../sight.ts";
import { STOCK_ARRAYS, surfaceOf } from "../surfaces.ts";
import { Rasteriser } from "./rasteriser.ts";

const SIDE = 64;
const BACKGROUND = 0x24;
const format = { width: SIDE, height: SIDE, pixelAspect: 1 };
/** At a depth of 1 it sees from −1 to 1. */
const camera = { ...cameras.standard, focal: 1, haperture: 2 };
const sight = new Sight(camera, new Projection({ ...format, ratio: 1 }, format, { center: [32, 32], zoom: 1 }));

const floats = (key, ...values) => ({ key, bytes: new Uint8Array(Float32Array.from(values).buffer) });
const texture = (key, side, at) => ({
  key,
  size: [side, side],
  bytes: Uint8Array.from({ length: side * side * 4 }, (_, n) => at((n >> 2) % side, Math.floor(n / 4 / side))[n & 3]),
});

const rasteriser = new Rasteriser();
rasteriser.hold(
  [],
  [
    ...STOCK_ARRAYS,
    floats("card", -1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0),
    floats("uvs", 0, 0, 1, 0, 1, 1, 0, 1),
    floats("points", 0, 0, -2, Number.NaN, 0, 0, 1, 0, -4),
    texture("ramps", 64, (x, y) => [x * 4, y * 4, 0, 255]),
    texture("checks", 256, (x, y) => [((x + y) & 1) * 255, 0, 0, 255]),
    texture("red", 1, () => [255, 0, 0, 255]),
    texture("sheer blue", 1, () => [0, 0, 255, 128]),
  ],
);

function card(name, placement, projection) {
  const matrix = matrices4.compose(placement);
  const mesh = { node: name, texture: name, matrix, positions: "card", uvs: "uvs", triangles: "square's triangles" };
  return surfaceOf({ ...mesh, projection }, sight, { depth: -matrix[11], lift: 0 });
}

const drawingOf = (surfaces, marks = []) => ({
  ...format,
  scale: 1,
  toPixels: sight.toPixels,
  near: 0.1,
  far: 100,
  surfaces,
  marks,
});

/** Gives the colour at a pixel, counted from the bottom left. */
function draw(...surfaces) {
  const bytes = rasteriser.draw(drawingOf(surfaces));
  return (x, y) => [...bytes.subarray(((SIDE - 1 - y) * SIDE + x) * 4).subarray(0, 3)];
}

const near = (colour, by) => (found) => found.every((value, at) => Math.abs(value - colour[at]) <= by);
const everyPixel = Array.from({ length: SIDE * SIDE }, (_, at) => [at % SIDE, Math.floor(at / SIDE)]);

test("a floor that runs behind the eye has its texture in perspective", () => {
  const at = draw(card("ramps", { translate: [0, -1, 0], rotate: [-90, 0, 0], scaling: [8, 8, 1] }));
  for (const [x, y] of [
    [3, 2],
    [40, 16],
    [20, 24],
  ]) {
    const depth = 1 / (1 - (y + 0.5) / 32);
    const [u, v] = [((x + 0.5) / 32 - 1) * depth, depth].map((along) => (along + 8) / 16);
    expect(at(x, y)).toSatisfy(near([u * 256 - 2, v * 256 - 2, 0], 2));
  }
  expect(at(32, 40)[0]).toBe(BACKGROUND);
});

test("a far checkerboard is grey", () => {
  const at = draw(card("checks", { translate: [0, 0, -1], rotate: [0, 0, 20], scaling: [2, 2, 1] }));
  expect(everyPixel.filter((pixel) => !near([127, 0, 0], 2)(at(...pixel)))).toEqual([]);
});

test("a see-through card covers each pixel once, and only where it is in front of a card that it crosses", () => {
  const blue = card("sheer blue", { translate: [0, 0, -2], rotate: [0, 20, 0], scaling: [9, 9, 1] });
  const at = draw(blue, card("red", { translate: [0, 0, -2], scaling: [9, 9, 1] }));
  expect(everyPixel.filter(([x, y]) => !near(x < 32 ? [127, 0, 128] : [255, 0, 0], 1)(at(x, y)))).toEqual([]);
});

test("from its own camera a projection is its picture, on the side that it is asked for", () => {
  const tilted = { translate: [0, 0, -3], rotate: [20, 15, 0], scaling: [30, 30, 1] };
  const projected = (project_on, placement = tilted) =>
    draw(card("ramps", placement, { camera, format, crop: true, project_on }));
  const isPicture = (at) => everyPixel.every(([x, y]) => near([x * 4, y * 4, 0], 2)(at(x, y)));
  const mirrored = { ...tilted, scaling: [-30, 30, 1] };
  expect([projected("front"), projected("front", mirrored), projected("back")].map(isPicture)).toEqual([
    true,
    true,
    false,
  ]);
});

test("a click finds the nearest thing, and a point or a line that it only comes near", () => {
  const mark = { matrix: matrices4.identity, lift: 0, colour: 0xffffffff };
  const drawing = drawingOf(
    [card("red", { translate: [0, 0, -3], scaling: [0.5, 0.5, 1] }), card("ramps", { translate: [0, 0, -5] })],
    [
      { ...mark, kind: "points", node: "points", positions: "points" },
      { ...mark, kind: "lines", node: "line", ends: [-1, 1, -2, 1, 1, -2] },
    ],
  );
  const places = [
    [32, 32],
    [35, 35],
    [26, 32],
    [44, 32],
    [20, 19],
    [5, 60],
  ];
  expect(places.map((place) => rasteriser.pick(drawing, place))).toEqual([
    "points",
    "red",
    "ramps",
    "points",
    "line",
    undefined,
  ]);
});
