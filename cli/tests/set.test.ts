import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bipack, constantTo, events, lines, withComp } from "../../testing/cli.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const textOf = (here) => readFileSync(join(here, "shot.bipack"), "utf8");

test("set saves its knobs, even in a comp that has another fault", async () => {
  const here = withComp(folder(), { ...constantTo("a.#.exr"), Loose: { op: "Blur", knobs: { size: "big" } } });
  const outcome = await bipack(here, "set", "shot.bipack", "Source.color=[1,0,0]", "Write1.file=${A}/b=.#.exr");
  expect(outcome).toMatchObject({ code: 0, stdout: "Saved shot.bipack\n", stderr: "" });
  expect(JSON.parse(textOf(here)).nodes).toMatchObject(constantTo("${A}/b=.#.exr", [1, 0, 0]));
});

test.each([
  ["Source.colr=1", 'Source.colr: Constant has no knob "colr". Did you mean "color"?'],
  ['Source.color={"expr":"Gone.size"}', 'there is no node named "Gone"'],
  ["Write1.quality=1000", "Write1.quality: 1000 is above the maximum"],
])("set %s is refused, and sets nothing else", async (assignment, message) => {
  const here = withComp(folder(), constantTo("a.#.exr"));
  const before = textOf(here);
  const { code, stderr } = await bipack(here, "set", "shot.bipack", "Write1.file=b.#.exr", assignment);
  expect([code, lines(stderr), textOf(here)]).toEqual([2, [expect.stringContaining(message)], before]);
});

test("check takes several comps, names the comp of each problem, and goes on past one that is damaged", async () => {
  const here = withComp(folder(), { ...constantTo("a.#.exr"), Blur1: { op: "Blur", knobs: { size: "big" } } });
  for (const name of ["a.bipack", "b.bipack"]) copyFileSync(join(here, "shot.bipack"), join(here, name));
  withComp(here, constantTo("a.#.exr"));
  writeFileSync(join(here, "damaged.bipack"), "{");

  const faulty = await bipack(here, "check", "a.bipack", "shot.bipack", "b.bipack");
  expect(faulty).toMatchObject({ code: 1, stdout: "Found 2 errors and 0 warnings in 3 comps\n" });
  expect(lines(faulty.stderr).map((line) => line.split(": expected")[0])).toEqual([
    "Error: a.bipack: Blur1.size",
    "Error: b.bipack: Blur1.size",
  ]);

  const damaged = await bipack(here, "check", "damaged.bipack", "a.bipack", "--json");
  expect([damaged.code, events(damaged)]).toMatchObject([
    2,
    [
      { event: "error", comp: join(here, "damaged.bipack") },
      { event: "error", comp: join(here, "a.bipack"), node: "Blur1" },
      { event: "checked", errors: 2, warnings: 0, comps: 2 },
    ],
  ]);
});
