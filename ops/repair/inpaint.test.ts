import { expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { around, expectField, painted, speckle, tabulate } from "../../testing/filters.ts";

const { picture } = useEngine();

const FRAME = [0, 0, 128, 96];
const settings = { format: [128, 96] };
const inpaint = (knobs, fields, matte) =>
  picture(around("Inpaint", knobs, { in: painted(fields, FRAME), matte: painted({ A: matte }, FRAME) }), "Subject", {
    settings,
  });

const disc = (centreX, centreY, radius) => (x, y) => Number(Math.hypot(x - centreX, y - centreY) < radius);
const spoilt = (field, matte, by) => (x, y) => (matte(x, y) > 0 ? by : field(x, y));
const gradient = (x, y) => x / 160 + y / 480;

test.each([
  ["in the middle", disc(60, 50, 30)],
  ["at the edge", disc(0, 40, 35)],
  ["in a corner", (x, y) => Number(x > 80 && y > 60)],
  ["along a wire and at specks", (x, y) => Number(Math.abs(x - y) < 2 || speckle(x, y) < 0.01)],
])("smooth continues a plain gradient through a hole %s, whatever it hides", async (_, matte) => {
  const fields = { R: spoilt(gradient, matte, NaN), G: spoilt(() => 40, matte, 1e30), A: () => 1 };
  const result = await inpaint({}, fields, matte);
  expectField(result, "R", gradient, 1e-4);
  expectField(result, "G", () => 40, 1e-3);
  expectField(result, "A", () => 1);
});

test("smooth leaves no halo beside a highlight, and no rays of grain", async () => {
  const [matte, lamp] = [disc(60, 50, 25), disc(96, 50, 4)];
  const result = await inpaint({}, { R: (x, y) => 0.2 + 100 * lamp(x, y), G: speckle }, matte);
  expectField(result, "R", () => 0.2, 0.004, [45, 35, 75, 65]);
  // The grain's deviation is 0.29.
  expectField(result, "G", () => 0.5, 0.07, [50, 40, 70, 60]);
});

test.each(["smooth", "texture"])("%s mixes by a soft matte, and keeps every bit where it is 0 or NaN", async (mode) => {
  const hole = disc(60, 50, 20);
  const matte = (x, y) => (x === 5 ? NaN : hole(x, y) * (x < 60 ? 0.25 : 3));
  const R = (x, y) => (x === 38 && y === 50 ? Infinity : 1 + 4 * hole(x, y));
  const result = await inpaint({ mode }, { R, G: speckle, id: (x) => x }, matte);
  const mixed = (x, y) => (hole(x, y) ? (x < 60 ? 4 : 1) : R(x, y));
  expectField(result, "R", mixed, 1e-5);
  expectField(result, "G", (x, y) => (hole(x, y) ? result.at(x, y).G : speckle(x, y)));
  expectField(result, "id", (x) => x);
});

const bricks = (x, y) => (y % 10 < 2 || (x + 9 * Math.floor(y / 10)) % 18 < 2 ? 0.1 : 0.7);

test.each([
  ["in the middle", disc(60, 50, 18), 1],
  ["at the edge, in HDR", disc(0, 40, 20), 5000],
  ["at several places", (x, y) => disc(20, 20, 7)(x, y) + disc(100, 70, 9)(x, y) + disc(40, 24, 4)(x, y), 1],
])("texture rebuilds a wall of bricks %s, whatever the matte hides", async (_, matte, gain) => {
  const wall = (x, y) => gain * bricks(x, y);
  const fields = { R: spoilt(wall, matte, NaN), G: spoilt(wall, matte, 1e30), "mirror.R": (x, y) => -wall(x, y) };
  const result = await inpaint({ mode: "texture" }, fields, matte);
  for (const name of ["R", "G"]) expectField(result, name, wall, 1e-4 * gain);
  expectField(result, "mirror.R", (x, y) => -wall(x, y), 1e-4 * gain);
});

test("texture leaves no step in tone where pieces from either side of a gradient meet", async () => {
  const sky = (x) => (0.5 + x / 200) ** 2;
  expectField(await inpaint({ mode: "texture" }, { R: sky }, disc(64, 48, 36)), "R", sky, 0.03);
});

test("texture fills smoothly when no whole patch is left to copy", async () => {
  const matte = (x, y) => Number(x % 6 < 3 && y % 6 < 3);
  expectField(await inpaint({ mode: "texture" }, { R: spoilt(() => 0.3, matte, 9) }, matte), "R", () => 0.3, 1e-5);
});

/** Blobs a few pixels wide that never repeat, so that any other choice of patches shows. */
const rock = (x, y) => 0.1 + 0.4 * speckle(x >> 2, y >> 2) + 0.3 * speckle(99 + Math.floor(x / 7), Math.floor(y / 5));
const GRAIN = 0.06;
const grainy = (field, frame) => (x, y) => field(x, y) + GRAIN * (speckle(x + 200 * frame, y) - 0.5);

/** Fills a shot in which each frame has its own picture and matte, and gives the result at each. */
async function inpaintShot(shot, knobs = {}) {
  const nodes = { Subject: { op: "Inpaint", knobs: { mode: "texture", ...knobs }, inputs: { in: "G", matte: "A" } } };
  for (const [index, channel] of ["G", "A"].entries()) {
    const inputs = {};
    for (const [at, fields] of shot.entries()) {
      nodes[`${channel}${at}`] = painted({ [channel]: fields[index] }, FRAME);
      inputs[`in${at}`] = `${channel}${at}`;
    }
    nodes[channel] = { op: "Switch", knobs: { which: { expr: "frame - 1" } }, inputs };
  }
  const results = [];
  for (let frame = shot.length; frame >= 1; frame--) {
    results.unshift(await picture(nodes, "Subject", { settings: { ...settings, first: 1, last: shot.length }, frame }));
  }
  return results;
}

const HOLE = disc(50, 50, 16);
const INSIDE = [40, 40, 60, 60];
const like =
  (result, across = 0) =>
  (x, y) =>
    result.at(x - across, y).G;

test("on a still shot, only the grain in the fill changes, even if the matte wobbles", async () => {
  const mattes = [HOLE, HOLE, disc(51, 49, 17)];
  const [first, ...others] = await inpaintShot(mattes.map((matte, at) => [grainy(rock, at), matte]));
  for (const other of others) {
    expectField(other, "G", like(first), 2 * GRAIN, INSIDE);
    const changes = tabulate((x, y) => Math.abs(other.at(x, y).G - first.at(x, y).G), INSIDE);
    // Two grains differ by a third of their range on average, so it is neither frozen nor blurred.
    expect(changes.reduce((sum, change) => sum + change) / changes.length / (GRAIN / 3)).toBeCloseTo(1, 0);
  }
});

test("a matte that starts after the reference frame is steady too", async () => {
  const [, second, third] = await inpaintShot([() => 0, HOLE, HOLE].map((matte, at) => [grainy(rock, at), matte]));
  expectField(third, "G", like(second), 2 * GRAIN, INSIDE);
});

test("on a pan, the fill travels with its matte", async () => {
  const moved = (field) => (x, y) => field(x - 5, y);
  const [first, second] = await inpaintShot([
    [grainy(rock, 0), HOLE],
    [grainy(moved(rock), 1), moved(HOLE)],
  ]);
  expectField(second, "G", like(first, 5), 2 * GRAIN, [45, 40, 65, 60]);
});

test("what comes into view later is not copied into the hole, and after a cut patches are chosen anew", async () => {
  const stripes = (x, y) => ((x + y) % 32 < 16 ? 0.01 : 1);
  const crowded = (x, y) => (x > 84 ? 3 : rock(x, y));
  const [, second, third] = await inpaintShot([rock, crowded, stripes].map((field) => [field, disc(44, 50, 16)]));
  expectField(second, "G", () => 0.45, 0.45, [28, 34, 60, 66]);
  expectField(third, "G", stripes, 0.06);
});
