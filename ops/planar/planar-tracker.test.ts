import { execFileSync } from "node:child_process";
import { join } from "node:path";
import sharp from "sharp";
import { describe, expect, test, vi } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { corpus, lacks, PYTHON, temporaryFolders } from "../../testing/outside.ts";
import { rms } from "../../testing/tracking.ts";
import { between, moved, quadOf, surfaceAround } from "./surface.ts";

const folder = temporaryFolders();
vi.stubEnv("XDG_CACHE_HOME", folder());
const { open, pixel } = useEngine();

const CORNERS = quadOf(60, 40, 180, 130);
const shapeOf = (corners, more = {}) => ({ points: corners.map((at) => ({ at })), ...more });
const shifted = (x, y = 0) => CORNERS.map((corner) => [corner[0] + x, corner[1] + y]);
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** Executes a PlanarTracker on the node named Shot. `again` goes on from the result. */
async function track(nodes, knobs, settings, frames?) {
  const all = { first: 1, format: [240, 170], ...settings };
  const inputs = { in: "Shot", ...(nodes.Matte && { matte: "Matte" }) };
  const Plane = { op: "PlanarTracker", inputs, knobs: { shapes: [shapeOf(CORNERS)], ...knobs } };
  const warnings = [];
  const onEvent = (event) => event.event === "warning" && warnings.push(event.message);
  const done = await (await open({ ...nodes, Plane }, { settings: all })).execute(["Plane"], { frames, onEvent });
  const { value } = await (await open(done.nodes, { settings: all })).inspect("Plane", { as: "bipack.Motion" });
  const motion = new Map(value.frames.map(({ frame, matrix }) => [frame, matrix]));
  const errorsAt = (frame, truth, corners = CORNERS) =>
    moved(corners, motion.get(frame)).map(([x, y], at) => Math.hypot(x - truth[at][0], y - truth[at][1]));
  return {
    motion,
    warnings,
    errorsAt,
    worst: (truthAt, among = [...motion.keys()]) =>
      Math.max(...among.flatMap((frame) => errorsAt(frame, truthAt(frame)))),
    again: (more) => track(nodes, done.nodes.Plane.knobs, settings, more),
  };
}

/** A wall that slides right by an expression. The default filter would itself misplace it by up to 0.1 pixel. */
const sliding = (expr, more = {}) => ({
  Wall: { op: "Noise", knobs: { size: 12, octaves: 2 } },
  Move: { op: "Transform", inputs: { in: "Wall" }, knobs: { translate: [{ expr }, 0], filter: "keys", ...more } },
  Shot: { op: "Dot", inputs: { in: "Move" } },
});
const STEADY = "3.3 * (frame - 1)";
const steadily = (frame) => shifted(3.3 * (frame - 1));

/** A bar of a colour that crosses its input. */
const bar = (width, expr) => ({
  op: "Roto",
  knobs: {
    output: "rgba",
    replace: false,
    shapes: [
      shapeOf(
        [
          [0, -9],
          [width, -9],
          [width + 30, 400],
          [30, 400],
        ],
        { color: [0.02, 0.02, 0.02], transform: { translate: [{ expr }, 0] } },
      ),
    ],
  },
});

describe("a drawn wall", () => {
  test("is tracked both ways, and parts of the range add up to the whole", async () => {
    const [shot, knobs] = [sliding("3.3 * (frame - 4)"), { reference_frame: 4 }];
    const whole = await track(shot, knobs, { last: 8 });
    expect(whole.worst((frame) => shifted(3.3 * (frame - 4)), range(1, 8))).toBeLessThan(0.05);
    const part = await track(shot, knobs, { last: 8 }, [6, 7, 8]);
    expect([...part.motion.keys()]).toEqual([6, 7, 8]);
    const both = await part.again(range(1, 5));
    expect([both.motion, both.warnings]).toEqual([whole.motion, []]);
  });

  test("is found after a jump, and through motion blur", async () => {
    const { worst, warnings } = await track(sliding("frame < 3 ? 0 : -41"), {}, { last: 4 });
    expect([worst((frame) => shifted(frame < 3 ? 0 : -41), range(1, 4)) < 0.05, warnings]).toEqual([true, []]);
    const blurred = await track(sliding("max(0, 16 * (frame - 1.5))", { motionblur: 9 }), {}, { last: 4 });
    expect(blurred.worst((frame) => shifted(16 * (frame - 1.5)), [2, 3, 4])).toBeLessThan(0.15);
  });

  test("says that it has left the frame, and is taken up as it comes back", async () => {
    const { motion, warnings, worst } = await track(sliding("240 - 30 * abs(frame - 9)"), {}, { last: 17 });
    expect(warnings.join()).toMatch(/lost at frame [67]: it has left the frame/);
    expect(motion.has(9)).toBe(false);
    expect(worst((frame) => shifted(240 - 30 * Math.abs(frame - 9)), [3, 4, 14, 15, 17])).toBeLessThan(0.15);
  });

  test("gives no motion after a cut", async () => {
    const Shot = { op: "Noise", knobs: { size: 12, seed: { expr: "frame > 2" } } };
    const { motion, warnings } = await track({ Shot }, {}, { last: 4 });
    expect([[...motion.keys()], warnings]).toEqual([
      [1, 2],
      [expect.stringContaining("lost at frame 3: too little of it looks")],
    ]);
  });

  test("leaves out what is under the matte, even if that is most of it", async () => {
    const Matte = { op: "Roto", knobs: { shapes: [shapeOf(quadOf(0, 65, 240, 170))] } };
    const nodes = sliding(STEADY);
    const Shot = { op: "Keymix", inputs: { A: "Wall", B: "Move", mask: "Matte" } };
    const { worst } = await track({ ...nodes, Shot, Matte }, { model: "translate" }, { last: 4 });
    expect(worst(steadily, range(1, 4))).toBeLessThan(0.05);
  });

  test("has only the freedoms of its model", async () => {
    const turning = sliding(STEADY, { rotate: { expr: "3 * (frame - 1)" }, center: [120, 85] });
    const [cos, sin] = [Math.cos(Math.PI / 30), Math.sin(Math.PI / 30)];
    const near = (value, digits) => expect.closeTo(value, digits);
    const matrixOf = async (model) => (await track(turning, { model }, { last: 3 })).motion.get(3);
    expect(await matrixOf("translate")).toEqual([1, 0, near(6.6, -0.3), 0, 1, near(0, -0.3), 0, 0, 1]);
    const [a, b, , d, e, , ...rest] = await matrixOf("similarity");
    expect([a, d, b, e, rest]).toEqual([near(cos, 3), near(sin, 3), -d, a, [0, 0, 1]]);
  });

  test("turns truly with a pixel aspect of 2", async () => {
    const turning = sliding("0", { rotate: { expr: "3 * (frame - 1)" }, center: [120, 85] });
    const [cos, sin] = [Math.cos(Math.PI / 30), Math.sin(Math.PI / 30)];
    const truth = CORNERS.map(([x, y]) => [x - 120, y - 85]).map(([x, y]) => [
      120 + cos * x - (sin * y) / 2,
      85 + 2 * sin * x + cos * y,
    ]);
    const { worst } = await track(turning, { model: "similarity" }, { last: 3, format: [240, 170, 2] });
    expect(worst(() => truth, [3])).toBeLessThan(0.05);
  });

  test("passes through a key, and eases into it", async () => {
    const keys = [{ frame: 5, from: CORNERS, to: shifted(3.3 * 4, 2) }];
    const { worst } = await track(sliding(STEADY), { keys }, { last: 7 });
    expect(worst((frame) => shifted(3.3 * (frame - 1), Math.min(2, (frame - 1) / 2)), range(1, 7))).toBeLessThan(0.05);
  });

  test("is put back by a rough key after it is lost", async () => {
    const turned = sliding("0", { rotate: { expr: "frame > 2 ? 180 : 0" }, center: [120, 85] });
    expect([...(await track(turned, {}, { last: 4 })).motion.keys()]).toEqual([1, 2]);
    const truth = CORNERS.map(([x, y]) => [240 - x, 170 - y]);
    const keys = [{ frame: 4, from: CORNERS, to: truth.map(([x, y], at) => [x + at, y - 2]), snap: true }];
    const { worst, warnings } = await track(turned, { keys }, { last: 4 });
    expect([worst((frame) => (frame > 2 ? truth : CORNERS), range(1, 4)) < 0.05, warnings]).toEqual([true, []]);
  });

  test("gives no motion for flat colour, or for a lone edge", async () => {
    const flat = await track({ Shot: { op: "Constant" } }, {}, { last: 2 });
    expect([flat.motion.size, flat.warnings]).toEqual([0, [expect.stringContaining("hold no detail")]]);
    const Shot = {
      op: "Roto",
      knobs: {
        output: "rgba",
        shapes: [
          shapeOf([
            [-9, -9],
            [100, -9],
            [140, 200],
            [-9, 200],
          ]),
        ],
      },
    };
    const { motion, warnings } = await track({ Shot }, {}, { last: 2 });
    expect([motion.has(2), warnings]).toEqual([false, [expect.stringContaining("too little detail")]]);
  });
});

test("an insert that is wired first leaves the shot in view while a shape is drawn", async () => {
  for (const drawn of [0, 2, 4]) {
    const shapes = drawn > 0 ? [shapeOf(CORNERS.slice(0, drawn))] : [];
    const nodes = {
      Shot: { op: "Constant", knobs: { color: 0.25 } },
      Logo: { op: "Constant", knobs: { color: 1 } },
      Plane: { op: "PlanarTracker", inputs: { in: "Shot", insert: "Logo" }, knobs: { shapes } },
    };
    expect((await pixel(nodes, "Plane", [100, 80], { settings: { format: [240, 170] } })).R).toBe(0.25);
  }
});

test("four points drawn in any order give an upright surface", () => {
  const [a, b, c, d] = CORNERS;
  expect(surfaceAround([c, b, a, d])).toEqual(CORNERS);
  expect(surfaceAround([a, c, b, d])).toEqual(CORNERS);
});

describe.skipIf(lacks("corpus", "python3-openimageio"))(
  "a photograph in perspective, with a stop's change and a bar",
  () => {
    const LAST = 16;
    const corners = quadOf(60, 45, 260, 195);
    const drift = [
      [14, -9],
      [30, 12],
      [18, -8],
      [9, 16],
    ];
    const truthAt = (frame) =>
      corners.map((corner, at) => corner.map((value, axis) => value + drift[at][axis] * Math.sin((frame - 1) / 9)));

    test.each([
      ["formats/jpeg/Landscape_1.jpg", quadOf(900, 450, 1150, 640)],
      ["formats/tiff/tahoe-small.tif", quadOf(140, 60, 340, 210)],
    ])("%s has its corners within 0.15 pixel", async (photo, part) => {
      const frames = range(1, LAST).map((frame) => ({
        matrix: between(part, truthAt(frame)),
        gain: 2 ** ((1 - frame) / (LAST - 1)),
      }));
      const shot = folder();
      execFileSync(PYTHON, ["testing/moved_photo.py", corpus(photo), shot], {
        input: JSON.stringify({ size: [320, 240], grain: 0.01, frames }),
      });
      const nodes = {
        Plate: { op: "Read", knobs: { file: join(shot, "shot.#.exr") } },
        Shot: { ...bar(40, "20 * (frame - 2)"), inputs: { in: "Plate" } },
      };
      const { errorsAt, warnings } = await track(
        nodes,
        { shapes: [shapeOf(corners)] },
        { last: LAST, format: [320, 240] },
      );
      const error = rms(range(2, LAST).flatMap((frame) => errorsAt(frame, truthAt(frame), corners)));
      expect(warnings).toEqual([]);
      expect(error).toBeLessThan(0.15);
    });
  },
);

test.skipIf(lacks("corpus"))("square_grid is pinned from one shape", async () => {
  const file = corpus("footage/track/square_grid/square_grid.####.jpg");
  /** The middle of the dark square around a place. */
  async function squaresAt(frame, places) {
    const green = await sharp(file.replace("####", frame)).extractChannel(1).flip().raw().toBuffer();
    return places.map(([x, y]) => {
      const ink = new Set([Math.floor(y) * 640 + Math.floor(x)]);
      for (const at of ink)
        for (const next of [at - 1, at + 1, at - 640, at + 640]) if (green[next] < 120) ink.add(next);
      expect(ink.size).toBeGreaterThan(200);
      const mean = (part) => [...ink].reduce((sum, at) => sum + part(at), 0) / ink.size + 0.5;
      return [mean((at) => at % 640), mean((at) => Math.floor(at / 640))];
    });
  }
  const shapes = [
    shapeOf([
      [60, 266],
      [230, 120],
      [545, 318],
      [352, 386],
    ]),
  ];
  const settings = { first: 1001, last: 1048, format: [640, 480] };
  const { motion, errorsAt, warnings } = await track({ Shot: { op: "Read", knobs: { file } } }, { shapes }, settings);
  const squares = await squaresAt(1001, [
    [125, 268],
    [240, 182],
    [488, 313],
    [348, 363],
    [338, 235],
  ]);
  const errors = [];
  for (const frame of [1016, 1032, 1048])
    errors.push(...errorsAt(frame, await squaresAt(frame, moved(squares, motion.get(frame))), squares));
  expect(warnings).toEqual([]);
  // The lens bends the board, so that no one perspective fits all its squares.
  expect(rms(errors)).toBeLessThan(1);
});
