import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { corpus } from "../../testing/corpus.ts";
import { useEngine } from "../../testing/engine.ts";
import { around, painted, speckle, tabulate } from "../../testing/filters.ts";

const { picture, open } = useEngine({ threads: 1 });

/** With a cache of its own. */
const other = useEngine({ threads: 1 });

const BALL = corpus("exr", "Beachball", "singlepart.0002.exr");
const BOX = [0, 0, 96, 72];
const settings = { format: [96, 72] };
const ramp = (value) => Math.min(1, Math.max(0, value));

/** A textured disc at the middle of the format, with an edge that is a pixel and a half wide. */
const alphaAt = (x, y) => ramp((20 - Math.hypot(x, y)) / 1.5 + 0.5);
const redAt = (x, y) => alphaAt(x, y) * (0.6 + 0.3 * Math.sin(x / 2.5) * Math.cos(y / 3));

/** A field of the disc at a time, as it moves by (u, v), turns by `turn` radians and grows by `zoom` in each frame. */
const moved =
  (field, { u = 0, v = 0, turn = 0, zoom = 0 }, time) =>
  (column, row) => {
    const [x, y] = [column - 48 - u * time, row - 36 - v * time];
    const [cos, sin, size] = [Math.cos(turn * time), Math.sin(turn * time), 1 + zoom * time];
    return field((x * cos + y * sin) / size, (y * cos - x * sin) / size);
  };
const velocityOf = ({ u = 0, v = 0, turn = 0, zoom = 0 }) => [
  (x, y) => u + zoom * (x - 48) - turn * (y - 36),
  (x, y) => v + zoom * (y - 36) + turn * (x - 48),
];

const MOMENTS = Array.from({ length: 64 }, (_, at) => 0.5 * ((at + 0.5) / 64 - 0.5));
const meanOver = (fieldAt) => {
  const fields = MOMENTS.map(fieldAt);
  return tabulate((x, y) => fields.reduce((sum, field) => sum + field(x, y), 0) / 64, BOX);
};
const sum = (values) => values.reduce((total, value) => total + value, 0);
const worst = (actual, truth) => Math.max(...actual.map((value, at) => Math.abs(value - truth[at])));

async function blurred(fields, knobs = {}, edges = "black") {
  const nodes = around("VectorBlur", knobs, { in: painted(fields, BOX, edges) });
  return (await picture(nodes, "Subject", { settings, box: BOX })).planes;
}

/** How a renderer leaves the vectors where the element does not cover the pixel. */
const FALLOFFS = { solid: (alpha) => Number(alpha > 0), premultiplied: (alpha) => alpha, everywhere: () => 1 };

function element(move, falloff = "solid") {
  const [A, R] = [moved(alphaAt, move, 0), moved(redAt, move, 0)];
  const [u, v] = velocityOf(move).map((part) => (x, y) => part(x, y) * FALLOFFS[falloff](A(x, y)));
  return { R, A, "forward.u": u, "forward.v": v };
}

// The last number is the most that one pixel may be off. It is higher where Transform's own resampling softens an
// outline that the move runs along, as that of a true diagonal or a spin, and for a streak of one pixel.
test.each([
  [{ u: 40 }, "solid", 0.02],
  [{ u: 31, v: -17 }, "premultiplied", 0.02],
  [{ u: -9, v: 44 }, "everywhere", 0.02],
  [{ u: 8, v: 3 }, "solid", 0.02],
  [{ u: 30, v: 8, turn: 0.1, zoom: 0.02 }, "solid", 0.02],
  [{ u: 24, v: 24 }, "solid", 0.05],
  [{ u: 2, v: 1.3 }, "solid", 0.05],
  [{ turn: 0.3 }, "solid", 0.05],
])("an element that moves by %j, with %s vectors, matches the mean of 64 moments", async (move, falloff, limit) => {
  const planes = await blurred(element(move, falloff));
  const { u = 0, v = 0, turn = 0, zoom = 0 } = move;
  const over = (rate, start = 0) => ({ expr: `${start} + (frame - 1) * ${rate}` });
  const knobs = { translate: [over(u), over(v)], rotate: over((turn * 180) / Math.PI), scale: over(zoom, 1) };
  const shutter = { center: [48.5, 36.5], motionblur: 64 };
  const nodes = around("Transform", { ...knobs, ...shutter }, { in: painted(element(move), BOX, "black") });
  const moments = (await picture(nodes, "Subject", { settings, box: BOX, frame: 1, channels: ["R", "A"] })).planes;
  for (const [channel, field] of Object.entries({ R: redAt, A: alphaAt })) {
    const truth = meanOver((time) => moved(field, move, time));
    expect(worst(planes.get(channel), moments.get(channel))).toBeLessThan(limit);
    expect(sum(planes.get(channel).map((value, at) => Math.abs(value - truth[at]))) / sum(truth)).toBeLessThan(0.02);
    expect(sum(planes.get(channel)) / sum(truth)).toBeCloseTo(1, 2);
  }
});

test.each([
  ["in front of", 5, "depth"],
  ["behind", 20, "depth"],
  ["in front of", 20, "1/z"],
])("a disc passes %s a still wall, at depth %d by %s", async (order, z, math) => {
  const move = { u: 40 };
  const isWall = (x) => x >= 72;
  const disc = (time) => moved((x, y) => Number(Math.hypot(x, y) < 20), move, time);
  const scene = (time) => {
    const covers = disc(time);
    return (x, y) => (isWall(x) && order === "behind" ? 0.5 : covers(x, y) ? 1 : isWall(x) ? 0.5 : 0.25);
  };
  const isDisc = disc(0);
  const Z = (x, y) => (isDisc(x, y) ? z : isWall(x) ? 10 : 0);
  const planes = await blurred(
    { R: scene(0), Z, "forward.u": (x, y) => 40 * isDisc(x, y), "forward.v": () => 0 },
    { math },
    "repeat",
  );
  // The disc has whole pixels, so its outline is up to half a pixel off, which is 1/40 of the streak.
  const truth = meanOver(scene);
  const rightOfMiddle = (values) => values.filter((_, at) => at % 96 >= 68 || at % 96 < 38);
  expect(worst(rightOfMiddle(planes.get("R")), rightOfMiddle(truth))).toBeLessThan(0.04);
  expect(planes.get("Z")).toEqual(tabulate(Z, BOX));
});

test("a solid plate stays solid however its vectors tear, and what is still is untouched", async () => {
  const R = (x, y) => redAt(x - 48, y - 36);
  const u = (x, y) => (x < 60 ? 0 : 9 * Math.sin(y) + x / 9);
  const planes = await blurred(
    { R, A: () => 1, "forward.u": u, "forward.v": (x, y) => (x < 60 ? Number.NaN : u(x, y / 3)) },
    {},
    "repeat",
  );
  expect(
    worst(
      planes.get("A"),
      tabulate(() => 1, BOX),
    ),
  ).toBeLessThan(1e-6);
  const still = (values) => values.filter((_, at) => at % 96 < 54);
  expect(still(planes.get("R"))).toEqual(still(tabulate(R, BOX)));
});

test.each([
  ["arnold", { "motionvector.R": 10, "motionvector.G": -4 }],
  ["cycles", { "View.Vector.X": -18, "View.Vector.Y": 8, "View.Vector.Z": -22, "View.Vector.W": 8 }],
  ["vray", { "VRayVelocity.R": 10.5, "VRayVelocity.G": -3.5, "VRayVelocity.B": 7 }],
])("the preset %s finds its layer, and reads a move of (20, -8)", async (preset, stored) => {
  const { R, A, ...forward } = element({ u: 20, v: -8 }, "everywhere");
  const layer = Object.fromEntries(Object.entries(stored).map(([name, value]) => [name, () => value]));
  expect((await blurred({ R, A, ...layer }, { preset })).get("R")).toEqual(
    (await blurred({ R, A, ...forward })).get("R"),
  );
});

test("a region gives the same pixels as the whole, across even and uneven motion", async () => {
  const u = (x, y) => (x < 60 ? 12 + y / 50 : x * Math.sin(y));
  const fields = { R: speckle, "forward.u": (x, y) => u(x, y) / 2, "forward.v": () => 5 };
  const nodes = around("VectorBlur", {}, { in: painted(fields, BOX) });
  const part = [21, 9, 70, 31];
  const pieces = await (await other.open(nodes, { settings })).picture("Subject", { box: part, channels: ["R"] });
  const whole = await picture(nodes, "Subject", { settings });
  expect(pieces.planes.get("R")).toEqual(tabulate((x, y) => whole.at(x, y).R, part));
});

test("it warns where there are no vectors, and where it cuts streaks short", async () => {
  const warningsOf = async (knobs) => {
    const warnings = [];
    const project = await open(around("VectorBlur", knobs, { in: painted(element({ u: 40 }), BOX) }), { settings });
    await project.picture("Subject", { onEvent: ({ message }) => warnings.push(message) });
    return warnings;
  };
  expect(await warningsOf({})).toEqual([]);
  expect(await warningsOf({ uv: "motion" })).toEqual([expect.stringContaining("no vectors in motion")]);
  expect(await warningsOf({ max_length: 10 })).toEqual([expect.stringContaining("cut short at 10 pixels")]);
});

test.skipIf(!existsSync(BALL))("Beachball blurs by the vectors of its own view, and keeps its light", async () => {
  const nodes = around("VectorBlur", {}, { in: { op: "Read", knobs: { file: BALL } } });
  const [before, after] = await Promise.all(
    ["in", "Subject"].map(async (node) => (await picture(nodes, node, { channels: ["A"] })).planes.get("A")),
  );
  const covered = (plane) => plane.filter((alpha) => alpha > 0.01).length;
  expect(sum(after) / sum(before)).toBeCloseTo(1, 2);
  // The ball is 870 pixels wide, and its streaks are 35 long.
  expect((covered(after) - covered(before)) / (870 * 35)).toBeCloseTo(1, 0);
});
