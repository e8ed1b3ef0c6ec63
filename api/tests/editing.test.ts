import { join } from "node:path";
import { expect, test } from "vitest";
import { bipack, lines, withComp } from "../../testing/cli.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { CompError, newComp, openComp } from "../index.ts";

const folder = temporaryFolders();
const red = async (node, frame) => (await node.pixel([0, 0], { frame })).R;

async function chain() {
  const comp = await newComp({ last: 3, format: [4, 2] });
  const source = comp.add("Constant", { name: "Source", knobs: { color: 0.25 } });
  const gain = comp.add("Multiply", { name: "Gain", inputs: { in: source }, knobs: { value: 2 } });
  const lift = comp.add("Add", { name: "Lift", inputs: { in: gain }, knobs: { value: { expr: "Gain.value" } } });
  return { comp, source, gain, lift };
}

function thrownBy(edit) {
  try {
    edit();
  } catch (error) {
    return error;
  }
}

test("a wrong op, knob, value or wire throws what the command line prints, and changes nothing", async () => {
  const wrong = {
    Op: { op: "Blurr" },
    Plugin: { op: "Tint", bundle: "absent" },
    Knob: { op: "Blur", knobs: { sise: 1 } },
    Value: { op: "Blur", knobs: { size: "2" } },
    Range: { op: "Write", knobs: { quality: 1000 } },
    Choice: { op: "Merge", knobs: { operation: "ovr" } },
    Syntax: { op: "Blur", knobs: { size: { expr: "1 +" } } },
    Port: { op: "Blur", inputs: { A: "Source" } },
    Wire: { op: "Blur", inputs: { in: "Sorce" } },
    Data: { op: "Deflicker", inputs: { stats: "Source" } },
  };
  const here = withComp(folder(), { Source: { op: "Constant" }, ...wrong });
  const printed = lines((await bipack(here, "check", "shot.bipack")).stderr).map((line) => line.replace(/^\w+: /, ""));
  const comp = await newComp();
  comp.add("Constant", { name: "Source" });
  for (const [name, { op, ...node }] of Object.entries(wrong)) {
    const error = thrownBy(() => comp.add(op, { name, ...node }));
    expect(error, name).toBeInstanceOf(CompError);
    expect(printed).toContain(error.message);
  }
  expect(comp.nodes().map(({ name }) => name)).toEqual(["Source"]);
});

test("arguments that would be misread are refused", async () => {
  const [{ comp, source, gain, lift }, other] = [await chain(), await chain()];
  const refusals = [
    [() => comp.add("Blur", { knob: {} }), 'add has no option "knob". Did you mean "knobs"?'],
    [() => comp.add("Blur", { name: "Gain" }), 'there is already a node named "Gain"'],
    [() => comp.add("Blur", { inputs: { in: undefined } }), "expected a node of this comp"],
    [() => gain.connect("in", other.source), "expected a node of this comp"],
    [() => gain.connect("in", lift), "would form a cycle"],
    [() => gain.connect("inn", null), 'has no input "inn"'],
    [() => gain.set("value", Number.NaN), "not NaN"],
    [() => gain.set("value", new Float32Array(3)), "not a Float32Array"],
    [() => lift.key("value", 1, 1), "it has an expression"],
    [() => gain.key("channels", 1, 1), "takes no keys"],
    [() => comp.setSettings({ last: 0 }), "frame 0 is before the first"],
    [() => comp.node("Gain", "Blur"), "its op is Multiply, not Blur"],
    [() => comp.nodes("Raed"), 'Did you mean "Read"?'],
    [() => comp.render({ frame: 2 }), 'Did you mean "frames"?'],
    [() => comp.render({ frames: [] }), "must be whole frames"],
    [() => source.pixel([0.5, 0]), "whole numbers"],
    [() => source.pixels({ channels: ["Z"] }), 'it has no channel "Z"'],
    [() => comp.save(), "never been saved"],
    [() => newComp({ frist: 1 }), 'Did you mean "first"?'],
  ];
  for (const [call, message] of refusals) await expect(async () => call()).rejects.toThrow(message);
  expect(await red(lift)).toBe(2.5);
  await comp.close();
  expect(() => gain.set("value", 1)).toThrow("the comp has been closed");
});

test("a node follows its renaming, grouping and ungrouping, and so do wires and links", async () => {
  const { comp, source, gain, lift } = await chain();
  gain.rename("Double");
  const group = comp.group([gain], { name: "Look" });
  expect([gain.name, gain.parent, lift.inputs().in, lift.get("value")]).toEqual([
    "Look.Double",
    group,
    group,
    { expr: "Look.Double.value" },
  ]);
  expect(comp.node("Look.Double")).toBe(gain);
  expect(() => gain.connect("in", source)).toThrow("Source lies outside Look");
  group.addKnob("amount", { kind: "number", default: 4 });
  gain.set("value", { expr: "parent.amount" });
  const half = comp.add("Multiply", { parent: group, inputs: { in: gain }, knobs: { value: 0.5 } });
  comp.nodes("Output")[0].connect("in", half);
  expect(await red(lift)).toBe(0.25 * 4 * 0.5 + 4);

  expect(group.ungroup().map(({ name }) => name)).toEqual(["Double", "Multiply1"]);
  expect([gain.name, await red(lift)]).toEqual(["Double", 4.5]);
  half.remove();
  expect(gain.outputs().map(({ node, port }) => [node.name, port])).toEqual([["Lift", "in"]]);
  comp.add("Multiply");
  expect(() => half.set("value", 1)).toThrow("Multiply1: it has been removed");
});

test("keys animate a number or each part, and values are copied in and out", async () => {
  const { source, gain } = await chain();
  gain.key("value", 1, 1);
  gain.key("value", 3, [3, 5, 7]);
  expect(await gain.evaluate("value", { frame: 1 })).toEqual([1, 1, 1, 1]);
  expect(await gain.evaluate("value", { frame: 2 })).toEqual([2, 3, 4, 1]);
  const color = [1, 0, 0];
  source.set("color", color);
  color[0] = 9;
  source.get("color")[0] = 9;
  expect(await red(gain, 3)).toBe(3);
  gain.set("value", undefined);
  expect(await red(gain, 3)).toBe(1);
});

test("a faulty comp opens, and a script can mend it", async () => {
  const nodes = { A: { op: "Constant", knobs: { colr: 1 }, inputs: { in: "Gone" } }, B: { op: "X", bundle: "absent" } };
  const comp = await openComp(join(withComp(folder(), nodes), "shot.bipack"));
  const faulty = async () => (await comp.check()).flatMap(({ node }) => node ?? []).sort();
  expect(await faulty()).toEqual(["A", "A", "A", "B"]);
  comp.node("A").set("colr", undefined);
  comp.node("A").connect("in", null);
  comp.node("B").remove();
  expect(await faulty()).toEqual([]);
});
