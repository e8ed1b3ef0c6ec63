import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { bipack, constantTo, filesIn, withComp } from "../../testing/cli.ts";
import { useEngine } from "../../testing/engine.ts";
import { through } from "../../testing/nodes.ts";
import { lacks, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const { open } = useEngine();
const copy = (from, to) => ({ In: { op: "Read", knobs: { file: from } }, Out: through("Write", "In", { file: to }) });
const inFolder = (here, nodes, last = 3) => open(nodes, { folder: here, settings: { last } });

test.each([
  ["C:\\renders\\a.#.exr", "no such drive"],
  ["z:/a.#.exr", "no such drive"],
  ["\\\\no-such-server\\share\\a.#.exr", "no such server"],
  ["file:///renders/a.#.exr", "URL"],
])("%s is refused, and makes no folder of that name", async (file, cause) => {
  const here = folder();
  await expect((await inFolder(here, constantTo(file))).render()).rejects.toThrow(cause);
  expect(filesIn(here)).toEqual([]);
});

test("~ is the home folder, to write and to read", async () => {
  const [here, home] = [folder(), folder()];
  vi.stubEnv("HOME", home);
  await (await inFolder(here, constantTo("~/a.exr"), 1)).render();
  await (await inFolder(here, copy("~\\a.exr", "b.exr"), 1)).render();
  vi.unstubAllEnvs();
  expect([filesIn(home), filesIn(here)]).toEqual([["a.exr"], ["b.exr"]]);
});

test("a drive that is linked to a folder is written to", async () => {
  const [here, drive] = [folder(), folder()];
  symlinkSync(drive, join(here, "Z:"));
  await (await inFolder(here, constantTo("Z:\\a.exr"), 1)).render();
  expect(filesIn(drive)).toEqual(["a.exr"]);
});

test.each(["links/p.#.exr", "links/p.102.exr"])("footage that %s leads to is not overwritten", async (file) => {
  const here = folder();
  await (await inFolder(here, constantTo("scans/s.#.exr"))).render();
  mkdirSync(join(here, "links"));
  for (const frame of [1, 2, 3]) symlinkSync(`../scans/s.${frame}.exr`, join(here, `links/p.10${frame}.exr`));
  const project = await inFolder(here, copy(file, "scans/s.#.exr"));
  await expect(project.render()).rejects.toThrow(/^[^\n]*overwrite its own source[^\n]*$/);
});

test.each([
  ["a.#.exr", "a.%d.exr", true],
  ["a.#.exr", "a.2.exr", true],
  ["a1#.exr", "a#.exr", true],
  ["a.#.exr", "a.4.exr", false],
  ["a.#.exr", "a.##.exr", false],
  ["a.#.exr", "a.b.#.exr", false],
])("whether a Write to %s makes a file of %s is %s", async (written, read, collides) => {
  const problems = await (await inFolder(folder(), copy(read, written))).check({});
  expect(problems.some(({ message }) => message.includes("its own source"))).toBe(collides);
});

test("check finds a folder that cannot be written", async () => {
  const here = folder();
  writeFileSync(join(here, "out"), "");
  expect(await (await inFolder(here, constantTo("out/deep/a.#.exr"))).check({})).toMatchObject([
    { severity: "error", node: "Write1", message: expect.stringContaining("a file stands where") },
  ]);
});

test.skipIf(process.platform === "win32")("a pipe or a device is never replaced by a file", async () => {
  const here = withComp(folder(), constantTo("a.#.exr"));
  execFileSync("mkfifo", [join(here, "pipe")]);
  const { code, stderr } = await bipack(here, "render", "shot.bipack", "--trace", "pipe");
  expect([code, stderr]).toEqual([1, expect.stringContaining("not an ordinary file")]);
  expect(statSync(join(here, "pipe")).isFIFO()).toBe(true);
});

const precomp = (gain) => ({
  Flicker: { op: "Constant", knobs: { color: { expr: `pow(frame, ${gain})` } } },
  Precomp: through("Write", "Flicker", { file: "pre.#.exr" }),
  Plate: { op: "Read", knobs: { file: "pre.#.exr" } },
  Stats: through("CurveTool", "Plate"),
  Level: { op: "Deflicker", inputs: { in: "Plate", stats: "Stats" } },
  Out: through("Write", "Level", { file: "out.#.exr" }),
});

test("an analysis of what a Write makes waits for that Write", async () => {
  const here = folder();
  // First with no precomp on disk, and then with an old one.
  for (const gain of [1, 2]) {
    await (await inFolder(here, precomp(gain))).render({ execute: true });
    const result = await inFolder(here, copy("out.#.exr", ""));
    expect((await result.inspect("In", { frame: 3, at: [[0, 0]] })).pixels[0].values.R).toBe(1);
  }
  const { stdout } = await bipack(withComp(here, precomp(1)), "submit", "shot.bipack", "--to", "slurm", "--dry-run");
  expect(stdout.match(/^# \S+ \w+ \w+/gm)).toEqual([
    "# 1-frames: render Precomp",
    "# 2-analyse: execute Stats",
    "# 3-frames: render Out",
  ]);
});

test("a render of an analysis alone is refused, since its result would be dropped", async () => {
  const project = await inFolder(folder(), precomp(1));
  await expect(project.render({ nodes: ["Stats"] })).rejects.toThrow("bipack execute COMP Stats");
});

test.skipIf(lacks("ffmpeg"))("--cont lists every frame of a movie that failed at one", async () => {
  const here = withComp(folder(), constantTo("a.mov", { expr: "1 / (frame - 2)" }));
  const { code, stderr } = await bipack(here, "render", "shot.bipack", "--cont");
  expect([code, stderr]).toEqual([1, expect.stringMatching(/frame 2.*\nFailed frames: 1-3\n$/)]);
});

test("16 threads and a cache smaller than a frame give the files of one thread, and the process ends", async () => {
  const here = withComp(folder(), constantTo("in.#.exr", { expr: "frame" }), { last: 60, format: [64, 64] });
  await bipack(here, "render", "shot.bipack");
  const sizes = [1, 2, 3, 4, 5, 6, 7, 8];
  const branches = sizes.map((size) => [`B${size}`, through("Blur", "In", { size, edges: "black" })]);
  const inputs = Object.fromEntries(sizes.map((size) => [["B", "A"][size - 1] ?? `A${size - 1}`, `B${size}`]));
  const nodes = {
    ...copy("in.#.exr", ""),
    ...Object.fromEntries(branches),
    Sum: { op: "Merge", inputs, knobs: { operation: "plus" } },
    Out: through("Write", "Sum", { file: "${TO}/o.#.exr" }),
  };
  withComp(here, nodes, { last: 60 });
  const filesFrom = async (threads, cache) => {
    const { code } = await bipack(here, "render", "shot.bipack", "--var", `TO=${threads}`, "-m", threads, "-c", cache);
    expect(code).toBe(0);
    return filesIn(join(here, threads)).map((file) => readFileSync(join(here, threads, file), "base64"));
  };
  const expected = await filesFrom("1", "256M");
  expect(new Set(expected).size).toBe(60);
  expect(await filesFrom("16", "8K")).toEqual(expected);
});
