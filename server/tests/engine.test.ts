import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { afterAll, beforeAll, expect, test } from "vitest";
import { decodeData } from "../../comp/data/stored.ts";
import { buildTroubleBundle, constantTo } from "../../testing/cli.ts";
import { startEditor } from "../../testing/editor.ts";
import { TestEditor } from "../../testing/editor-client.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { descendantsOf, enginesOf, stillRunning } from "../../testing/processes.ts";

const folders = temporaryFolders();
const home = folders();
const bipack = startEditor(["edit", "--browser", "-m", "1"], home);
let editor: TestEditor;
beforeAll(async () => {
  editor = await TestEditor.connect(await bipack.address);
});
afterAll(() => bipack.stop());

const Source = { op: "Constant", knobs: { color: 0.5 } };
const trouble = (op: string, knobs = {}) => ({ op, bundle: "trouble", inputs: { in: "Source" }, knobs });
const jobOf = (id: number) =>
  editor
    .events("renders")
    .at(-1)
    .find((job) => job.id === id);
const contentsIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith("tmp"))
    .map((name) => readFileSync(join(folder, name), "utf8"));

async function load(nodes, last = 3) {
  const folder = folders();
  editor.heard.length = 0;
  await editor.load({ bipack: 1, settings: { first: 1, last, format: [16, 8] }, nodes }, join(folder, "shot.bipack"));
  return folder;
}

test("a bundle that appears is loaded, and its placeholders come alive", async () => {
  await load({ Source, Measure: trouble("Measure") });
  await expect.poll(() => editor.status("Measure")?.problems).toMatchObject([{ placeholder: true }]);
  await buildTroubleBundle(join(home, ".bipack", "plugins", "trouble"));
  await expect
    .poll(() =>
      editor
        .events("catalogChanged")
        .at(-1)
        ?.ops.some(({ name }) => name === "Measure"),
    )
    .toBe(true);
  await expect.poll(() => editor.status("Measure")).toMatchObject({ problems: [], provides: ["test.Reds"] });
});

test("an edit sends the status of only the nodes that it changes", async () => {
  await load({ Source, Other: Source, Blur: { op: "Blur", inputs: { in: "Source" } } });
  await expect.poll(() => editor.status("Blur")?.image?.format.width).toBe(16);
  await editor.edit({ Source: { op: "Constant", knobs: { format: [32, 8] } } });
  await expect.poll(() => editor.status("Blur")?.image?.format.width).toBe(32);
  expect(Object.keys(editor.events("status").at(-1).nodes).sort()).toEqual(["Blur", "Source"]);
});

test("execute reports progress and gives the knobs, which go stale with their input", async () => {
  await load({ Source, Measure: trouble("Measure") });
  const patch = await editor.request("execute", { nodes: ["Measure"] });
  expect(Object.keys(patch.Measure)).toEqual(["data"]);
  expect(editor.heard.findLast(({ kind }) => kind === "progress").value).toEqual({ done: 3, total: 3 });

  await editor.edit({ Measure: trouble("Measure", patch.Measure), Source: { op: "Constant", knobs: { color: 1 } } });
  await expect.poll(() => editor.status("Measure")?.stale).toBe(true);
  await editor.edit({ Source });
  await expect.poll(() => editor.status("Measure").stale).toBeUndefined();
});

test("nodes inside a group have a status, and can be executed", async () => {
  const nodes = { Source, Measure: trouble("Measure"), Out: { op: "Output", inputs: { in: "Measure" } } };
  await load({ Inner: { op: "Group", nodes } });
  await expect.poll(() => editor.status("Inner.Measure")).toMatchObject({ problems: [], provides: ["test.Reds"] });
  expect(Object.keys(await editor.request("execute", { nodes: ["Inner.Measure"] }))).toEqual(["Inner.Measure"]);
});

test("the profile switch adds the time of each node that did work", async () => {
  const Blur = { op: "Blur", inputs: { in: "Second" }, knobs: { size: 3 } };
  await load({
    Board: { op: "CheckerBoard" },
    // These two run as one kernel.
    First: { op: "Grade", inputs: { in: "Board" }, knobs: { gamma: 2 } },
    Second: { op: "Grade", inputs: { in: "First" }, knobs: { gamma: 3 } },
    Blur,
    Idle: Blur,
    Measure: { ...trouble("Measure"), inputs: { in: "Blur" } },
  });
  await editor.request("watch", { frame: 1, profile: true });
  await editor.request("execute", { nodes: ["Measure"] });
  await expect.poll(() => editor.status("Blur")?.seconds).toBeGreaterThan(0);
  for (const node of ["First", "Second"]) expect(editor.status(node).seconds).toBeGreaterThan(0);
  expect(editor.status("Idle").seconds).toBeUndefined();
});

test("footage that appears, changes or gains a frame shows up by itself", async () => {
  const folder = join(await load({ Read: { op: "Read", knobs: { file: "plates/a.#.png" } } }), "plates");
  const paint = async (frame: number, background: string) => {
    const png = await sharp({ create: { width: 4, height: 4, channels: 3, background } })
      .png({ compressionLevel: 0 })
      .toBuffer();
    writeFileSync(join(folder, `a.${frame}.png`), png);
  };
  const changed = () => editor.events("footageChanged").flatMap(({ files }) => files);
  const reds = async () => {
    await editor.edit({ Measure: { ...trouble("Measure"), inputs: { in: "Read" } } });
    return decodeData((await editor.request("execute", { nodes: ["Measure"], frames: "1" })).Measure.data.value)
      .reds[0];
  };
  await expect.poll(() => editor.status("Read")?.problems.length).toBe(1);
  mkdirSync(folder);
  await paint(1, "red");
  await expect.poll(() => editor.status("Read").image?.range).toEqual([1, 1]);
  await paint(2, "red");
  await expect.poll(() => editor.status("Read").image?.range).toEqual([1, 2]);
  expect(await reds()).toBeCloseTo(1);

  editor.heard.length = 0;
  await paint(1, "blue");
  await expect.poll(changed).toContain(join(folder, "a.1.png"));
  expect(await reds()).toBe(0);
});

test("a killed engine is replaced, and given the document", async () => {
  await load({ Source });
  await editor.edit({ Measure: trouble("Measure") });
  process.kill(enginesOf(bipack.process.pid)[0], "SIGKILL");
  await expect.poll(() => editor.events("engineRestarted")).toEqual([{ reason: "it was ended by SIGKILL" }]);
  expect(await editor.request("execute", { nodes: ["Measure"] })).toHaveProperty("Measure.data");
});

test("an engine that ignores a cancel is replaced, and leaves no temporary file", async () => {
  const folder = await load({ Source, Stuck: trouble("Scribble", { trouble: "loop", file: "a.txt" }) }, 1);
  void editor.request("execute", { nodes: ["Stuck"] });
  await expect.poll(() => contentsIn(folder)).toEqual(["stuck"]);
  editor.cancel(editor.lastId);
  await expect.poll(() => editor.events("engineRestarted")[0]?.reason).toMatch("cancelled");
  expect(readdirSync(folder)).toEqual([]);
});

test("renders queue, fail and are cancelled without touching the editor's engine", async () => {
  const Stuck = trouble("Scribble", { trouble: "loop", file: "a.txt" });
  const Broken = trouble("Scribble", { trouble: "throw", file: "b.txt" });
  const folder = await load({ ...constantTo("out.#.png"), Stuck, Broken });
  const render = async (node: string, frames?: string) =>
    (await editor.request("render", { nodes: [node], frames })).id;
  const ids = [
    await render("Stuck", "1"),
    await render("Write1", "3"),
    await render("Broken", "1"),
    await render("Write1", "1-2"),
  ];
  await expect(render("Write1", "one")).rejects.toThrow("one");
  await editor.request("cancelRender", { id: ids[1] });
  await expect.poll(() => contentsIn(folder)).toEqual(["stuck"]);
  await editor.edit({ Measure: trouble("Measure") });
  expect(await editor.request("execute", { nodes: ["Measure"] })).toHaveProperty("Measure.data");

  await editor.request("cancelRender", { id: ids[0] });
  await expect.poll(() => ids.map((id) => jobOf(id).state)).toEqual(["cancelled", "cancelled", "failed", "done"]);
  expect(jobOf(ids[2]).problems).toMatchObject([{ node: "Broken" }]);
  expect(jobOf(ids[3])).toMatchObject({ done: 2, total: 2, frames: "1-2" });
  expect(readdirSync(folder).sort()).toEqual([".bipack", "out.1.png", "out.2.png"]);
  expect(editor.events("engineRestarted")).toEqual([]);
  await editor.request("clearRenders", null);
  expect(editor.events("renders").at(-1)).toEqual([]);
});

test("a killed server leaves no process and no temporary file, however stuck its engines are", async () => {
  const Stuck = trouble("Scribble", { trouble: "loop", file: "a.txt" });
  const marker = join(home, "marker");
  const folder = await load({ Source, Stuck, Loop: trouble("Measure", { trouble: "loop", file: marker }) }, 1);
  await editor.request("render", { nodes: ["Stuck"] });
  void editor.request("execute", { nodes: ["Loop"] });
  await expect.poll(() => [contentsIn(folder), existsSync(marker)]).toEqual([["stuck"], true]);
  const children = descendantsOf(bipack.process.pid);
  expect(children).toHaveLength(2);
  await bipack.stop("SIGKILL");
  await expect.poll(() => stillRunning(children)).toEqual([]);
  expect(readdirSync(folder)).toEqual([]);
});
