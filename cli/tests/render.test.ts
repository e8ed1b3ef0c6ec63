import { join } from "node:path";
import { expect, test } from "vitest";
import { bipack, constantTo, events, filesIn, lines, startBipack, withComp } from "../../testing/cli.ts";
import { lacks, oiiotool, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const shot = () => withComp(folder(), constantTo("out/a.####.exr"));

test("prints the two farm lines for each frame", async () => {
  const here = shot();
  const { code, stdout, stderr } = await bipack(here, "render", "shot.bipack", "-F", "7");
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(stdout).toMatch(/^Writing out\/a\.0007\.exr took \d+\.\d\d seconds\nFrame 7 \(1 of 1\)\n$/);
  expect(filesIn(here)).toEqual(["out/a.0007.exr", "shot.bipack"]);
});

test("paths start at the comp, and print in full outside the current folder", async () => {
  const here = shot();
  const { stdout } = await bipack(folder(), "render", join(here, "shot.bipack"));
  expect(stdout).toContain(`Writing ${here}/out/a.0003.exr took`);
  expect(lines(stdout)).toHaveLength(6);
});

test("-F takes negative frames and steps, and may be repeated", async () => {
  const outcome = await bipack(shot(), "render", "shot.bipack", "--json", "-F", "-5-5x5", "-F", "9,11-12");
  const frames = events(outcome).filter(({ event }) => event === "frame");
  expect(frames.map(({ frame }) => frame)).toEqual([-5, 0, 5, 9, 11, 12]);
});

test("-F 1-10:2 is refused with the right spelling", async () => {
  const { code, stderr } = await bipack(shot(), "render", "shot.bipack", "-F", "1-10:2");
  expect(code).toBe(2);
  expect(stderr).toContain("1-10x2");
});

test("-X picks Writes", async () => {
  const { Source, Write1 } = constantTo("a.#.exr");
  const to = (file) => ({ ...Write1, knobs: { file } });
  const here = withComp(folder(), { Source, Write1, Write2: to("b.#.exr"), Write3: to("c.#.png") });
  expect((await bipack(here, "render", "shot.bipack", "-F", "1", "-X", "Write1,Write3")).code).toBe(0);
  expect(filesIn(here)).toEqual(["a.1.exr", "c.1.png", "shot.bipack"]);
  expect(await bipack(here, "render", "shot.bipack", "-X", "Write9")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("Write9"),
  });
});

test("--var wins over the comp's variables, and keeps its text", async () => {
  const here = withComp(folder(), constantTo("${SHOT}_${TAKE}.exr"), { vars: { SHOT: "old", TAKE: "1" } });
  await bipack(here, "render", "shot.bipack", "-F", "1", "--var", "SHOT=a=b é");
  expect(filesIn(here)).toEqual(["a=b é_1.exr", "shot.bipack"]);
});

test.skipIf(lacks("oiiotool"))("--set takes JSON and plain text", async () => {
  const here = shot();
  const sets = ["--set", "Source.color=[0.25, 2, 4]", "--set", "Write1.file=b.exr"];
  await bipack(here, "render", "shot.bipack", "-F", "1", ...sets);
  expect(oiiotool("--stats", join(here, "b.exr"))).toContain("Stats Avg: 0.250000 2.000000 4.000000 1.000000");
});

test("--json prints only events, with absolute paths", async () => {
  const here = shot();
  const seconds = expect.any(Number);
  expect(events(await bipack(here, "render", "shot.bipack", "-F", "2", "--json"))).toEqual([
    { event: "start", total: 1 },
    { event: "wrote", node: "Write1", frame: 2, file: join(here, "out/a.0002.exr"), seconds },
    { event: "frame", frame: 2, done: 1, total: 1 },
    { event: "done", seconds },
  ]);
});

test("a closed pipe does not stop the render", async () => {
  const here = shot();
  const { child, ended } = startBipack(here, ["render", "shot.bipack"]);
  child.stdout.destroy();
  expect(await ended).toMatchObject({ code: 0, stderr: "" });
  expect(filesIn(here)).toHaveLength(4);
});
