import { cpSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { bipack, constantTo, events, filesIn, lines, withComp } from "../../testing/cli.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const footage = withComp(folder(), constantTo("plate.#.exr"), { last: 4 });
beforeAll(() => bipack(footage, "render", "shot.bipack"));

const Plate = { op: "Read", knobs: { file: "plate.#.exr" } };
const Write1 = { op: "Write", inputs: { in: "Plate" }, knobs: { file: "out/a.#.exr" } };

function shot(nodes = {}) {
  const here = folder();
  cpSync(footage, here, { recursive: true });
  return withComp(here, { Plate, Write1, ...nodes }, { last: 4 });
}

async function expectOneError(here, code, ...words) {
  const before = filesIn(here);
  const outcome = await bipack(here, "render", "shot.bipack", "-F", "2");
  expect(outcome.stderr).toMatch(/^Error: .*\n$/);
  for (const word of words) expect(outcome.stderr).toMatch(word);
  expect(outcome.code).toBe(code);
  expect(filesIn(here)).toEqual(before);
}

test("a missing frame", async () => {
  const here = shot();
  rmSync(join(here, "plate.2.exr"));
  await expectOneError(here, 1, "Plate", "frame 2", "plate.2.exr");
});

test("a cut-off file", async () => {
  const here = shot();
  const file = join(here, "plate.2.exr");
  truncateSync(file, statSync(file).size - 10);
  await expectOneError(here, 1, "Plate", "frame 2", "plate.2.exr");
});

test("a mistyped knob", async () => {
  const Grade1 = { op: "Grade", inputs: { in: "Plate" }, knobs: { gama: 2 } };
  await expectOneError(shot({ Grade1, Write1: { ...Write1, inputs: { in: "Grade1" } } }), 2, "Grade1", "gama", "gamma");
});

test("a cycle", async () => {
  const dot = (from) => ({ op: "Dot", inputs: { in: from } });
  const nodes = { Dot1: dot("Dot2"), Dot2: dot("Dot1"), Write1: { ...Write1, inputs: { in: "Dot1" } } };
  await expectOneError(shot(nodes), 2, "Dot1", "Dot2");
});

test("a folder that cannot be written", async () => {
  const here = shot();
  writeFileSync(join(here, "out"), "");
  await expectOneError(here, 1, "Write1", "frame 2", "out/a.2.exr", "a file stands where");
});

test("a syntax error", async () => {
  const here = shot();
  writeFileSync(join(here, "shot.bipack"), '{ "bipack": 1,\n  "nodes" {} }');
  await expectOneError(here, 2, "shot.bipack", "line 2");
});

test("--json gives the error as an event", async () => {
  const here = shot();
  const file = join(here, "plate.2.exr");
  rmSync(file);
  const outcome = await bipack(here, "render", "shot.bipack", "--json");
  expect(events(outcome).at(-1)).toMatchObject({ event: "error", node: "Plate", frame: 2, file });
});

test("--cont renders the other frames, and holds its errors until the end", async () => {
  const here = shot();
  for (const frame of [2, 3]) writeFileSync(join(here, `plate.${frame}.exr`), "not a picture");
  const { code, stderr } = await bipack(here, "render", "shot.bipack", "--cont");
  expect(code).toBe(1);
  expect(filesIn(join(here, "out"))).toEqual(["a.1.exr", "a.4.exr"]);
  expect(lines(stderr).map((line) => line.split(":")[0])).toEqual([
    "Warning",
    "Warning",
    "Error",
    "Error",
    "Failed frames",
  ]);
  expect(stderr).toMatch(/Failed frames: 2-3\n$/);
});

test("check finds everything at once", async () => {
  const here = shot({
    Grade1: { op: "Grade", inputs: { in: "Nowhere" }, knobs: { gama: 2 } },
    Odd: { op: "Grde" },
    Write2: Write1,
  });
  rmSync(join(here, "plate.3.exr"));
  const { code, stdout, stderr } = await bipack(here, "check", "shot.bipack");
  for (const sign of [/Nowhere/, /gama/, /Grde/, /Plate.*3/, /Write1.*Write2|Write2.*Write1/])
    expect(stderr).toMatch(sign);
  expect(stdout).toMatch(/^Found 5 errors/);
  expect(code).toBe(1);
});

test("check passes a sound comp, and writes nothing", async () => {
  const here = shot();
  expect(await bipack(here, "check", "shot.bipack")).toMatchObject({
    code: 0,
    stdout: "No problems found\n",
    stderr: "",
  });
  expect(filesIn(here)).toEqual(filesIn(footage));
});

test("check names a missing plugin once", async () => {
  const { stdout } = await bipack(shot({ Plate: { op: "Scan", bundle: "studio" } }), "check", "shot.bipack");
  expect(stdout).toBe("Found 1 error and 0 warnings\n");
});

test("a mistyped --var and a --plugins with no bundle are warned of", async () => {
  const here = withComp(folder(), constantTo("${SHOT}.#.exr"), { vars: { SHOT: "a010" } });
  const { stderr } = await bipack(here, "check", "shot.bipack", "--var", "shot=b", "--var", "JOB=7", "--plugins", ".");
  expect(lines(stderr)).toEqual([
    expect.stringMatching(/^Warning: --plugins \.: there is no bundle\.js/),
    'Warning: --var shot: the comp has no such variable. Did you mean "SHOT"?',
  ]);
});
