import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../engine/base/paths.ts";
import { bipack, lines } from "../../testing/cli.ts";
import { readExr } from "../../testing/exr.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const here = temporaryFolders()();
const example = (name) => join(PACKAGE_ROOT, "examples", "scripts", name);

async function run(script, ...args) {
  const { code, stdout, stderr } = await bipack(here, "run", example(script), ...args);
  expect([code, stderr]).toEqual([0, ""]);
  return lines(stdout);
}

test("the manual's scripts are those of examples/scripts", () => {
  const manual = readFileSync(join(PACKAGE_ROOT, "docs", "api.md"), "utf8");
  const shown = [...manual.matchAll(/^```ts ?(.*)\n([\s\S]*?)^```/gm)].map(([, file, code]) => [file, code]);
  const names = ["make-shots.ts", "add-fade.ts", "render.ts"];
  expect(shown).toEqual(names.map((name) => [`examples/scripts/${name}`, readFileSync(example(name), "utf8")]));
});

test("they make 50 shots from a template and a CSV, fade one in, and render it", async () => {
  const rows = Array.from({ length: 50 }, (_, at) => `s${at},${at},${at + 2},${at}`);
  writeFileSync(join(here, "shots.csv"), ["shot,first,last,gain", ...rows].join("\n"));
  await run("make-shots.ts", example("template.bipack"), "shots.csv", "out");
  expect(readdirSync(join(here, "out"))).toHaveLength(50);
  for (const at of rows.keys()) {
    expect(JSON.parse(readFileSync(join(here, "out", `s${at}`, `s${at}_v001.bipack`)))).toMatchObject({
      settings: { first: at, last: at + 2, vars: { SHOT: `s${at}` } },
      nodes: { Balance: { knobs: { multiply: at } } },
    });
  }

  const shot = join("out", "s8", "s8_v001.bipack");
  await run("add-fade.ts", shot);
  expect(await run("render.ts", shot)).toEqual(["1 of 3", "2 of 3", "3 of 3", "Frame 10 starts with a red of 2"]);
  // The plate is 0.25, times 8, times the fade.
  const redAt = (frame) => readExr(join(here, "out", "s8", "renders", `s8_v001.${frame}.exr`)).plane("R")[0];
  expect(["0008", "0009", "0010"].map(redAt)).toEqual([0, 1, 2]);
});
