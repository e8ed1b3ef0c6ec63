import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { buildBundle } from "../../testing/cli.ts";
import { type Started, startEditor } from "../../testing/editor.ts";
import { TestEditor } from "../../testing/editor-client.ts";
import { through } from "../../testing/nodes.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
let bipack: Started;
let editor: TestEditor;
beforeAll(async () => {
  const plugin = await buildBundle(new URL("../../testing/stray-plugin.ts", import.meta.url), folder());
  bipack = startEditor(["edit", "--browser", "-m", "1", "--plugins", plugin], folder());
  editor = await TestEditor.connect(await bipack.address);
});
afterAll(() => bipack.stop());

function load(knobs) {
  const nodes = {
    Board: { op: "CheckerBoard" },
    Stray1: { ...through("Stray", "Board", knobs), bundle: "stray" },
    Write1: through("Write", "Stray1", { file: "o.#.png" }),
  };
  editor.heard.length = 0;
  return editor.load({ bipack: 1, settings: { last: 12, format: [16, 8] }, nodes }, join(folder(), "shot.bipack"));
}

test("a timer that throws in the editor's engine is logged under its bundle, and the engine lives on", async () => {
  await load({ describing: "throw" });
  const message = expect.stringMatching(/^the bundle "stray" threw from a timer or callback: late .*bundle.js/);
  await expect.poll(() => editor.events("log")).toEqual([{ level: "error", message }]);
  await editor.request("probe", { node: "Board", frame: 1, box: [0, 0, 1, 1], channels: ["R"] });
  expect(editor.events("engineRestarted")).toEqual([]);
});

test("a queued render fails by the bundle's name, and no node's", async () => {
  await load({ computing: "text" });
  await editor.request("render", {});
  await expect.poll(() => editor.events("renders").at(-1)?.[0].state).toBe("failed");
  const message = 'the bundle "stray" left a promise rejected: late';
  expect(editor.events("renders").at(-1)[0].problems).toEqual([{ severity: "error", message }]);
});

test("an engine that a plugin exits is restarted in the bundle's name", async () => {
  await load({ describing: "exit" });
  await expect
    .poll(() => editor.events("engineRestarted")[0]?.reason)
    .toBe('the bundle "stray" called process.exit(0)');
});
