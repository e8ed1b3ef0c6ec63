import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bipack, buildStudioBundle, constantTo, filesIn, lines, withComp } from "../../testing/cli.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const studio = await buildStudioBundle(folder());
const NODES = { ...constantTo("#.exr"), Stats: { op: "CurveTool", inputs: { in: "Source" } } };

async function run(vars, command, ...words) {
  const here = withComp(folder(), NODES, { vars });
  const textOf = (name) => (existsSync(join(here, name)) ? readFileSync(join(here, name), "utf8") : "");
  const before = textOf("shot.bipack");
  const { code, stderr } = await bipack(here, command, "shot.bipack", ...words, "--plugins", studio);
  const made = filesIn(here).filter((name) => !["shot.bipack", "calls.log"].includes(name));
  return {
    code,
    said: lines(stderr),
    made,
    calls: lines(textOf("calls.log")),
    isSaved: textOf("shot.bipack") !== before,
    textOf,
  };
}

test.each([["render"], ["execute", "Write1"]])("%s runs the hooks around its writing", async (...words) => {
  expect(await run({}, ...words, "-F", "2-3")).toMatchObject({
    code: 0,
    calls: ["beforeRender shot.bipack Write1 2,3", "afterRender shot.bipack 2.exr,3.exr"],
  });
});

test("beforeRender stops a render, and a submission, with one error", async () => {
  for (const words of [
    ["render", "--cont"],
    ["submit", "--to", "slurm"],
  ]) {
    expect(await run({ beforeRender: "refuse" }, ...words)).toMatchObject({
      code: 1,
      said: ['Error: the bundle "studio" stopped the render: the shot is locked'],
      made: [],
      calls: ["beforeRender shot.bipack Write1 1,2,3"],
    });
  }
});

test("a slip in afterRender fails the command with its line, and the frames stay", async () => {
  const { code, said, made } = await run({ afterRender: "throw" }, "render");
  expect([code, said[0], made]).toEqual([
    1,
    'Error: the bundle "studio" threw in afterRender: a slip',
    ["1.exr", "2.exr", "3.exr"],
  ]);
  expect(said[1]).toMatch(/at obey .*bundle\.js:\d+/);
});

test("beforeSave stops set, unless it is told to run no hooks", async () => {
  expect(await run({ beforeSave: "refuse" }, "set", "Source.color=1")).toMatchObject({
    code: 1,
    said: ['Error: the bundle "studio" stopped the save: the shot is locked'],
    isSaved: false,
  });
  const forced = await run({ beforeSave: "refuse" }, "set", "Source.color=1", "--no-hooks");
  expect(forced).toMatchObject({ code: 0, isSaved: true, calls: [] });
});

test("an analysis whose save is stopped is kept beside the comp", async () => {
  const outcome = await run({ beforeSave: "refuse" }, "execute", "Stats");
  expect(outcome).toMatchObject({
    code: 1,
    said: ['Error: the bundle "studio" stopped the save: the shot is locked; the result is in shot.executed.bipack'],
    isSaved: false,
  });
  expect(JSON.parse(outcome.textOf("shot.executed.bipack")).nodes.Stats.knobs.stats.value.frames).toHaveLength(3);
});

test("a bundle with a mistyped hook does not load, and says why", async () => {
  const here = folder();
  writeFileSync(
    join(here, "bundle.js"),
    'export default { name: "a", version: "1", ops: [], hooks: { beforSave() {} } }',
  );
  expect((await bipack(here, "ops", "--plugins", here)).stderr).toContain(
    'no hook "beforSave". Did you mean "beforeSave"?',
  );
});
