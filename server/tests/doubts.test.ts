import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import {
  brightAt,
  buildDoubtingBundle,
  doubting,
  LOST_TRACK,
  LOST_TRACK_SETTINGS,
  writeOf,
} from "../../testing/doubts.ts";
import { type Started, startEditor } from "../../testing/editor.ts";
import { TestEditor } from "../../testing/editor-client.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const folders = temporaryFolders();
let bipack: Started;
let editor: TestEditor;
beforeAll(async () => {
  const home = folders();
  await buildDoubtingBundle(join(home, ".bipack", "plugins", "doubting"));
  bipack = startEditor(["edit", "--browser", "-m", "1"], home);
  editor = await TestEditor.connect(await bipack.address);
});
afterAll(() => bipack.stop());

const problemsOf = (node: string) => editor.status(node)?.problems;
const warning = (message: RegExp, frames?: string) =>
  expect.objectContaining({ severity: "warning", message: expect.stringMatching(message), ...(frames && { frames }) });

async function load(nodes, settings: object = { first: 1, last: 6, format: [16, 8] }) {
  const folder = folders();
  await editor.load({ bipack: 1, settings, nodes }, join(folder, "shot.bipack"));
  return folder;
}

async function render(request = {}) {
  const { id } = await editor.request("render", request);
  const job = () =>
    editor
      .events("renders")
      .at(-1)
      .find((each) => each.id === id);
  await expect.poll(() => job()?.state).toMatch(/done|failed/);
  return job();
}

test("a lost track, a held motion and stale data show on their nodes from any frame, and in a render's result", async () => {
  await load(LOST_TRACK, LOST_TRACK_SETTINGS);
  const { Tracker1 } = await editor.request("execute", { nodes: ["Tracker1"], frames: "1-5" });
  await editor.edit({ Tracker1: { ...LOST_TRACK.Tracker1, knobs: { ...LOST_TRACK.Tracker1.knobs, ...Tracker1 } } });
  const [lost, held] = [warning(/right is lost at frame 4/, "4-5"), warning(/is held/, "6")];
  await expect.poll(() => [problemsOf("Tracker1"), problemsOf("Pin")]).toEqual([[lost], [held]]);

  await editor.edit({ Checks: { op: "CheckerBoard", knobs: { color0: 0.2 } } });
  const stale = warning(/is stale.*Execute Tracker1 again$/);
  await expect.poll(() => problemsOf("Tracker1")).toEqual([lost, stale]);
  expect(await render()).toMatchObject({ state: "done", warnings: expect.arrayContaining([lost, held, stale]) });
});

test("what is warned of only while pixels are computed or written stays on the node until that work changes", async () => {
  const Source = { op: "Constant", knobs: { color: { expr: "frame >= 2 && frame <= 3 ? 100000 : 0.5" } } };
  const Write1 = { ...writeOf("Copy"), knobs: { file: "out.#.exr", datatype: "half" } };
  await load({ Source, Copy: doubting("Copy", { in: "Source" }), Write1 });
  const view = { node: "Copy", frame: 2, look: {}, reduction: 2, box: [0, 0, 8, 4], isUrgent: true, known: [] };
  await editor.request("view", view);
  const [bright, clipped] = [warning(/too bright/, "2-3"), warning(/too large for half/, "2-3")];
  await expect.poll(() => problemsOf("Copy")).toEqual([bright]);

  expect((await render()).warnings).toEqual(expect.arrayContaining([bright, clipped]));
  await expect.poll(() => problemsOf("Write1")).toContainEqual(clipped);
  await editor.edit({ Source: brightAt(0, 0) });
  await expect.poll(() => [problemsOf("Copy"), problemsOf("Write1")]).toEqual([[], []]);
  await editor.edit({ Source });
  await expect.poll(() => problemsOf("Write1")).toContainEqual(clipped);
});

test("what the viewer's show LUT warns of is a problem of the comp", async () => {
  const lut = join(folders(), "show.cube");
  writeFileSync(lut, "SHINY 1\nLUT_1D_SIZE 2\n0 0 0\n1 1 1\n");
  await load({ Source: brightAt(0, 0) }, { view: { lut, space: "sRGB" } });
  await expect.poll(() => editor.events("status").at(-1)?.problems).toEqual([warning(/SHINY.*is ignored/)]);
});

test("a failed render counts the files that are whole", async () => {
  const folder = await load({ Source: brightAt(0, 0), Write1: writeOf("Source") });
  for (const frame of [2, 5]) mkdirSync(join(folder, `out.${frame}.exr`));
  expect(await render({ keepGoing: true })).toMatchObject({ state: "failed", written: 4, failedFrames: "2,5" });
});
