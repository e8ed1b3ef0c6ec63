import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { buildBundle } from "../../testing/cli.ts";
import { pixels, useEngine } from "../../testing/engine.ts";
import { readExr, writeExr } from "../../testing/exr.ts";
import { through } from "../../testing/nodes.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { FakeTile } from "../../testing/tiles.ts";
import { CancelledError } from "../base/errors.ts";
import { runConformance } from "../conformance/index.ts";

const folder = temporaryFolders();
const tasks = [];
const pluginFolders = [];
const onTask = (task) => tasks.push(task);
const viewer = useEngine({ pluginFolders, onTask });
/** It only renders, so it should hold nothing between tests. */
const renderer = useEngine({ pluginFolders, onTask });
const starved = useEngine({ pluginFolders, cacheBytes: 1 });

beforeAll(async () => {
  pluginFolders.push(await buildBundle(new URL("../../testing/value-ops.ts", import.meta.url), folder()));
});
beforeEach(() => void tasks.splice(0));

const plugin = (op, inputs, knobs) => ({ op, bundle: "values", inputs, knobs });
const write = (source, file = "out.#.exr") => through("Write", source, { file, datatype: "float" });
const tasksOf = (node, kind) => tasks.filter((task) => task.node === node && task.kind === kind);
const pixelsOf = (list) => list.reduce((sum, { box: [x, y, r, t] }) => sum + (r - x) * (t - y), 0);
const held = async () => (await renderer.engine()).stats().bytesHeld;

/** Three strips high. Red is the row's number, so its mean is 549.5. */
const BOX = [0, 0, 40, 1100];
const settings = { format: [40, 1100] };
function plateIn(place, name = "plate.exr") {
  writeExr(join(place, name), new FakeTile(BOX, ["R"], (_, _x, y) => y));
  return { op: "Read", knobs: { file: join(place, name) } };
}

test("a value covers its whole box whatever is asked for, and is then found in the cache", async () => {
  const nodes = { Plate: plateIn(folder()), Centre: plugin("Centre", { in: "Plate" }) };
  expect((await viewer.pixel(nodes, "Centre", [3, 1000])).R).toBe(1000 - 549.5);
  // Three strips, their sum, and the mean that is made from that.
  expect(tasksOf("Centre", "value")).toHaveLength(5);
  expect((await viewer.pixel(nodes, "Centre", [3, 10])).R).toBe(10 - 549.5);
  expect(tasksOf("Centre", "value")).toHaveLength(5);
});

test("`needs` gets the value, in a chain of such stages and with no room in the cache", async () => {
  const nodes = {
    Plate: plateIn(folder()),
    Far: pixels({ R: 600 }),
    Near: pixels({ R: -7 }),
    First: plugin("Slide", { in: "Plate", by: "Far" }),
    Second: plugin("Slide", { in: "First", by: "Near" }),
  };
  for (const { pixel } of [viewer, starved]) expect((await pixel(nodes, "Second", [0, 700])).R).toBe(107);
  expect(tasksOf("Plate", "stage").map(({ box }) => box)).toEqual([[0, 107, 1, 108]]);
});

test("a render decodes what a value reads only once, also for two Writes, and then holds nothing", async () => {
  const out = folder();
  const nodes = {
    Plate: plateIn(out),
    Centre: plugin("Centre", { in: "Plate" }),
    One: write("Centre"),
    Two: write("Centre", "two.exr"),
  };
  await (await renderer.open(nodes, { folder: out, settings: { ...settings, last: 1 } })).render();
  expect(readExr(join(out, "out.1.exr")).at("R", 5, 5)).toBe(5 - 549.5);
  expect([pixelsOf(tasksOf("Plate", "stage")), pixelsOf(tasksOf("Centre", "stage"))]).toEqual([44_000, 44_000]);
  expect(await held()).toBe(0);
});

test("frames share a large value, in shared memory that counts as the cache's", async () => {
  const out = folder();
  const nodes = {
    Flicker: { op: "Constant", knobs: { color: { expr: "frame" } } },
    Table: plugin("LastOfTable", { in: "Flicker" }, { length: 1_000_001 }),
    Out: write("Table"),
  };
  await (await renderer.open(nodes, { folder: out, settings: { last: 20 } })).render();
  expect(readExr(join(out, "out.20.exr")).at("R", 5, 5)).toBe(500_000);
  expect([tasksOf("Table", "value").length, tasksOf("Table", "stage").length]).toEqual([1, 20]);
  expect((await renderer.engine()).stats().peakBytesHeld).toBeGreaterThan(8_000_000);
  expect(await held()).toBe(0);
});

test.each([
  ["strip", /^the strip failed/],
  ["compute", /^the combining failed/],
  ["function", /could not be cloned/],
  ["nested", /only be given as a field of a stage's params/],
  ["swapped", /is applied with image.computeValue/],
  ["unlisted", /must be listed in the op's `stages`/],
])("a fault in a value names its node: %s", async (fault, message) => {
  const out = folder();
  const nodes = {
    Plate: plateIn(out),
    Bad: plugin("Faulty", { in: "Plate" }, { fault }),
    Centre: plugin("Centre", { in: "Bad" }),
    Out: write("Centre"),
  };
  await expect((await renderer.open(nodes, { folder: out, settings })).render()).rejects.toMatchObject({
    problems: [{ node: "Bad", frame: 1, message: expect.stringMatching(message) }],
  });
  await expect.poll(held).toBe(0);
});

test("cancelling stops a value that is being computed", async () => {
  const out = folder();
  const nodes = {
    Plate: plateIn(out),
    Slow: plugin("Faulty", { in: "Plate" }, { fault: "endless" }),
    Out: write("Slow"),
  };
  const controller = new AbortController();
  const onEvent = ({ message }) => message === "started" && controller.abort();
  const project = await renderer.open(nodes, { folder: out, settings });
  await expect(project.render({ signal: controller.signal, onEvent })).rejects.toThrow(CancelledError);
  await expect.poll(held).toBe(0);
});

test("a damaged frame that only a value reads is replaced, as Read's on_error says", async () => {
  const out = folder();
  plateIn(out, "in.1.exr");
  const bytes = readFileSync(join(out, "in.1.exr"));
  writeFileSync(join(out, "in.2.exr"), bytes.fill(0xab, bytes.length - 24));
  const nodes = {
    Plate: plateIn(out),
    Frames: { op: "Read", knobs: { file: "in.#.exr" } },
    Up: through("Grade", "Frames", { add: 30 }),
    Slide: plugin("Slide", { in: "Plate", by: "Up" }),
  };
  const red = async () => (await viewer.pixel(nodes, "Slide", [0, 100], { folder: out, frame: 2 })).R;
  await expect(red()).rejects.toMatchObject({ problems: [{ node: "Frames" }] });
  nodes.Frames = { op: "Read", knobs: { file: "in.#.exr", on_error: "nearest" } };
  expect(await red()).toBe(70);
});

test.each([false, true])("a zoomed-out viewer shows a stage that reads a value, with preview %s", async (preview) => {
  const nodes = {
    Halves: pixels({ R: [0.2, 0.2, 0.2, 0.2, 1, 1, 1, 1] }, { box: [0, 0, 8, 8], format: [8, 8] }),
    Centre: plugin("Centre", { in: "Halves" }, { preview }),
  };
  const { rgba } = await (await viewer.open(nodes)).view("Centre", { reduction: 2 });
  expect([rgba[0], rgba[12]]).toEqual([0, Math.round(255 * (1 - 0.6))]);
  expect(tasksOf("Centre", "value")[0].box).toEqual(preview ? [0, 0, 4, 4] : [0, 0, 8, 8]);
});

test("an op that reads a value passes the conformance suite", async () => {
  const results = await runConformance({ pluginFolders, bundle: "values", ops: ["Centre"] });
  expect(results.filter(({ status }) => status !== "passed")).toEqual([]);
  expect(results.map(({ check }) => check)).toContain("whole equals pieces");
});
