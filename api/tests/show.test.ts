import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { filesIn } from "../../testing/cli.ts";
import { through } from "../../testing/nodes.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { newComp } from "../index.ts";

const root = temporaryFolders()();

function put(name, content) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), typeof content === "string" ? content : JSON.stringify(content));
}

function putTool(op) {
  const Work = through(op, "In", { value: { expr: "parent.amount" } });
  const nodes = { In: { op: "Input" }, Work, Out: through("Output", "Work") };
  put("tools/Look.bipack", {
    bipack: 1,
    nodes: { Look: { op: "Group", userKnobs: { amount: { kind: "number" } }, nodes } },
  });
}

const config = {
  template: "t.bipack",
  tools: ["tools"],
  formats: { Tiny: [4, 2] },
  defaults: { Blur: { size: 3, mix: 0.5 } },
};
put("bipack.config.json", config);
put("t.bipack", {
  bipack: 1,
  settings: { format: "Tiny" },
  nodes: { Grey: { op: "Constant", knobs: { color: 0.5 } } },
});

test("a new comp starts from the show's template, and takes its defaults and its tools", async () => {
  const comp = await newComp({ last: 2 }, { folder: root });
  expect(comp.settings).toMatchObject({ last: 2, format: { width: 4, height: 2 } });
  const blur = comp.add("Blur", { knobs: { mix: 1 } });
  expect([blur.get("size"), blur.get("mix")]).toEqual([3, 1]);

  putTool("Add");
  const look = await comp.addTool("Look", { name: "Sky", knobs: { amount: 3 }, inputs: { in: "Grey" } });
  expect(await comp.updateTools()).toEqual([]);
  expect(await look.pixel([0, 0])).toMatchObject({ R: 3.5 });
  putTool("Multiply");
  expect(await comp.updateTools()).toEqual([look]);
  expect(await look.pixel([0, 0])).toMatchObject({ R: 1.5 });
  await expect(comp.addTool("Lok")).rejects.toThrow('Did you mean "Look"?');
  await comp.close();
});

test("a script lists, rewrites and collects a comp's files", async () => {
  put("luts/a.cube", "LUT_1D_SIZE 2\n0 0 0\n1 1 1\n");
  const comp = await newComp({ last: 2 }, { folder: root, empty: true });
  const lut = comp.add("LUT", { name: "Show", knobs: { file: "old/a.cube" }, inputs: { in: comp.add("Constant") } });
  comp.add("Write", { knobs: { file: "out.#.exr" }, inputs: { in: lut } });
  await expect(comp.collect(join(root, "sent"))).rejects.toMatchObject({ name: "JobError" });
  expect(comp.repath("old", "luts")).toBe(1);
  expect(await comp.dependencies()).toEqual([
    { kind: "input", node: "Show", knob: "file", file: join(root, "luts/a.cube"), isNeeded: true },
    { kind: "input", knob: "config", file: join(root, "bipack.config.json"), isNeeded: true },
    { kind: "output", node: "Write1", knob: "file", file: join(root, "out.#.exr"), frames: [1, 2], isNeeded: true },
  ]);
  const copy = await comp.collect(join(root, "sent"));
  expect(filesIn(join(root, "sent"))).toEqual(["luts/a.cube", "untitled.bipack"]);
  expect(Object.keys(JSON.parse(readFileSync(copy, "utf8")).nodes)).toEqual(["Constant1", "Show", "Write1"]);
  await comp.close();
});
