import { describe, expect, test } from "vitest";
import { parseComp } from "../../comp/file/parse.ts";
import { saveComp } from "../../comp/file/save.ts";
import { useEngine } from "../../testing/engine.ts";
import { collectWarnings } from "../../testing/files.ts";
import { corpus, lacks } from "../../testing/outside.ts";
import { track } from "../../testing/tracking.ts";

const { open } = useEngine();
const [WIDTH, HEIGHT] = [80, 48];

// The scene is a formula of u and v, so each frame's true background is known without any resampling.
const SCENE = [
  "0.4 + 0.15 * sin(u * 0.9) * cos(v * 0.7)",
  "0.3 + 0.1 * sin(u * 0.31 + v)",
  "0.2 + 0.1 * cos(u / 7 - v / 3)",
];

/** `thing` says where the foreground is. The camera moves the scene by `pan`, and enlarges it about the origin by `zoom`. */
function madeShot({
  thing,
  pan = ["0", "0"],
  zoom = "1",
  light = ["1", "1", "1"],
  hasMatte = false,
  grain = 0,
  samples = 9,
}) {
  const place = (axis, index) => `(${axis} + 0.5 - (${pan[index]})) / (${zoom})`;
  const temps = [
    ["u", place("x", 0)],
    ["v", place("y", 1)],
    ["thing", thing],
  ];
  const picture = (channel) => ({
    op: "Expression",
    inputs: { in: "Canvas" },
    knobs: { temps, ...Object.fromEntries([0, 1, 2].map((index) => [`expr${index}`, channel(index)])), expr3: "1" },
  });
  const front = (index) => `0.5 + 0.4 * sin(frame * ${1.3 + index} + x / 5)`;
  const noise = (index) => `${grain} * (random(x, y, frame * 3 + ${index}) - 0.5)`;
  const move = { translate: pan.map((expr) => ({ expr })), scale: { expr: zoom }, center: [0, 0] };
  const isStill = pan.join() === "0,0" && zoom === "1";
  return {
    Canvas: { op: "Constant" },
    Truth: picture((index) => `(${SCENE[index]}) * (${light[index]})`),
    Shot: picture((index) => `(thing ? ${front(index)} : ${SCENE[index]}) * (${light[index]}) + ${noise(index)}`),
    Matte: { op: "Expression", inputs: { in: "Canvas" }, knobs: { temps, expr3: "thing" } },
    Camera: { op: "Transform", inputs: { in: "Canvas" }, knobs: move },
    Clean: {
      op: "CleanPlate",
      inputs: { in: "Shot", ...(hasMatte && { matte: "Matte" }), ...(!isStill && { motion: "Camera" }) },
      knobs: { samples },
    },
  };
}

async function executed(nodes, last, options = {}) {
  const settings = { first: 1, last, format: [WIDTH, HEIGHT] };
  const { warnings, onEvent } = collectWarnings();
  const text = saveComp(await (await open(nodes, { settings })).execute(["Clean"], { onEvent, ...options }));
  const saved = parseComp(Buffer.from(text)).nodes;
  const withKnobs = (name, knobs) =>
    open({ ...saved, [name]: { ...saved[name], knobs: { ...saved[name].knobs, ...knobs } } }, { settings });
  return { project: await withKnobs("Clean", {}), withKnobs, plan: saved.Clean.knobs.plan.value, warnings };
}

/** Each value's difference from the other node's, as a share of that. */
async function errorsAt(project, frame, { box = [0, 0, WIDTH, HEIGHT], from = "Truth" } = {}) {
  const [ours, theirs] = await Promise.all(["Clean", from].map((node) => project.picture(node, { frame, box })));
  return [..."RGBA"].flatMap((name) =>
    Array.from(theirs.planes.get(name), (value, at) => Math.abs(ours.planes.get(name)[at] / value - 1)),
  );
}

async function worstError(project, frames, options) {
  const errors = await Promise.all(frames.map((frame) => errorsAt(project, frame, options)));
  return errors.flat().reduce((most, error) => Math.max(most, error));
}

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const CROSSING = "abs(x - frame * 3) < 8 && abs(y - 24) < 10";

test("with no matte, what crosses a still shot is removed", async () => {
  const { project, warnings } = await executed(madeShot({ thing: CROSSING }), 24);
  expect(await worstError(project, [12])).toBeLessThan(0.005);
  expect(warnings).toEqual([]);
});

test("with no matte, the background wins where traffic hides it for most of the time", async () => {
  const { project } = await executed(
    madeShot({ thing: "fract(x / 40 + frame * 0.13) < 0.6 && y < 20", samples: 21 }),
    24,
  );
  expect(mean(await errorsAt(project, 5))).toBeLessThan(0.002);
});

test("flicker is left out of the plate, and each frame gets its own light back", async () => {
  const light = ["1 + 0.3 * sin(frame * 2)", "1 + 0.2 * sin(frame * 2)", "4 + 3 * cos(frame)"];
  const { project } = await executed(madeShot({ thing: CROSSING, light }), 24);
  expect(await worstError(project, [1, 3, 13])).toBeLessThan(0.01);
});

test("a pan by fractions of a pixel, over three widths, stays true and keeps its plates small", async () => {
  const thing = "abs(x - 40) < 8 && abs(y - 24) < 10";
  const pan = ["-frame * 4.37", "2 * sin(frame / 3)"];
  const { project, plan } = await executed(madeShot({ thing, pan, light: Array(3).fill("1 + 0.1 * sin(frame)") }), 56);
  const dissolving = plan.plates[1].first;
  expect(plan.plates[0].last).toBeGreaterThanOrEqual(dissolving);
  // The scene has waves only 7 pixels long, whose crests show the ripple of the Lanczos filter.
  expect(await worstError(project, [4, dissolving, 52], { box: [4, 7, 76, 41] })).toBeLessThan(0.015);
  expect(mean(await errorsAt(project, 52))).toBeLessThan(0.003);
  for (const { box } of plan.plates) expect(box[2] - box[0]).toBeLessThan(2 * WIDTH);
});

test("a zoom to three times the size stays sharp at both ends", async () => {
  const { project } = await executed(madeShot({ thing: CROSSING, zoom: "1 + frame / 12", hasMatte: true }), 24);
  for (const frame of [3, 22]) expect(mean(await errorsAt(project, frame))).toBeLessThan(0.004);
});

test("a spot that shows for a frame or two in 80 is found, and the sources stay few", async () => {
  const thing = "abs(x - 40) < 20 && abs(y - 24) < 10 && (x < 30 ? frame < 60 || frame > 61 : frame != 27)";
  const { project, plan, warnings } = await executed(madeShot({ thing, hasMatte: true }), 80);
  expect(await worstError(project, [80])).toBeLessThan(1e-5);
  expect(plan.plates.flatMap(({ sources }) => sources).length).toBeLessThan(13);
  expect(warnings).toEqual([]);
});

test("grain is averaged out", async () => {
  const { project } = await executed(madeShot({ thing: "0", grain: 0.03, samples: 21 }), 24);
  const withGrain = mean(await errorsAt(project, 1, { from: "Shot" }));
  expect(mean(await errorsAt(project, 1))).toBeLessThan(withGrain / 2.5);
});

test("what never shows is warned of, marked, and filled from around it", async () => {
  const thing = "abs(x - 38 - frame) < 6 && abs(y - 24) < 4";
  const { project, withKnobs, warnings } = await executed(madeShot({ thing, hasMatte: true }), 5);
  expect(warnings).toEqual([expect.stringContaining("never shows")]);
  const unseen = await (await withKnobs("Clean", { output: "unseen" })).picture("Clean", { box: [0, 24, WIDTH, 25] });
  expect([...unseen.planes.get("A")].flatMap((value, x) => (value === 1 ? x : []))).toEqual([
    38, 39, 40, 41, 42, 43, 44,
  ]);
  const { planes } = await project.picture("Clean", { box: [38, 21, 45, 28] });
  for (const green of planes.get("G")) expect(Math.abs(green - 0.3)).toBeLessThan(0.1);
  expect(await worstError(project, [1], { box: [0, 0, 38, HEIGHT] })).toBeLessThan(1e-5);
});

test("patched changes only what the matte covers, and choosing it leaves the plan fresh", async () => {
  const { withKnobs } = await executed(madeShot({ thing: CROSSING, hasMatte: true, grain: 0.001 }), 12);
  const project = await withKnobs("Clean", { output: "patched" });
  expect(await worstError(project, [5], { box: [23, 0, WIDTH, HEIGHT], from: "Shot" })).toBe(0);
  expect(await worstError(project, [5])).toBeLessThan(0.01);
  expect([...(await project.staleness()).keys()]).toEqual([]);
  expect([...(await (await withKnobs("Matte", { expr3: "0" })).staleness()).keys()]).toEqual(["Clean"]);
});

test("a plate from part of the range serves the other frames too", async () => {
  const nodes = madeShot({ thing: "frame > 4", pan: ["frame", "0"] });
  const { project } = await executed(nodes, 12, { frames: [1, 2, 3] });
  expect(await worstError(project, [10], { box: [10, 0, WIDTH, HEIGHT] })).toBeLessThan(0.001);
});

test("it refuses to render before it is executed", async () => {
  await expect((await open(madeShot({ thing: "0" }))).picture("Clean")).rejects.toThrow(/Clean.*Execute it/);
});

describe.skipIf(lacks("corpus"))("real footage", () => {
  test("the cars leave the highway, given only a Tracker", async () => {
    const Shot = { op: "Read", knobs: { file: corpus("footage", "track", "highway", "highway.####.jpg") } };
    const points = [
      [390, 229],
      [153, 211],
    ].map((at, index) => ({ name: `t${index}`, frame: 1001, at }));
    const settings = { first: 1001, last: 1048, format: [426, 320] };
    const { add } = await track(open, { Shot }, points, settings);
    const tracked = await add({ Clean: { op: "CleanPlate", inputs: { in: "Shot", motion: "Tracker" } } });
    const project = await open((await tracked.execute(["Clean"])).nodes, { settings });
    // Each box lies within one lane. Bare asphalt is even, and a car is both darker and brighter than it.
    const cars = [
      [1001, [130, 112, 160, 135]],
      [1019, [85, 62, 125, 100]],
      [1043, [222, 20, 255, 70]],
    ];
    for (const [frame, box] of cars) {
      const contrast = async (node) => {
        const greens = (await project.picture(node, { frame, box })).planes.get("G");
        return Math.max(...greens) / Math.min(...greens);
      };
      expect(await contrast("Shot")).toBeGreaterThan(10);
      expect(await contrast("Clean")).toBeLessThan(2);
    }
  });
});
