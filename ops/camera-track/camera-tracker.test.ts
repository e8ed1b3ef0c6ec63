import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { decodeData, encodeData } from "../../comp/data/stored.ts";
import { pathError, poseOf, posesOf, slideOf } from "../../testing/camera-error.ts";
import { SMALL_SHOT } from "../../testing/camera-moves.ts";
import { useEngine } from "../../testing/engine.ts";
import { collectWarnings, near } from "../../testing/files.ts";
import { drawShot } from "../../testing/made-shots.ts";
import { cardOn } from "./card-on-points.ts";
import { median } from "./statistics.ts";
import { nameOf, packTracks, unpackTracks } from "./tracks.ts";
import { pointsByName } from "./world.ts";

const SIZE = [320, 180];
const settings = { first: 1, last: SMALL_SHOT.frames, format: SIZE };
const { open } = useEngine();
let [folder, Plate, tracked] = [];

const withKnobs = (nodes, knobs) => ({
  ...nodes,
  Track: { ...nodes.Track, knobs: { ...nodes.Track.knobs, ...knobs } },
});
const solveOf = (nodes) => decodeData(nodes.Track.knobs.solve.value);
const tracksOf = (nodes) => unpackTracks(solveOf(nodes).tracked.tracks, SMALL_SHOT.frames);
const dataOf = async (nodes, type, node = "Track") => (await open(nodes, { settings })).data(node, `bipack.${type}`);
const tracker = (inputs = {}, knobs = {}) => ({
  op: "CameraTracker",
  inputs: { in: "Plate", ...inputs },
  knobs: { features: 100, haperture: 36, ...knobs },
});

async function execute(nodes, node = "Track") {
  const [{ warnings, onEvent }, done] = [collectWarnings(), []];
  const listen = (event) => (event.event === "frame" ? done.push(event.frame) : onEvent(event));
  const comp = await (await open(nodes, { settings, folder })).execute([node], { onEvent: listen });
  return { nodes: comp.nodes, warnings, framesRead: done.length };
}

/** The names of the solved tracks that begin in the picture's bottom quarter, where there is only floor. */
function onTheFloor() {
  const { tracked: stored, solution } = solveOf(tracked.nodes);
  const points = pointsByName(stored, solution);
  const low = tracksOf(tracked.nodes).filter(({ places }) => places[1] < 45);
  return low.map((track) => nameOf(track, stored.frames)).filter((name) => points.has(name));
}

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "bipack-camera-"));
  Plate = { op: "Read", knobs: { file: drawShot(SMALL_SHOT, folder, "shot", ...SIZE) } };
  tracked = await execute({ Plate, Track: tracker() });
});
afterAll(() => rmSync(folder, { recursive: true }));

test("it finds a drawn shot's camera, and what is put on its points does not slide", async () => {
  const [{ frames }, { clouds }] = [await dataOf(tracked.nodes, "Camera"), await dataOf(tracked.nodes, "Scene")];
  const poses = frames.map(({ matrix }) => poseOf(matrix));
  expect(tracked).toMatchObject({ warnings: [], framesRead: SMALL_SHOT.frames });
  expect(pathError(poses, posesOf(SMALL_SHOT))).toBeLessThan(0.005);
  expect(Math.abs(frames[0].focal / 36 - 1)).toBeLessThan(0.02);
  const { positions, node } = clouds[0];
  expect([node, positions.length > 3 * 50]).toEqual(["Track", true]);
  const [solved, truth] = [
    { poses, focal: (320 * frames[0].focal) / 36 },
    { poses: posesOf(SMALL_SHOT), focal: 320 },
  ];
  for (let at = 0; at < positions.length; at += 3)
    expect(slideOf([...positions.subarray(at, at + 3)], solved, truth, SIZE)).toBeLessThan(0.25);
});

test("the ground, origin and scale place the world, and leave the solve fresh", async () => {
  const ground = onTheFloor();
  const nodes = withKnobs(tracked.nodes, { ground, origin: [ground[0]], scale: ground.slice(0, 2), distance: 3 });
  const [{ frames }, { clouds }] = [await dataOf(nodes, "Camera"), await dataOf(nodes, "Scene")];
  const names = [...pointsByName(solveOf(nodes).tracked, solveOf(nodes).solution).keys()];
  const pointOf = (name) => [...clouds[0].positions.subarray(3 * names.indexOf(name)).subarray(0, 3)];
  expect(pointOf(ground[0])).toEqual(near([0, 0, 0], 4));
  expect(Math.hypot(...pointOf(ground[1]))).toBeCloseTo(3, 4);

  // The true camera's height over the floor, and its tilt, whatever the scale.
  const [first, last] = [poseOf(frames[0].matrix), poseOf(frames.at(-1).matrix)];
  const [start, end] = [posesOf(SMALL_SHOT)[0], posesOf(SMALL_SHOT).at(-1)];
  const heightInTravels = (a, b) => a.centre[1] / Math.hypot(...a.centre.map((value, axis) => value - b.centre[axis]));
  expect(heightInTravels(first, last) / heightInTravels(start, end)).toBeCloseTo(1, 1);
  expect(first.axes.map((axis) => axis[1])).toEqual(
    near(
      start.axes.map((axis) => axis[1]),
      1.7,
    ),
  );
  expect((await (await open(nodes, { settings })).staleness()).size).toBe(0);

  const card = cardOn(ground.map(pointOf), frames[0].matrix);
  expect(card.rotate).toEqual(near([-90, 0, 0], 2));
  await expect(dataOf(withKnobs(nodes, { ground: ["1:0,0"] }), "Camera")).rejects.toThrow(
    "the ground needs 3 of its tracks to have points, and 0 do",
  );
});

test("deleting tracks solves again without reading a frame, and other footage is tracked again", async () => {
  const deleted = onTheFloor();
  const edited = withKnobs(tracked.nodes, { deleted, motion: "free", focal: 36 });
  const { warnings, onEvent } = collectWarnings();
  const Spot = { op: "Reconcile3D", inputs: { cam: "Track" }, knobs: { point: [0, 0, -10] } };
  await (await open({ ...edited, Spot }, { settings })).inspect("Spot", { as: "bipack.Tracks", onEvent });
  expect(warnings).toEqual([expect.stringContaining("stale")]);

  const again = await execute(edited);
  const { tracked: stored, solution } = solveOf(again.nodes);
  expect(again.framesRead).toBe(0);
  expect(stored).toEqual(solveOf(tracked.nodes).tracked);
  expect(deleted.filter((name) => pointsByName(stored, solution).has(name))).toEqual([]);
  expect((await dataOf(again.nodes, "Camera")).frames[0].focal).toBe(36);

  const Matte = { op: "Rectangle", knobs: { area: [0, 0, 120, 180] } };
  const matted = await execute({
    ...again.nodes,
    Matte,
    Track: { ...again.nodes.Track, inputs: { in: "Plate", matte: "Matte" } },
  });
  expect(matted.framesRead).toBe(SMALL_SHOT.frames);
  const xs = tracksOf(matted.nodes).flatMap(({ places }) => [...places].filter((_, at) => at % 2 === 0));
  expect(xs.length).toBeGreaterThan(200);
  expect(Math.min(...xs)).toBeGreaterThan(120 + 8);
});

test.each([
  ["flat grey", { op: "Constant", knobs: { color: 0.18 } }, "too little detail"],
  ["locked off", { op: "FrameHold", inputs: { in: "Plate" }, knobs: { first_frame: 1 } }, "does not move"],
  [
    "cut",
    { op: "Mirror", inputs: { in: "Plate" }, knobs: { flip: true, disable: { expr: "frame < 6" } } },
    "frames 5 and 6",
  ],
])("a shot that is %s says so, and gives no camera", async (_, Shot, why) => {
  const { nodes, warnings } = await execute({ Plate, Shot, Track: tracker({ in: "Shot" }) });
  expect(warnings).toEqual([expect.stringMatching(`the shot cannot be solved: .*${why}`)]);
  await expect(dataOf(nodes, "Camera")).rejects.toThrow(why);
});

test("tracks last through a jerk that is beyond the pyramid's reach", async () => {
  const Shot = { op: "Transform", inputs: { in: "Plate" }, knobs: { translate: [{ expr: "45 * (frame > 5)" }, 0] } };
  const { nodes } = await execute({ Plate, Shot, Track: tracker({ in: "Shot" }, { motion: "tripod" }) });
  const across = (all) => all.filter(({ first, places }) => first <= 4 && first + places.length / 2 > 5);
  const stepOf = ({ first, places }) => places[2 * (5 - first)] - places[2 * (4 - first)];
  const usualStep = (all) => median(across(all).map(stepOf));
  expect(across(tracksOf(nodes)).length).toBeGreaterThan(50);
  expect(usualStep(tracksOf(nodes)) - usualStep(tracksOf(tracked.nodes))).toBeCloseTo(45, -0.5);
});

test("a solve's doubts go with its camera, and the 3D view shows its path and points", async () => {
  const solve = solveOf(tracked.nodes);
  const value = encodeData({ ...solve, solution: { ...solve.solution, doubts: [{ message: "unsure", frames: [3] }] } });
  const nodes = withKnobs(tracked.nodes, { solve: { ...tracked.nodes.Track.knobs.solve, value } });
  const project = await open(
    { ...nodes, Display: { op: "ViewerDisplay" } },
    {
      settings,
    },
  );
  const { warnings, onEvent } = collectWarnings();
  for (const frame of [2, 3]) await project.inspect("Track", { as: "bipack.Camera", frame, onEvent });
  expect(warnings).toEqual(["unsure"]);
  expect(await project.space("Track", { frame: 1, display: "Display" })).toMatchObject({
    cameras: [{ node: "Track" }],
    clouds: [{ node: "Track" }],
  });
});

test("a solve whose parts do not fit together is refused", async () => {
  const solve = solveOf(tracked.nodes);
  const value = encodeData({
    ...solve,
    tracked: { ...solve.tracked, tracks: packTracks(tracksOf(tracked.nodes).slice(1)) },
  });
  const nodes = withKnobs(tracked.nodes, { solve: { ...tracked.nodes.Track.knobs.solve, value } });
  await expect(dataOf(nodes, "Camera")).rejects.toThrow("do not fit together");
});

test.each(["chan", "glb"])("WriteCamera saves a .%s that a Camera reads back", async (extension) => {
  const file = join(folder, `camera.${extension}`);
  await execute(
    { ...tracked.nodes, Out: { op: "WriteCamera", inputs: { in: "Track", cam: "Track" }, knobs: { file } } },
    "Out",
  );
  expect(readFileSync(file).length).toBeGreaterThan(0);
  const [solved, read] = [
    await dataOf(tracked.nodes, "Camera"),
    await dataOf({ Back: { op: "Camera", knobs: { file } } }, "Camera", "Back"),
  ];
  const essence = ({ matrix, focal, haperture }) => [...matrix, focal / haperture];
  expect(read.frames.map(essence)).toEqual(solved.frames.map((frame) => near(essence(frame), 3)));
});
