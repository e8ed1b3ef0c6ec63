import { expect, test } from "vitest";
import { catalog } from "../../testing/catalog.ts";
import { connect, moveNodes, removeNodes, setKnob, setSettings } from "../edits/index.ts";
import { mergeEdits } from "./merge.ts";

const blur = (input) => ({ op: "Blur", ...(input && { inputs: { in: input } }) });
const BASE = {
  bipack: 1,
  nodes: { A: blur(), B: blur("A"), C: blur(), G: { op: "Group", nodes: { In: blur() } } },
  layout: { A: [0, 0] },
};
const add = (name, node) => (comp) => ({ ...comp, nodes: { ...comp.nodes, [name]: node } });
const size = (node, value) => (comp) => setKnob(comp, node, "size", value);
const disable = (node) => (comp) => setKnob(comp, node, "disable", true);
const remove = (node) => (comp) => removeNodes(comp, [node]);
// Their result has crossed between processes, and shares nothing with ours.
const merged = (ours, theirs) => mergeEdits(BASE, ours(BASE), structuredClone(theirs(BASE)), catalog);

test.each([
  ["two knobs of a node", size("A", 2), disable("A")],
  ["two knobs inside a group", size("G.In", 2), disable("G.In")],
  ["the same value", size("A", 2), size("A", 2)],
  ["two new nodes", add("D", blur("A")), add("E", blur("A"))],
  ["a removal beside a knob", size("A", 2), remove("C")],
  ["two settings", (comp) => setSettings(comp, { last: 5 }), (comp) => setSettings(comp, { fps: 25 })],
])("%s give both edits", (_, ours, theirs) => {
  expect(merged(ours, theirs)).toEqual(theirs(ours(BASE)));
});

test("what neither has changed stays the same object, and our position of a node wins", () => {
  const result = merged(
    (comp) => moveNodes(comp, { A: [1, 1] }),
    (comp) => moveNodes(size("A", 2)(comp), { A: [2, 2] }),
  );
  expect([result.nodes.B === BASE.nodes.B, result.layout.A]).toEqual([true, [1, 1]]);
  expect(
    merged(
      (comp) => comp,
      (comp) => comp,
    ),
  ).toBe(BASE);
});

test.each([
  [size("G.In", 2), size("G.In", 3), "G.In.size has changed meanwhile"],
  [remove("C"), size("C", 3), "C has changed meanwhile"],
  [size("C", 3), remove("C"), "C has changed meanwhile"],
  [add("D", blur("A")), add("D", blur("B")), "D has changed meanwhile"],
  [remove("C"), add("D", blur("C")), 'there is no node named "C"'],
  [(comp) => connect(comp, "C", "A", "in"), (comp) => connect(comp, "B", "C", "in"), "the wires form a cycle"],
])("edits that clash are refused (%#)", (ours, theirs, message) => {
  expect(() => merged(ours, theirs)).toThrow(message);
});
