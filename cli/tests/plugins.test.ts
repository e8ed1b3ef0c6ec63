import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bipack, buildTroubleBundle, constantTo, events, filesIn, startBipack, withComp } from "../../testing/cli.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const plugin = await buildTroubleBundle(folder());

async function scribble(trouble, ...options) {
  const here = withComp(folder(), {
    Scribble1: { op: "Scribble", bundle: "trouble", knobs: { trouble, file: "a.txt" } },
  });
  return { here, ...(await bipack(here, "render", "shot.bipack", "-F", "1", "--plugins", plugin, ...options)) };
}

test("what a plugin prints goes to standard error, all of it", async () => {
  const outcome = await scribble("print", "--json");
  expect(events(outcome).at(-1)).toMatchObject({ event: "done" });
  expect(outcome.stderr).toBe("printed one\nprinted two\nprinted three\n");
});

test("a warning never holds the word on which farms fail a task", async () => {
  const { code, stdout, stderr } = await scribble("warn", "--json");
  expect(code).toBe(0);
  expect(stderr).toMatch(/^Warning: Scribble1.*only a warning\n$/);
  expect(stdout + stderr).not.toContain("Error:");
});

test("a plugin that throws shows where", async () => {
  const { here, code, stderr } = await scribble("throw");
  expect(code).toBe(1);
  expect(stderr).toMatch(/^Error: Scribble1, frame 1: .*thrown on purpose\n\s+at makeTrouble/);
  expect(filesIn(here)).toEqual(["shot.bipack"]);
});

test("a plugin that exits is a failure, not a success", async () => {
  const { here, code, stderr } = await scribble("exit");
  expect(code).toBe(1);
  expect(stderr).toMatch(/^Error: /);
  expect(filesIn(here)).toEqual(["shot.bipack"]);
});

test("a bundle that does not load is a warning", async () => {
  const broken = folder();
  writeFileSync(join(broken, "bundle.js"), 'throw new Error("Error: no licence");');
  const here = withComp(folder(), constantTo("a.#.exr"));
  const { code, stderr } = await bipack(here, "render", "shot.bipack", "--plugins", broken);
  expect(code).toBe(0);
  expect(stderr).toMatch(/^Warning: .*did not load.*no licence.*\n$/);
  expect(stderr).not.toContain("Error:");
});

test("ops --json lists the ops of BIPACK_PATH beside the built-in ones", async () => {
  const { stdout } = await startBipack(folder(), ["ops", "--json"], { BIPACK_PATH: plugin }).ended;
  const ops = JSON.parse(stdout);
  expect(ops.find(({ name }) => name === "Grade")).toMatchObject({ bundle: "core", knobs: { gamma: { default: 1 } } });
  expect(ops.find(({ name }) => name === "UseReds")).toMatchObject({
    bundle: "trouble",
    inputs: { reds: { kind: "data" } },
  });
});

test("ops shows one op, or suggests the nearest", async () => {
  expect((await bipack(folder(), "ops", "grade")).stdout).toMatch(/^Grade .*\nInputs\n.*\n {2}gamma +color +1 /s);
  expect(await bipack(folder(), "ops", "Grde")).toMatchObject({ code: 2, stderr: expect.stringContaining('"Grade"') });
});
