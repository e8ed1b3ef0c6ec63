import fc from "fast-check";
import { expect, test } from "vitest";
import { catalog, compOf, MOTION } from "../../testing/catalog.ts";
import { checkWire, resolveCast } from "../data/casting.ts";
import { nodeAt } from "../document/document.ts";
import { addNode, connect, disconnect, moveNodes, removeNodes, renameNode, setKnob } from "../edits/index.ts";
import { KnobEvaluator } from "../evaluate/evaluate.ts";
import { parseComp } from "../file/parse.ts";
import { saveComp } from "../file/save.ts";
import { record, redo, startHistory, undo } from "../history/history.ts";
import { applyOverrides } from "../knobs/overrides.ts";
import { resolveSettings } from "../settings/settings.ts";
import { validateComp } from "../validate/validate.ts";
import { editScope, exposeKnob, flatten, groupNodes, groupOf, nameOf, ungroup } from "./index.ts";

const value = (comp, node, knob) =>
  new KnobEvaluator(comp, catalog, resolveSettings(comp), { inputSize: () => ({ width: 1, height: 1 }) }).knob(
    node,
    knob,
    1,
  );
const errors = (comp) => validateComp(comp, catalog).filter(({ severity }) => severity === "error");
const link = (expr) => ({ op: "Knobs", knobs: { amount: { expr } } });

const soften = compOf({
  Plate: { op: "Knobs", knobs: { amount: 3 } },
  Soften: {
    op: "Group",
    inputs: { in: "Plate" },
    userKnobs: { amount: { kind: "number", default: 4 }, title: { kind: "text", default: "hello" } },
    knobs: { amount: 10 },
    nodes: {
      Input1: { op: "Input", knobs: { port: "in" } },
      Blur1: {
        op: "Knobs",
        inputs: { in: "Input1" },
        knobs: { size: { expr: "parent.amount + Plate.amount" }, message: { expr: "parent.title" } },
      },
      Output1: { op: "Output", inputs: { in: "Blur1" } },
    },
  },
  Reader: link("Soften.Blur1.size * 2"),
});

test("links cross a group's edge both ways", () => {
  expect(errors(soften)).toEqual([]);
  expect(value(soften, "Soften.Blur1", "size")).toBe(13);
  expect(value(soften, "Soften.Blur1", "message")).toBe("hello");
  expect(value(soften, "Reader", "amount")).toBe(26);
  expect(value(applyOverrides(soften, catalog, ["Soften.Blur1.size=1"]), "Reader", "amount")).toBe(2);
});

test("a group saves with one knob on a line, and reloads", () => {
  const text = saveComp(soften);
  expect(parseComp(text)).toEqual(soften);
  const changed = saveComp(setKnob(soften, "Soften.Blur1", "size", 2)).split("\n");
  expect(text.split("\n").filter((line, at) => line !== changed[at])).toHaveLength(1);
});

test("renaming follows links and wires across the edge, and captures none", () => {
  const reached = connect(soften, "Soften.Blur1", "Reader", "in");
  const renamed = renameNode(renameNode(reached, catalog, "Soften.Blur1", "Plate"), catalog, "Soften", "Tool");
  expect(renamed.nodes.Reader).toMatchObject({
    inputs: { in: "Tool.Plate" },
    knobs: { amount: { expr: "Tool.Plate.size * 2" } },
  });
  expect(nodeAt(renamed, "Tool.Plate").knobs.size).toEqual({ expr: "parent.amount + parent.parent.Plate.amount" });
  expect(value(renamed, "Reader", "amount")).toBe(26);
});

test("ungrouping keeps user knobs on a NoOp", () => {
  const { comp, names } = ungroup(soften, catalog, "Soften");
  expect(names).toEqual(["Blur1"]);
  expect(comp.nodes.Soften.op).toBe("NoOp");
  expect(comp.nodes.Blur1.inputs).toEqual({ in: "Plate" });
  expect([errors(comp), value(comp, "Reader", "amount")]).toEqual([[], 26]);
});

test("an exposed knob keeps its value, and follows the group's", () => {
  const start = setKnob(soften, "Soften.Blur1", "amount", { expr: "size + 1" });
  const { comp, name } = exposeKnob(start, catalog, "Soften.Blur1", "amount");
  expect([name, errors(comp), value(comp, "Soften.Blur1", "amount")]).toEqual(["amount2", [], 14]);
  expect(value(setKnob(comp, "Soften", name, 7), "Soften.Blur1", "amount")).toBe(7);
});

test("data crosses the edge, and a group's port refuses the wrong type", () => {
  const flat = compOf({
    Track: { op: "Tracker" },
    Plate: { op: "Knobs" },
    Dot1: { op: "Dot", inputs: { in: "Track" } },
    Move: { op: "MatchMove", inputs: { in: "Plate", motion: "Dot1" } },
  });
  const { comp } = groupNodes(groupNodes(flat, catalog, ["Track", "Dot1"]).comp, catalog, ["Move"]);
  expect(errors(comp)).toEqual([]);
  expect(resolveCast(comp, catalog, "Group2.Input2", MOTION)).toMatchObject({ ok: true, node: "Group1.Track" });
  expect(checkWire(comp, catalog, "Plate", "Group2", "in2").message).toContain("wants test.Motion");
});

test.each([
  [{ inputs: { mask: "Plate" } }, /Group has no input "mask"; it has in/],
  [{ userKnobs: { amount: { kind: "slider" } } }, /"kind" must be one of number/],
  [{ userKnobs: { amount: { kind: "number", default: "4" } } }, /Leave out the quotes/],
  [{ userKnobs: { disable: { kind: "number" } } }, /has a knob of that name/],
  [{ nodes: { A: { op: "Output" }, B: { op: "Output" } } }, /one Output, but this has A and B/],
])("a faulty group is reported: %j", (fields, message) => {
  const comp = compOf({ ...soften.nodes, Soften: { ...soften.nodes.Soften, ...fields } });
  expect(
    errors(comp)
      .map((problem) => problem.message)
      .join("\n"),
  ).toMatch(message);
});

test("groups may be 32 deep, and no deeper", () => {
  const nest = (depth) => (depth === 0 ? { op: "Dot" } : { op: "Group", nodes: { G: nest(depth - 1) } });
  const load = (depth) => parseComp(JSON.stringify(compOf({ G: nest(depth) })));
  expect(Object.keys(flatten(load(32)).nodes)).toHaveLength(33);
  expect(() => load(33)).toThrow(/limit of 32/);
  expect(() => groupNodes(load(32), catalog, ["G"])).toThrow(/32 deep/);
});

/** Each node has wires and a link to earlier ones. */
const graphs = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat()), { minLength: 2, maxLength: 9 }).map((picks) => {
  const nodes = picks.map(([a, b, linked], at) => {
    if (at === 0) return ["N0", { op: "Knobs" }];
    const knobs = { gain: { expr: `N${linked % at}.${linked % at ? "gain" : "amount"} * 2 + ${at}` } };
    const inputs = { B: `N${a % at}`, A: `N${b % at}` };
    return [`N${at}`, { op: "Merge", inputs, userKnobs: { gain: { kind: "number" } }, knobs }];
  });
  const layout = picks.map(([a, b], at) => [`N${at}`, [a % 500, b % 500]]);
  return { ...compOf(Object.fromEntries(nodes)), layout: Object.fromEntries(layout) };
});

/** By bare name: what feeds each real node, past groups, Inputs and Outputs, and what its link gives. */
function meaningOf(comp) {
  const { nodes } = flatten(comp);
  const real = (path) =>
    /^N/.test(nameOf(path)) ? nameOf(path) : real(nodes[path].inputs["(output)"] ?? nodes[path].inputs.in);
  const merges = Object.entries(nodes).filter(([, node]) => node.op === "Merge");
  return Object.fromEntries(
    merges.map(([path, { inputs }]) => [nameOf(path), [real(inputs.B), real(inputs.A), value(comp, path, "gain")]]),
  );
}

test("any selections, grouped one after another, mean the same, and ungrouping gives the comp back", () => {
  const selections = fc.array(fc.tuple(fc.nat(), fc.nat(1023)), { minLength: 1, maxLength: 4 });
  const property = fc.property(graphs, selections, (start, picks) => {
    let comp = start;
    const steps = [];
    for (const [seed, mask] of picks) {
      const paths = Object.keys(flatten(comp).nodes).filter((path) => !/^(In|Out)put/.test(nameOf(path)));
      const first = paths[seed % paths.length];
      const others = paths.filter((path) => groupOf(path) === groupOf(first)).filter((_, at) => (mask >> at) & 1);
      const grouped = groupNodes(comp, catalog, [first, ...others]);
      steps.push([comp, grouped.name]);
      comp = parseComp(saveComp(grouped.comp));
      expect(errors(comp)).toEqual([]);
      expect(meaningOf(comp)).toEqual(meaningOf(start));
    }
    for (const [before, group] of steps.reverse()) {
      comp = ungroup(comp, catalog, group).comp;
      expect(saveComp(comp)).toBe(saveComp(before));
    }
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test("any series of edits, undone, gives the first document, and redone, the last", () => {
  const edits = [
    (comp, path) =>
      editScope(comp, groupOf(path), (scope) => addNode(scope, catalog.ops[0], { position: [1, 2] }).comp),
    (comp, path) => editScope(comp, groupOf(path), (scope) => removeNodes(scope, [nameOf(path)])),
    (comp, path, n) => editScope(comp, groupOf(path), (scope) => moveNodes(scope, { [nameOf(path)]: [n, n] })),
    (comp, path, n) => setKnob(comp, path, "gain", n % 3 ? n : undefined),
    (comp, path, n, step) => renameNode(comp, catalog, path, `Named${step}_${n}`),
    (comp, path) => disconnect(comp, path, "B"),
    (comp, path) => connect(comp, path, path, "A"),
    (comp, path) => (/^(In|Out)put$/.test(nodeAt(comp, path).op) ? comp : groupNodes(comp, catalog, [path]).comp),
    (comp, path) => (nodeAt(comp, path).op === "Group" ? ungroup(comp, catalog, path).comp : comp),
  ];
  const series = fc.array(fc.tuple(fc.nat(edits.length - 1), fc.nat(), fc.nat(99)), { maxLength: 25 });
  const property = fc.property(graphs, series, (start, steps) => {
    let history = startHistory(start);
    for (const [step, [kind, pick, n]] of steps.entries()) {
      const paths = Object.keys(flatten(history.comp).nodes);
      if (paths.length > 0)
        history = record(history, "Edit", edits[kind](history.comp, paths[pick % paths.length], n, step));
    }
    const last = history.comp;
    while (history.past.length > 0) history = undo(history);
    expect(history.comp).toEqual(start);
    while (history.future.length > 0) history = redo(history);
    expect(history.comp).toEqual(last);
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
});
