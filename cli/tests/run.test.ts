import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { bipack, filesIn, lines, startBipack } from "../../testing/cli.ts";
import { EXAMPLE_SCRIPT, expectShots, writePlates } from "../../testing/example-script.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { descendantsOf, stillRunning } from "../../testing/processes.ts";

const folder = temporaryFolders();

function withFiles(files) {
  const here = join(folder(), "a b#");
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(here, name)), { recursive: true });
    writeFileSync(join(here, name), text);
  }
  return here;
}

test.skipIf(!existsSync(EXAMPLE_SCRIPT))("it runs the shared make-shots.mjs", async () => {
  const here = folder();
  writePlates(join(here, "plates"));
  const { code, stdout, stderr } = await bipack(here, "run", EXAMPLE_SCRIPT, "plates", "out");
  expect([code, stderr]).toEqual([0, ""]);
  expectShots(stdout, join(here, "out"));
});

test("TypeScript has its own imports and arguments, and an error leads to the script's lines", async () => {
  const here = withFiles({
    "main.ts": `import { newComp } from "bipack/api";
      import { finish } from "./lib/finish.js";
      import { Kind } from "./lib/kind";
      import old from "./old.cjs";
      interface Unused {
        field: number;
      }
      const comp = await newComp();
      console.log(JSON.stringify([Kind.Plate, process.argv.slice(2), comp.settings.vars, old === newComp]));
      await finish(comp);`,
    "lib/kind.ts": "export enum Kind { Plate = 7 }",
    "lib/finish.ts": `import type { Comp } from "bipack/api";

      export async function finish(comp: Comp): Promise<void> {
        await comp.add("Read", { knobs: { file: "gone.exr" } }).pixel([0, 0]);
      }`,
    "old.cjs": 'module.exports = require("bipack/api").newComp;',
  });
  const { code, stdout, stderr } = await bipack(here, "run", "--var", "A=1", "main.ts", "--help", "-V", "--var", "x");
  expect(JSON.parse(stdout)).toEqual([7, ["--help", "-V", "--var", "x"], { A: "1" }, true]);
  expect([code, lines(stderr)]).toEqual([
    1,
    [
      expect.stringMatching(/^Error: Read1.*gone\.exr/),
      expect.stringContaining(`${join(here, "lib", "finish.ts")}:4:`),
      expect.stringContaining(`${join(here, "main.ts")}:10:`),
    ],
  ]);
});

test.each([
  ["s.ts", "\nconst a: = 1;", 1, /^Error: SyntaxError: .*\n +at .*s\.ts:2:10\n$/],
  ["s.mjs", "\nconst a = ;", 1, /s\.mjs:2\n.*SyntaxError/s],
  ["s.mjs", "\nimport { opencomp } from 'bipack/api';", 1, /opencomp.*\n +at .*s\.mjs:2\b/],
  ["s.js", "import 'bipack/api';\nsetTimeout(() => null.x);", 1, /^Error: TypeError: .*\n +at .*s\.js:2:/],
  ["s.mjs", "await new Promise(() => {});", 1, /^Error: s\.mjs ended while it was still waiting/],
  ["s.mjs", "process.exitCode = 5;", 5, /^$/],
  ["s.bipack", "{}", 2, /is a comp/],
])("%s with %j exits %i", async (name, text, code, said) => {
  expect(await bipack(withFiles({ [name]: text }), "run", name)).toMatchObject({
    code,
    stderr: expect.stringMatching(said),
  });
});

test("a script that is interrupted leaves no engine and no temporary file", async () => {
  const here = withFiles({
    "s.mjs": `import { newComp } from "bipack/api";
      const comp = await newComp({ last: 100000, format: [256, 256] });
      const source = comp.add("Constant", { knobs: { color: { expr: "frame" } } });
      comp.add("Write", { inputs: { in: source }, knobs: { file: "out/#.exr" } });
      await comp.render({ onProgress: ({ done }) => done === 1 && console.log("started") });`,
  });
  const { child, ended } = startBipack(here, ["run", "s.mjs"]);
  await new Promise((resolve) => child.stdout.once("data", resolve));
  const engines = descendantsOf(child.pid);
  child.kill("SIGINT");
  expect([(await ended).signal, engines.length]).toEqual(["SIGINT", 1]);
  await expect.poll(() => stillRunning(engines)).toEqual([]);
  expect(filesIn(join(here, "out")).filter((name) => !/^\d+\.exr$/.test(name))).toEqual([]);
});
