import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bipack, buildTroubleBundle, constantTo, filesIn, withComp } from "../../testing/cli.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const plugin = await buildTroubleBundle(folder());

function shot(knobs = {}) {
  const { Source, Write1 } = constantTo("a.#.exr", { expr: "frame / 4" });
  const here = withComp(folder(), {
    Source,
    Measure1: { op: "Measure", bundle: "trouble", inputs: { in: "Source" }, knobs },
    Use1: { op: "UseReds", bundle: "trouble", inputs: { in: "Source", reds: "Measure1" } },
    Write1: { ...Write1, inputs: { in: "Use1" } },
  });
  const run = (...args) => bipack(here, ...args, "--plugins", plugin);
  const text = (name = "shot.bipack") => readFileSync(join(here, name), "utf8");
  const data = async (name = "shot.bipack") =>
    JSON.parse((await run("inspect", name, "Measure1", "--as", "test.Reds")).stdout).value;
  return { here, run, text, data, original: text() };
}

test("saves the result through a link, and keeps the file's mode", async () => {
  const { here, run, data } = shot();
  chmodSync(join(here, "shot.bipack"), 0o664);
  symlinkSync("shot.bipack", join(here, "latest.bipack"));
  const { code, stdout } = await run("execute", "latest.bipack", "Measure1");
  expect({ code, stdout }).toEqual({
    code: 0,
    stdout: "Frame 1 (1 of 3)\nFrame 2 (2 of 3)\nFrame 3 (3 of 3)\nSaved latest.bipack\n",
  });
  expect(lstatSync(join(here, "latest.bipack")).isSymbolicLink()).toBe(true);
  expect(statSync(join(here, "shot.bipack")).mode & 0o777).toBe(0o664);
  expect(await data()).toEqual({ reds: [0.25, 0.5, 0.75], odd: ["NaN", "-Infinity"] });
});

test("--set shapes the result, but is not saved", async () => {
  const { run, text, data, original } = shot();
  await run("execute", "shot.bipack", "Measure1", "-F", "1-2", "--set", "Source.color=2", "--set", "Measure1.file=x");
  const { nodes } = JSON.parse(text());
  expect(nodes.Source).toEqual(JSON.parse(original).nodes.Source);
  expect(Object.keys(nodes.Measure1.knobs)).toEqual(["data"]);
  expect((await data()).reds).toEqual([2, 2]);
});

test("-o leaves the comp alone, and warns that relative paths move with the copy", async () => {
  const { run, text, original } = shot();
  const { code, stderr } = await run("execute", "shot.bipack", "Measure1", "-o", "v2/shot.bipack");
  expect(code).toBe(0);
  expect(stderr).toMatch(/^Warning: Write1\.file: .*relative paths/);
  expect(text()).toBe(original);
  expect(text("v2/shot.bipack")).toContain("test.Reds");
});

test("an -o that cannot be written is refused before the analysis", async () => {
  const outcome = await shot().run("execute", "shot.bipack", "Measure1", "-o", "shot.bipack/inside");
  expect(outcome).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("a file stands where") });
});

test("a comp that changed meanwhile is kept, and so is the result", async () => {
  const { run, text, original } = shot({ trouble: "touch", file: "shot.bipack" });
  const { code, stderr } = await run("execute", "shot.bipack", "Measure1");
  expect(code).toBe(1);
  expect(stderr).toMatch(/^Error: .*changed on disk.* shot\.executed\.bipack\n$/);
  expect(text()).toBe(`${original}\n// changed meanwhile\n`);
  expect(text("shot.executed.bipack")).toContain("test.Reds");
});

test.each(["throw", "exit"])("a plugin's %s leaves the comp untouched", async (trouble) => {
  const { here, run, text, original } = shot({ trouble });
  expect((await run("execute", "shot.bipack", "Measure1")).code).toBe(1);
  expect(text()).toBe(original);
  expect(filesIn(here)).toEqual(["shot.bipack"]);
});

test("render says what to execute, and --execute does it in memory", async () => {
  const { here, run, text, original } = shot();
  expect((await run("render", "shot.bipack")).stderr).toMatch(/^Error: .*execute.*Measure1/i);
  expect((await run("render", "shot.bipack", "--execute")).code).toBe(0);
  expect(filesIn(here)).toEqual(["a.1.exr", "a.2.exr", "a.3.exr", "shot.bipack"]);
  expect(text()).toBe(original);
});

test("a comp's comments are kept in a copy, and a comp with nothing new is not saved", async () => {
  const { here, run, text, original } = shot();
  writeFileSync(join(here, "shot.bipack"), `// Keep the sky\n${original}`);
  expect((await run("execute", "shot.bipack", "Measure1")).stderr).toMatch(/^Warning: .* shot\.original\.bipack\n$/);
  expect(text("shot.original.bipack")).toBe(`// Keep the sky\n${original}`);

  const annotated = `// Analysed\n${text()}`;
  writeFileSync(join(here, "shot.bipack"), annotated);
  expect(await run("execute", "shot.bipack", "Measure1,Measure1", "--changed")).toMatchObject({ code: 0, stdout: "" });
  expect(text()).toBe(annotated);
});
