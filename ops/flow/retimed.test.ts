import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { corpus } from "../../testing/corpus.ts";
import { useEngine } from "../../testing/engine.ts";
import { drawn, meanOver, texture } from "../../testing/moving-texture.ts";
import { CLOCK } from "../../testing/ops.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const { picture, open, engine } = useEngine();
const newFolder = temporaryFolders();
const settings = { format: [192, 96], first: 1, last: 9 };
const WHOLE = [0, 0, 192, 96];

const retime = (knobs, source = "Shot") => ({
  op: "Retime",
  inputs: { in: source },
  knobs: { filter: "motion", ...knobs },
});
const show = (nodes, frame) => picture(nodes, "Out", { frame, settings });
const distance = (one, other, box = WHOLE, channel = "R") =>
  meanOver(box, (x, y) => Math.abs(one.at(x, y)[channel] - other.at(x, y)[channel]));
const withVectors = (u, source = "Plain") => ({
  op: "Shuffle",
  inputs: { in: source },
  knobs: { map: { "forward.u": u, "forward.v": 0, "backward.u": -u, "backward.v": 0 } },
});

const PAN = drawn(texture("x - 9 * frame", "y - 3 * frame"));
const inDisc = "clamp(22 - hypot(x - 70 - 12 * frame, y - 48))";
const CROSSING = drawn(`lerp(${texture("x + 3 * frame", "y")}, 3 * ${texture("y + 50", "x - 12 * frame")}, ${inDisc})`);

test.each([
  ["a pan, up to the frame's edges", PAN, 15],
  ["a disc that crosses a moving ground", CROSSING, 4],
])("motion makes the frames between, of %s", async (_, Shot, gain) => {
  for (const frame of [2, 3]) {
    const truth = await show({ Shot, Out: retime({ speed: 0.25, filter: "none" }) }, frame);
    const blend = await show({ Shot, Out: retime({ speed: 0.25, filter: "blend" }) }, frame);
    const moved = await show({ Shot, Out: retime({ speed: 0.25 }) }, frame);
    expect(distance(moved, truth)).toBeLessThan(distance(blend, truth) / gain);
  }
});

test("a whole frame passes through, and a fade is linear", async () => {
  expect((await show({ Shot: PAN, Out: retime({ speed: 0.5 }) }, 3)).planes).toEqual(
    (await show({ Out: PAN }, 2)).planes,
  );
  expect((await show({ Shot: CLOCK, Out: retime({ speed: 0.25 }) }, 2)).at(50, 50).R).toBeCloseTo(1.25, 4);
});

test("the input's own vectors are used, and come out at the new speed", async () => {
  const Plain = drawn(texture("x - 8 * frame", "y"));
  const still = await show({ Plain, Shot: withVectors(0), Out: retime({ speed: 0.5 }) }, 2);
  expect(distance(still, await show({ Shot: Plain, Out: retime({ speed: 0.5, filter: "blend" }) }, 2))).toBeLessThan(
    1e-5,
  );
  const exact = await show({ Plain, Shot: withVectors(8), Out: retime({ speed: 0.5 }) }, 2);
  expect(distance(exact, await show({ Out: Plain }, 1.5))).toBeLessThan(1e-4);
  expect(exact.at(90, 40)).toMatchObject({ "forward.u": expect.closeTo(4, 4), "backward.u": expect.closeTo(-4, 4) });
  const reversed = await show({ Plain, Shot: withVectors(8), Out: retime({ speed: 2, reverse: true }) }, 2);
  expect(reversed.at(90, 40)).toMatchObject({ "forward.u": -16, "backward.u": 16 });
});

test("a fast element on nothing stays whole, with no ring around it, and its ids are not blended", async () => {
  const inside = "(abs(x - 30 - 41 * frame) < 8 && abs(y - 48) < 8)";
  const nodes = {
    Plain: {
      op: "Expression",
      knobs: { expr0: `${inside} * 100`, expr1: `${inside} * 41`, expr2: `${inside} * -41`, expr3: inside },
    },
    Shot: {
      op: "Shuffle",
      inputs: { in: "Plain" },
      knobs: { map: { "forward.u": "G", "forward.v": 0, "backward.u": "B", "backward.v": 0, id: "R" } },
    },
    Out: retime({ speed: 0.5 }),
  };
  const { at, planes } = await show(nodes, 2);
  expect([at(71, 48).A, at(91, 48).A, at(112, 48).A]).toEqual([0, 1, 0].map((alpha) => expect.closeTo(alpha, 3)));
  expect(Math.min(...planes.get("R"))).toBe(0);
  expect(new Set(planes.get("id"))).toEqual(new Set([0, 100]));
});

test("with a shutter, speeding up gives the mean of all that passes, and reads no frame beyond the footage", async () => {
  const Plain = drawn(texture("x - 5 * frame", "y"));
  const nodes = {
    Plain,
    Shot: { op: "FrameRange", inputs: { in: "Plain" }, knobs: { first_frame: 1, last_frame: 9 } },
  };
  const moments = Array.from({ length: 12 }, (_, index) => texture(`x - 5 * (4 + ${(index - 5.5) / 4})`, "y"));
  const truth = await show({ Out: drawn(`(${moments.join(" + ")}) / 12`) }, 1);
  const errorOf = async (knobs) =>
    distance(await show({ ...nodes, Out: retime({ speed: 3, ...knobs }) }, 2), truth, [16, 4, 176, 92]);
  expect(await errorOf({ shutter: 1 })).toBeLessThan((await errorOf({})) / 20);
  expect(await errorOf({ shutter: 1, filter: "blend" })).toBeLessThan((await errorOf({})) / 3);
  const atEnd = await show({ ...nodes, Out: retime({ speed: 4, shutter: 0.25 }) }, 3);
  expect(distance(atEnd, await show({ Out: Plain }, 9))).toBeGreaterThan(0.003);
});

test("a render finds a pair's flow once, however many frames lie between", async () => {
  const tasksFor = async (count) => {
    const name = `Vectors${count}`;
    const nodes = {
      Shot: drawn(texture(`x - ${count} * frame`, "y")),
      [name]: { op: "VectorGenerator", inputs: { in: "Shot" } },
      Slow: retime({ speed: 1 / (count + 1) }, name),
      Colour: { op: "Remove", inputs: { in: "Slow" }, knobs: { operation: "keep", channels: "rgb" } },
      Out: { op: "Write", inputs: { in: "Colour" }, knobs: { file: join(newFolder(), "slow.#.exr") } },
    };
    const project = await open(nodes, { settings: { format: [64, 48], first: 1, last: count + 1 } });
    await project.render();
    return (await engine()).stats().work[name].tasks;
  };
  expect(await tasksFor(12)).toBe(await tasksFor(2));
});

describe.skipIf(!existsSync(corpus("truth", "interp")))("on the corpus, the frame between two reaches", () => {
  test.each([
    [35, "Urban3", ["interp/Urban3/frame10", "interp/Urban3/frame10i11", "interp/Urban3/frame11"]],
    [42.5, "RubberWhale", ["interp/RubberWhale/frame09", "flow/RubberWhale/frame10", "flow/RubberWhale/frame11"]],
  ])("%s dB on %s", async (goal, _, files) => {
    const [First, Middle, Last] = files.map((file) => ({
      op: "Read",
      knobs: { file: corpus("truth", `${file}.png`) },
    }));
    const Shot = { op: "Switch", inputs: { in0: "First", in1: "Last" }, knobs: { which: { expr: "frame > 1" } } };
    const [made, truth] = [
      await show({ First, Last, Shot, Out: retime({ speed: 0.5 }) }, 2),
      await show({ Out: Middle }, 1),
    ];
    const code = (light) =>
      Math.round(
        255 * Math.min(1, light <= 0.0031308 ? Math.max(0, light) * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055),
      );
    const squares = ["R", "G", "B"].map((name) => {
      const [ours, theirs] = [made.planes.get(name), truth.planes.get(name)];
      return ours.reduce((sum, light, at) => sum + (code(light) - code(theirs[at])) ** 2, 0) / ours.length;
    });
    expect(10 * Math.log10((3 * 255 ** 2) / squares.reduce((sum, each) => sum + each))).toBeGreaterThan(goal);
  });
});
