import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildPlugin } from "../../cli/plugin/authoring/build.ts";
import { buildStudioBundle, constantTo, filesIn, lines, withComp } from "../../testing/cli.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { JobError, openComp } from "../index.ts";

const folder = temporaryFolders();
const [studio, toolbox] = [await buildStudioBundle(folder()), folder()];
cpSync("plugins/toolbox", toolbox, { recursive: true, filter: (file) => !/ui(\.tsx|\.js)?$/.test(file) });
expect((await buildPlugin(toolbox)).problems).toEqual([]);

async function open(vars, nodes = constantTo("#.exr")) {
  const [here, log] = [withComp(folder(), nodes, { vars }), []];
  const onLog = ({ message }) => log.push(message);
  const comp = await openComp(join(here, "shot.bipack"), { plugins: [studio, toolbox], threads: 1, onLog });
  return { comp, here, log, linesOf: (name) => lines(readFileSync(join(here, name), "utf8")) };
}

test("a stopped Save As writes nothing and keeps the comp as it is, and force goes past the hook", async () => {
  const { comp, here, linesOf } = await open({ beforeSave: "refuse" });
  const other = join(here, "other.bipack");
  comp.node("Source").set("color", 1);
  const error = await comp.save(other).catch((thrown) => thrown);
  expect([error instanceof JobError, error.message]).toEqual([
    true,
    'the bundle "studio" stopped the save: the shot is locked',
  ]);
  expect([comp.file, existsSync(other)]).toEqual([join(here, "shot.bipack"), false]);
  await comp.save(other, { force: true });
  expect(JSON.parse(readFileSync(other, "utf8")).nodes.Source.knobs.color).toBe(1);
  expect(linesOf("calls.log")).toEqual(["beforeSave other.bipack"]);
});

test.each([
  ["refuse", 'the bundle "studio" stopped the render: the shot is locked'],
  ["edit", 'the bundle "studio" failed in beforeRender: a hook cannot edit the comp'],
  ["exit", 'the engine stopped: the bundle "studio" called process.exit(3)'],
])("a beforeRender that is told to %s stops the render, and the script goes on", async (order, message) => {
  const { comp, here } = await open({ beforeRender: order });
  await expect(comp.render()).rejects.toMatchObject({ name: "JobError", message });
  expect(filesIn(here)).toEqual(["calls.log", "shot.bipack"]);
  comp.setSettings({ vars: { beforeRender: undefined } });
  expect(await comp.render()).toHaveLength(3);
});

test("afterRender does not run after a failure", async () => {
  const { comp, linesOf } = await open(
    {},
    { ...constantTo("#.exr"), Source: { op: "Read", knobs: { file: "gone.exr" } } },
  );
  await expect(comp.render({ keepGoing: true })).rejects.toThrow("gone.exr");
  expect(linesOf("calls.log")).toEqual(["beforeRender shot.bipack Write1 1,2,3"]);
});

test("a command's edits join those made meanwhile, and one that fails or is aborted makes none", async () => {
  const gate = join(folder(), "open");
  const { comp, log } = await open({ GATE: gate });
  const source = comp.node("Source");
  const soften = (options) => comp.runCommand("studio", "soften", { selection: [source], frame: 2, ...options });
  await expect(soften({ signal: AbortSignal.timeout(50) })).rejects.toMatchObject({ name: "TimeoutError" });
  const running = soften();
  source.set("color", 1);
  writeFileSync(gate, "");
  await running;
  expect([source.label, source.get("color"), log]).toEqual(["soft", 1, ["Softened 1"]]);
  expect(comp.nodes("Blur").map((blur) => blur.get("size"))).toEqual([2]);

  await expect(soften({ selection: [] })).rejects.toThrow("Soften: select a node");
  await expect(comp.runCommand("studio", "save")).rejects.toThrow("a command cannot save the comp");
  await expect(comp.runCommand("studio", "softn")).rejects.toThrow('Did you mean "soften"?');
});

test("the toolbox's command mends a stuck pixel, and its hooks follow the comp's variables", async () => {
  const { comp, here, log, linesOf } = await open(
    { NAME_PREFIX: "a010", DELIVERY_WIDTH: "32", RENDER_LOG: "renders.log" },
    {
      Grey: { op: "Constant", knobs: { color: 0.25 } },
      Red: { op: "Constant", knobs: { color: [5, 0, 0, 1] } },
      Stuck: { op: "Crop", inputs: { in: "Red" }, knobs: { box: [4, 4, 5, 5] } },
      Plate: { op: "Merge", inputs: { B: "Grey", A: "Stuck" } },
      Out: { op: "Write", inputs: { in: "Plate" }, knobs: { file: "#.exr" } },
    },
  );
  await comp.runCommand("toolbox", "mendHotPixels", { selection: ["Plate"] });
  expect([(await comp.node("Out").pixel([4, 4])).R, log]).toEqual([0.25, ["hot pixels: 1", "Mended Plate"]]);

  await expect(comp.save()).rejects.toThrow("its name must start with a010");
  await comp.save(join(here, "a010_v001.bipack"));
  await expect(comp.render()).rejects.toThrow("Out is 16 wide, not 32");
  comp.setSettings({ format: [32, 8] });
  await comp.render({ frames: 2 });
  expect(linesOf("renders.log")).toEqual([join(here, "2.exr")]);
});
