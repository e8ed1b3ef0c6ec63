import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bipack, constantTo, events, filesIn, lines, startBipack, withComp } from "../../testing/cli.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();

test("a copy under the next version renders beside the last, and each resumes by itself", async () => {
  const here = withComp(folder(), constantTo("${OUT}/${comp.name}.#.exr"), {
    last: 1,
    vars: { OUT: "${comp.version}" },
  });
  const outcomes = [];
  for (const name of ["a_v001.bipack", "a_v002.bipack", "a_v001.bipack"]) {
    copyFileSync(join(here, "shot.bipack"), join(here, name));
    outcomes.push(events(await bipack(here, "render", name, "--changed", "--json")).find(({ file }) => file));
  }
  expect(outcomes).toMatchObject([
    { event: "wrote", file: join(here, "v001/a_v001.1.exr") },
    { event: "wrote", file: join(here, "v002/a_v002.1.exr") },
    { event: "skipped", file: join(here, "v001/a_v001.1.exr") },
  ]);
});

test.each([
  [{ A: "${B}", B: "x/${A}" }, "the variables form a cycle: ${A} → ${B} → ${A}"],
  [{ A: "${env.BIPACK_NONE}" }, "the variable ${env.BIPACK_NONE}, which ${A} holds, is not set"],
])("%j gives one error, and writes nothing", async (vars, message) => {
  const here = withComp(folder(), constantTo("${A}.#.exr"), { vars });
  const { code, stderr } = await bipack(here, "render", "shot.bipack");
  expect([code, lines(stderr)]).toEqual([2, [expect.stringContaining(`Error: Write1.file: ${message}`)]]);
  expect(filesIn(here)).toEqual(["shot.bipack"]);
});

test("folders that 0.1.0 reached by a plain ${ in a value, or a $ before a variable, are still reached", async () => {
  const here = withComp(folder(), constantTo("${OLD}/c$${N}/o.exr"), { last: 1, vars: { OLD: "${x}", N: "1" } });
  mkdirSync(join(here, "${x}/c$1"), { recursive: true });
  await bipack(here, "render", "shot.bipack");
  expect(filesIn(here)).toEqual(["${x}/c$1/o.exr", "shot.bipack"]);
});

test("submit freezes the environment's variables that the comp uses, as text", async () => {
  const here = withComp(folder(), constantTo("${OUT}.#.exr"), { vars: { OUT: "${env.JOB}", IDLE: "${env.KEY}" } });
  const env = { JOB: "$(a) ${b}", KEY: "unused" };
  const { stdout } = await startBipack(here, ["submit", "shot.bipack", "--to", "slurm", "--dry-run"], env).ended;
  expect(stdout).toContain(" '--var=env.JOB=$(a) $${b}' ");
  expect(stdout).not.toContain("KEY");
});
