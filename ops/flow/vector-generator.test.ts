import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { corpus } from "../../testing/corpus.ts";
import { useEngine } from "../../testing/engine.ts";
import { drawn, meanOver, texture } from "../../testing/moving-texture.ts";

const { picture } = useEngine();
const FORMAT = [320, 160];
const WHOLE = [0, 0, ...FORMAT];

function vectorsOf(nodes, { knobs = {}, frame = 2, matte = undefined, format = FORMAT, ...options } = {}) {
  const Vectors = { op: "VectorGenerator", inputs: { in: "Shot", ...(matte && { matte }) }, knobs };
  return picture({ ...nodes, Vectors }, "Vectors", { frame, settings: { format }, ...options });
}

/** The mean distance between a layer's vectors and the true ones. */
const errorOf = ({ at }, layer, box, truth) =>
  meanOver(box, (x, y) => {
    const [found, [u, v]] = [at(x, y), truth(x, y)];
    return Math.hypot(found[`${layer}.u`] - u, found[`${layer}.v`] - v);
  });

const PAN = drawn(texture("x - 7.3 * frame", "y + 2.6 * frame"));

test.each([
  ["draft", 0.3],
  ["normal", 0.08],
  ["best", 0.06],
])("%s finds a pan both ways, with y up, also where it leaves the frame", async (quality, most) => {
  const found = await vectorsOf({ Shot: PAN }, { knobs: { quality } });
  expect(errorOf(found, "forward", WHOLE, () => [7.3, -2.6])).toBeLessThan(most);
  expect(errorOf(found, "backward", WHOLE, () => [-7.3, 2.6])).toBeLessThan(most);
  expect(found.roles["forward.u"]).toBe("vector");
  expect(found.planes.get("R")).toEqual(
    (await picture({ PAN }, "PAN", { frame: 2, settings: { format: FORMAT } })).planes.get("R"),
  );
});

test("a zoom is followed through a change of light, and a part has the same vectors as the whole", async () => {
  const Shot = drawn(`${texture("(x - 160) / pow(1.04, frame)", "(y - 80) / pow(1.04, frame)")} * pow(1.2, frame)`);
  const found = await vectorsOf({ Shot });
  expect(errorOf(found, "forward", WHOLE, (x, y) => [(x - 160) * 0.04, (y - 80) * 0.04])).toBeLessThan(0.15);
  const part = await vectorsOf({ Shot }, { box: [200, 10, 300, 30] });
  expect(part.at(250, 20)).toEqual(found.at(250, 20));
});

test("a small thing that moves further than its own width is found", async () => {
  const inside = "hypot(x - 40 * frame, y - 80) < 18";
  const Shot = drawn(`${inside} ? 2 * ${texture("y + 50", "x - 40 * frame")} : ${texture("x", "y")}`);
  const found = await vectorsOf({ Shot });
  expect(errorOf(found, "forward", [72, 72, 88, 88], () => [40, 0])).toBeLessThan(0.5);
  expect(errorOf(found, "forward", [200, 0, 320, 160], () => [0, 0])).toBeLessThan(0.02);
});

test("a matte keeps a foreground apart from a background of the same look", async () => {
  const inside = "abs(x - 140 - 9 * frame) < 30";
  const Shot = drawn(`${inside} ? ${texture("x - 9 * frame", "y + 200")} : ${texture("x + 4 * frame", "y")}`);
  const nodes = { Shot, Matte: drawn("0", inside) };
  const truth = (x) => [Math.abs(x - 158) < 30 ? 9 : -4, 0];
  const [plain, matted] = [await vectorsOf(nodes), await vectorsOf(nodes, { matte: "Matte" })];
  expect(errorOf(matted, "forward", [110, 0, 220, 160], truth)).toBeLessThan(0.15);
  expect(errorOf(plain, "forward", [110, 0, 220, 160], truth)).toBeGreaterThan(0.5);
});

test("at the ends of the footage the motion goes on, and a single frame has none", async () => {
  const cut = (first_frame, last_frame) => ({
    PAN,
    Shot: { op: "FrameRange", inputs: { in: "PAN" }, knobs: { first_frame, last_frame } },
  });
  expect(errorOf(await vectorsOf(cut(1, 2)), "forward", WHOLE, () => [7.3, -2.6])).toBeLessThan(0.1);
  expect(errorOf(await vectorsOf(cut(2, 3)), "backward", WHOLE, () => [-7.3, 2.6])).toBeLessThan(0.1);
  expect(errorOf(await vectorsOf(cut(2, 2)), "forward", WHOLE, () => [0, 0])).toBe(0);
});

test("a still has no motion, and pixels that are not numbers spoil nothing", async () => {
  expect(errorOf(await vectorsOf({ Shot: drawn(texture("x", "y")) }), "forward", WHOLE, () => [0, 0])).toBeLessThan(
    1e-4,
  );
  const Shot = drawn(`x == 99 && y == 50 ? sqrt(-1) : x == 20 && y == 20 ? 1 / 0 : ${PAN.knobs.expr0}`);
  expect(errorOf(await vectorsOf({ Shot }), "forward", WHOLE, () => [7.3, -2.6])).toBeLessThan(0.15);
});

test("an element that hangs over the frame's corner is followed there too", async () => {
  const Shot = { op: "Position", inputs: { in: "PAN" }, knobs: { translate: [-101, -53] } };
  const found = await vectorsOf({ PAN, Shot });
  expect(found.box).toEqual([-101, -53, 219, 107]);
  expect(errorOf(found, "forward", [-90, -40, 190, 90], () => [7.3, -2.6])).toBeLessThan(0.1);
});

test("MotionBlur gives the mean of the move, and adds no layer", async () => {
  const moments = Array.from({ length: 16 }, (_, index) => texture(`x - 10 * (frame + ${(index - 7.5) / 16})`, "y"));
  const nodes = {
    Shot: drawn(texture("x - 10 * frame", "y")),
    Blurred: { op: "MotionBlur", inputs: { in: "Shot" }, knobs: { shutter: 1 } },
    Truth: drawn(`(${moments.join(" + ")}) / 16`),
  };
  const [shot, blurred, truth] = await Promise.all(
    Object.keys(nodes).map((name) => picture(nodes, name, { settings: { format: [128, 64] } })),
  );
  const distance = ({ at }) => meanOver([16, 4, 112, 60], (x, y) => Math.abs(at(x, y).R - truth.at(x, y).R));
  expect(distance(blurred)).toBeLessThan(distance(shot) / 10);
  expect(blurred.channels).toEqual(shot.channels);
});

describe.skipIf(!existsSync(corpus("truth", "flow")))(
  "on the corpus, the error is at most that of OpenCV's DIS and DeepFlow",
  () => {
    test.each([
      ["RubberWhale", "frame##.png", 10, "flow10.flo", { normal: 0.224, best: 0.121 }],
      ["Venus", "frame##.png", 10, "flow10.flo", { normal: 0.391, best: 0.281 }],
      ["sintel_cave_2", "frame_####.png", 2, "frame_0002.flo", { normal: 1.95, best: 1.73 }],
    ])("%s", async (name, frames, frame, flo, goals) => {
      const Shot = { op: "Read", knobs: { file: corpus("truth", "flow", name, frames) } };
      const truth = new Float32Array(new Uint8Array(readFileSync(corpus("truth", "flow", name, flo))).buffer, 12);
      for (const [quality, goal] of Object.entries(goals)) {
        const { planes, format } = await vectorsOf(
          { Shot },
          { knobs: { quality }, frame, channels: ["forward.u", "forward.v"] },
        );
        const [u, v] = [planes.get("forward.u"), planes.get("forward.v")];
        // The truth runs from the top down with y down, and is huge where it is unknown.
        const errors = u
          .map((_, at) => {
            const known =
              2 * ((format.height - 1 - Math.floor(at / format.width)) * format.width + (at % format.width));
            return Math.hypot(u[at] - truth[known], v[at] + truth[known + 1]);
          })
          .filter((error) => error < 1e8);
        expect(errors.reduce((sum, error) => sum + error) / errors.length, quality).toBeLessThan(goal);
      }
    });
  },
);
