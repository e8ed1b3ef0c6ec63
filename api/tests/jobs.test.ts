import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { constantTo, filesIn, withComp } from "../../testing/cli.ts";
import { writePlates } from "../../testing/example-script.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { descendantsOf } from "../../testing/processes.ts";
import { JobError, newComp, openComp } from "../index.ts";

const folder = temporaryFolders();
afterEach(() => vi.unstubAllEnvs());

const opened = (here) => openComp(join(here, "shot.bipack"));
const stored = (file) => JSON.parse(readFileSync(file, "utf8"));
const engines = () => descendantsOf(process.pid).filter(({ command }) => command.includes("api-process.js"));

// Test files share this process, and one with other plugins may have left an idle engine. Engines start again when needed.
beforeAll(async () => {
  for (const { pid } of engines()) process.kill(pid, "SIGKILL");
  await vi.waitUntil(() => engines().length === 0, { timeout: 30_000 });
});

test("a render reports its progress and its files, and skips those that are up to date", async () => {
  const here = withComp(folder(), constantTo("${env.SHOT}.#.exr"));
  const [comp, seen] = [await opened(here), []];
  vi.stubEnv("SHOT", "a");
  await comp.render({ frames: "1-2", onProgress: (progress) => seen.push(progress) });
  expect(seen).toEqual([1, 2].map((frame) => ({ frame, done: frame, total: 2 })));
  expect((await comp.render({ changed: true })).toSorted((a, b) => a.frame - b.frame)).toEqual(
    [1, 2, 3].map((frame) => ({ node: "Write1", frame, file: join(here, `a.${frame}.exr`), skipped: frame < 3 })),
  );
  vi.stubEnv("SHOT", "b");
  expect(await comp.render({ frames: 3 })).toMatchObject([{ file: join(here, "b.3.exr") }]);
});

test("a signal, a listener that throws and a close each stop a render, and the engine goes on", async () => {
  const here = withComp(folder(), constantTo("#.exr", { expr: "frame" }), { last: 100_000 });
  const [comp, stop] = [await opened(here), new AbortController()];
  const aborted = comp.render({ signal: stop.signal, onProgress: () => stop.abort() });
  await expect(aborted).rejects.toMatchObject({ name: "AbortError" });
  await expect(comp.render({ onProgress: () => null.x })).rejects.toThrow(TypeError);
  await expect(comp.render({ onProgress: () => void comp.close() })).rejects.toThrow("closed");
  expect(filesIn(here).filter((name) => !/^(\d+\.exr|shot\.bipack)$/.test(name))).toEqual([]);
  expect(await (await opened(here)).node("Source").pixel([0, 0], { frame: 7 })).toMatchObject({ R: 7 });
  expect(engines()).toHaveLength(1);
});

test("an engine that is killed fails its work, and the comp goes on with another", async () => {
  const comp = await opened(withComp(folder(), constantTo("#.exr", { expr: "frame" }), { last: 100_000 }));
  const [{ pid }] = engines();
  const render = comp.render({ onProgress: ({ done }) => done === 1 && process.kill(pid, "SIGKILL") });
  await expect(render).rejects.toThrow(JobError);
  expect(await comp.node("Source").pixel([0, 0], { frame: 2 })).toMatchObject({ R: 2 });
});

test("an analysis keeps the edits made meanwhile, and gives pixels and data", async () => {
  const here = folder();
  writePlates(here);
  const comp = await newComp({ last: 3 });
  const plate = comp.add("Read", { knobs: { file: join(here, "a020.####.exr") } });
  const stats = comp.add("CurveTool", { inputs: { in: plate } });
  const running = comp.execute([stats]);
  stats.rename("Levels");
  const level = comp.add("Deflicker", { inputs: { in: plate, stats } });
  await running;
  const { frames } = await stats.data("bipack.FrameStats");
  expect(frames.map(({ average }) => average[0])).toEqual([0.25, 0.5, 0.75]);
  expect(await level.pixels({ frame: 2, box: [3, 0, 5, 1], channels: ["G"] })).toEqual({
    box: [3, 0, 5, 1],
    planes: { G: Float32Array.of(0.25, 0) },
  });
  expect(await stats.inspect()).toMatchObject({
    format: { width: 4 },
    provides: expect.arrayContaining(["bipack.FrameStats"]),
  });
});

test("Save As keeps the footage and moves the renders, unless the paths are to be kept", async () => {
  const here = folder();
  writePlates(here);
  const nodes = {
    Plate: { op: "Read", knobs: { file: "a010.####.exr" } },
    Write1: { op: "Write", inputs: { in: "Plate" }, knobs: { file: "out.#.exr" } },
  };
  const comp = await opened(withComp(here, nodes));
  const [first, second, kept] = ["a/one.bipack", "b/c/two.bipack", "d/three.bipack"].map((name) => join(here, name));
  await Promise.all([comp.save(first), comp.save(second)]);
  expect([comp.file, await comp.render({ frames: 1 })]).toMatchObject([
    second,
    [{ file: join(here, "b/c/out.1.exr") }],
  ]);
  for (const file of [first, second]) expect(stored(file).nodes.Plate.knobs.file).toBe(join(here, "a010.####.exr"));
  await (await opened(here)).save(kept, { keepPaths: true });
  expect(stored(kept).nodes).toEqual(nodes);
});

test("a save never overwrites someone else's change, unless it is forced to", async () => {
  const here = withComp(folder(), constantTo("#.exr"));
  const [file, log] = [join(here, "shot.bipack"), []];
  const comp = await openComp(file, { onLog: ({ message }) => log.push(message) });
  await Promise.all([comp.save(), comp.save()]);
  appendFileSync(file, "// Mine");
  comp.setSettings({ last: 9 });
  await expect(comp.save()).rejects.toThrow("has changed on disk");
  expect(readFileSync(file, "utf8")).toContain("// Mine");
  await comp.save(file, { force: true });
  expect([stored(file).settings.last, log]).toEqual([9, [expect.stringContaining("shot.original.bipack")]]);
  expect(existsSync(join(here, "shot.original.bipack"))).toBe(true);
});

test("a render gives the comp's warnings, as the command line does", async () => {
  const [here, log] = [withComp(folder(), constantTo("$SHOT.#.exr")), []];
  await (await openComp(join(here, "shot.bipack"), { onLog: (line) => log.push(line) })).render({ frames: 1 });
  expect(log).toMatchObject([{ level: "warning", node: "Write1", message: expect.stringContaining("$SHOT is taken") }]);
});
