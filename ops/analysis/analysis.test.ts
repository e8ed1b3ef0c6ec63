import { describe, expect, test, vi } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { corpus, lacks, oiiotool, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
vi.stubEnv("XDG_CACHE_HOME", folder());
const { open } = useEngine();

/** Executes a CurveTool on `Source`, and opens the result with `more` nodes. */
async function analysed(Source, { more = {}, knobs = {}, settings = {} } = {}) {
  const nodes = { Source, Curves: { op: "CurveTool", inputs: { in: "Source" }, knobs }, ...more };
  const options = { settings: { format: [4, 2], ...settings } };
  return open((await (await open(nodes, options)).execute(["Curves"])).nodes, options);
}
const statsOf = async (...args) =>
  (await (await analysed(...args)).inspect("Curves", { as: "bipack.FrameStats" })).value.frames;
const consumer = (op, knobs = {}) => ({ Result: { op, inputs: { in: "Source", stats: "Curves" }, knobs } });

describe("CurveTool", () => {
  test("counts the zeros that the box leaves in the format, and bounds what lies beyond it", async () => {
    const source = pixels({ R: [0, 2, 6, 100], G: [0, -4, 0, 0] }, { box: [1, 1, 5, 2] });
    expect(await statsOf(source)).toEqual([
      { frame: 1, average: [1, -0.5, 0, 0], min: [0, -4, 0, 0], max: [6, 0, 0, 0], box: [2, 1, 5, 2] },
    ]);
  });

  test("an empty or black picture has an empty box", async () => {
    const zeros = [0, 0, 0, 0];
    for (const source of [pixels({ R: 0 }), pixels({ R: 1 }, { box: zeros })]) {
      expect(await statsOf(source)).toEqual([{ frame: 1, average: zeros, min: zeros, max: zeros, box: zeros }]);
    }
  });

  test("any channel keeps a pixel in the box, unless box_channels says otherwise", async () => {
    const source = pixels({ A: [0, 1, 0, 0, 0, 0, 0, 0], Z: [0, 0, 0, 0, 0, 0, 0, NaN] });
    expect((await statsOf(source))[0].box).toEqual([1, 0, 4, 2]);
    expect((await statsOf(source, { knobs: { box_channels: "alpha" } }))[0].box).toEqual([1, 0, 2, 1]);
  });

  test.skipIf(lacks("corpus", "oiiotool"))("agrees with oiiotool on a picture of many strips", async () => {
    const file = corpus("exr/ScanLines/Desk.exr");
    const printed = oiiotool("--stats", file);
    const [stats] = await statsOf({ op: "Read", knobs: { file, raw: true } });
    for (const [field, label] of Object.entries({ average: "Avg", min: "Min", max: "Max" })) {
      const expected = new RegExp(`Stats ${label}: ([^(]+)`).exec(printed)[1].trim().split(" ").map(Number);
      expect(stats[field]).toEqual(expected.map((value) => expect.closeTo(value, 4)));
    }
  });
});

test.each([
  ["breaks its schema", { type: "bipack.FrameStats", version: 1, value: { frames: "none" } }],
  ["is of a version that cannot be migrated", { type: "bipack.FrameStats", version: 9, value: 0, frames: "1" }],
  ["is no data at all", { frames: 7 }],
])("data that %s stops a render, but can be made again", async (_, stats) => {
  const Curves = { op: "CurveTool", inputs: { in: "Source" }, knobs: { stats } };
  const Out = { op: "Write", inputs: { in: "Result" }, knobs: { file: "out.exr" } };
  const nodes = { Source: pixels({ R: 1 }), Curves, ...consumer("Deflicker"), Out };
  const project = await open(nodes, { folder: folder() });
  await expect(project.render()).rejects.toThrow("Curves.stats");
  await project.render({ execute: true });
  expect((await project.plan({})).analyses).toEqual(["Curves"]);
  const executed = await (await open({ ...nodes, Other: Curves })).execute(["Curves"], { changed: true });
  expect(executed.nodes.Curves.knobs.stats.value.frames[0].average[0]).toBe(1);
});

test("an analysis of text goes stale with a variable that the text shows, and with no other", async () => {
  const text = { op: "Text", knobs: { message: "$" + "{SHOT}" } };
  const settings = { vars: { SHOT: "a", TAKE: "1" } };
  const { comp } = await analysed(text, { more: consumer("AutoCrop"), settings });
  const isStale = async (vars) =>
    JSON.stringify(await (await open(comp.nodes, { settings: comp.settings, vars })).check()).includes("stale");
  expect([await isStale({ TAKE: "2" }), await isStale({ SHOT: "b" })]).toEqual([false, true]);
});

describe("Deflicker", () => {
  const flicker = { op: "Constant", knobs: { color: [{ expr: "frame / 4" }, 0.5, { expr: "frame - 2" }, 0.75] } };
  const settings = { first: 2, last: 4 };
  const colourAt = async (project, frame, options) =>
    (await project.inspect("Result", { frame, at: [[0, 0]], ...options })).pixels[0].values;

  test("matches each frame to the first, or to the reference, and leaves alpha and black alone", async () => {
    const toFirst = await analysed(flicker, { settings, more: consumer("Deflicker") });
    expect(await colourAt(toFirst, 4)).toEqual({ R: 0.5, G: 0.5, B: 0, A: 0.75 });
    const toLast = await analysed(flicker, { settings, more: consumer("Deflicker", { reference_frame: 4 }) });
    expect(await colourAt(toLast, 2)).toEqual({ R: 1, G: 0.5, B: 0, A: 0.75 });
  });

  test("a frame that was not analysed is an error", async () => {
    const { comp } = await analysed(flicker, { settings });
    const project = await open({ ...comp.nodes, ...consumer("Deflicker", { reference_frame: 9 }) }, { settings });
    await expect(colourAt(project, 5)).rejects.toThrow("Curves has analysed frames 2-4, but not 5");
    await expect(colourAt(project, 2)).rejects.toThrow(/reference_frame.*but not 9/);
  });

  test("one NaN does not spread over the frame", async () => {
    const project = await analysed(pixels({ R: [2, NaN] }), { more: consumer("Deflicker") });
    const onEvent = vi.fn();
    expect((await colourAt(project, 1, { onEvent })).R).toBe(2);
    expect(onEvent.mock.calls).toMatchObject([[{ event: "warning", message: expect.stringContaining("NaN") }]]);
  });
});

test("AutoCrop shrinks the box, and keeps every pixel and the format", async () => {
  const source = pixels({ R: [0, 1, 2, 0, 0, 0, 0, 0] }, { edges: "repeat" });
  const picture = await (await analysed(source, { more: consumer("AutoCrop") })).picture("Result");
  expect(picture).toMatchObject({ box: [1, 0, 3, 1], edges: "black", format: { width: 4, height: 2 } });
  expect([...picture.planes.get("R")]).toEqual([1, 2]);
});
