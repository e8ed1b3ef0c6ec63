import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { buildStudioBundle, constantTo } from "../../testing/cli.ts";
import { startEditor } from "../../testing/editor.ts";
import { TestEditor } from "../../testing/editor-client.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const home = temporaryFolders()();
const bipack = startEditor(["edit", "--browser", "--plugins", await buildStudioBundle(join(home, "studio"))], home);
afterAll(() => bipack.stop());

const compWith = (vars) => ({ bipack: 1, settings: { vars }, nodes: constantTo("#.exr") });

test("executing a Write runs beforeRender", async () => {
  const editor = await TestEditor.connect(await bipack.address);
  await editor.load(compWith({ beforeRender: "refuse" }), join(home, "shot.bipack"));
  await expect(editor.request("execute", { nodes: ["Write1"] })).rejects.toThrow("the shot is locked");
});

test.each([
  ["throw", 'the bundle "studio" threw in beforeSave: a slip'],
  ["exit", 'the engine stopped: the bundle "studio" called process.exit(3)'],
])("a beforeSave that is told to %s stops even an overwrite, but never Save Anyway", async (order, refusal) => {
  const editor = await TestEditor.connect(await bipack.address);
  const save = { file: join(home, `${order}.bipack`), comp: compWith({ beforeSave: order }), force: true };
  expect([await editor.request("save", save), existsSync(save.file)]).toEqual([{ conflict: true, refusal }, false]);
  expect(await editor.request("save", { ...save, skipHooks: true })).toEqual({ conflict: false });
  expect(existsSync(save.file)).toBe(true);
});
