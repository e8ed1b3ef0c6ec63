import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test, vi } from "vitest";
import { bipack, startBipack } from "../../testing/cli.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { copyExample, makeBundle } from "../../testing/plugins.ts";

const folder = temporaryFolders();
const edit = (file, from, to) => writeFileSync(file, readFileSync(file, "utf8").replace(from, to));

test("three commands lead from nothing to a frame, and the new plugin's test can pass and fail", async () => {
  const here = folder();
  for (const command of ["plugin new mine", "plugin build mine", "render mine/example.bipack --plugins mine"]) {
    expect(await bipack(here, ...command.split(" "))).toMatchObject({ code: 0, stderr: "" });
  }
  const { data, info } = await sharp(join(here, "mine/out/example.png")).raw().toBuffer({ resolveWithObject: true });
  // 0.5 is 188 in sRGB, and the vignette takes a corner to black.
  expect([data[(270 * info.width + 479) * info.channels], data[0] < 10]).toEqual([expect.closeTo(187.5, -0.3), true]);

  edit(join(here, "mine/src/vignette.ts"), ".mul(0.5)", ".mul(0.25)");
  const { code, stdout } = await bipack(here, "plugin", "test", "mine");
  expect(code).toBe(1);
  expect(stdout).toMatch(/FAIL src\/vignette.test.ts.*expected 0.36.*vignette\.test\.ts:10:.*ok {3}Vignette/s);
  expect(await bipack(here, "plugin", "new", "mine")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("already holds"),
  });
});

test.each(["toolbox", "exposure"])("the %s example passes its tests and the conformance suite", async (name) => {
  const { code, stdout } = await bipack(copyExample(name, folder()), "plugin", "test", ".");
  expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringMatching(/ok {3}src.* 0 failed.* 0 warnings\n$/s) });
});

test("--watch builds after each change to the source or the menu, and keeps the last good bundle", async () => {
  const here = copyExample("starter", folder());
  const { child, ended } = startBipack(here, ["plugin", "build", ".", "--watch"]);
  let errors = "";
  child.stderr.on("data", (text) => {
    errors += text;
  });
  const bundle = () => (existsSync(join(here, "bundle.js")) ? readFileSync(join(here, "bundle.js"), "utf8") : "");
  const until = (read, words) => vi.waitFor(() => expect(read()).toContain(words), { timeout: 30_000, interval: 20 });
  try {
    await until(bundle, "Darkens");
    edit(join(here, "menu.json"), '"Vignette"', '"Vinette"');
    await until(() => errors, 'no op "Vinette"');
    expect(bundle()).toContain("Darkens");
    edit(join(here, "src/vignette.ts"), /Darkens(.*)/, "Dims$1");
    edit(join(here, "menu.json"), '"Vinette"', '"Vignette"');
    await until(bundle, "Dims");
  } finally {
    child.kill("SIGINT");
  }
  const { code, signal } = await ended;
  expect([130, "SIGINT"]).toContain(code ?? signal);
});

test("list shows each bundle's folder, ops and types, or why it did not load", async () => {
  const here = folder();
  const contents =
    'ops: [defineOp({ name: "Idle", doc: "" })], types: [defineType({ id: "a.B", version: 2, schema: z.int() })]';
  await makeBundle(join(here, ".bipack/plugins/good"), "good", contents);
  copyExample("starter", join(here, "unbuilt"));
  const { stdout } = await bipack(here, "plugin", "list", "--plugins", "unbuilt");
  expect(stdout).toMatch(/\ngood 1\n {2}folder: .*plugins\/good\n {2}ops: Idle\n {2}types: a.B \(version 2\)\n/);
  expect(stdout).toMatch(/\nunbuilt\n.*\n {2}did not load: .*bipack plugin build/);
});
