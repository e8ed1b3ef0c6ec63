import { expect, test } from "vitest";
import { removeNodes, setKnob, setKnobs } from "../../comp/edits/index.ts";
import { MAX_STEPS } from "../../comp/history/history.ts";
import { stepDetail } from "../../comp/history/step-detail.ts";
import { catalog, compOf } from "../../testing/catalog.ts";
import {
  edit,
  getComp,
  goToStep,
  loadDocument,
  markSaved,
  setKnobValue,
  useDocument,
  useEngine,
} from "../store/index.ts";

const start = compOf({
  a: { op: "Knobs" },
  b: { op: "Knobs", inputs: { in: "a" } },
  g: { op: "Group", nodes: { c: { op: "Knobs" } } },
});
const set = (value) => edit(`Set to ${value}`, (comp) => setKnob(comp, "a", "size", value));
const savedAfter = () => useDocument.getState().savedAfter?.label ?? useDocument.getState().savedAfter;

test("any step can be gone to, and the save is marked for as long as one leads to it", () => {
  loadDocument(start, "/shot.bipack");
  for (const value of [1, 2]) set(value);
  expect(savedAfter()).toBe("start");
  markSaved(getComp(), "/shot.bipack");
  for (const value of [3, 4]) set(value);
  for (const done of [1, 4, 0, 2]) {
    goToStep(done);
    expect([getComp().nodes.a.knobs?.size ?? 0, savedAfter()]).toEqual([done, "Set to 2"]);
    expect(useDocument.getState().dirty).toBe(done !== 2);
  }
  const sent = getComp();
  set(5);
  markSaved(sent, "/shot.bipack");
  expect(savedAfter()).toBe(null);
});

test("the start is not taken for the save once the history has forgotten it", () => {
  loadDocument(start, "/shot.bipack");
  for (let step = 0; step <= MAX_STEPS; step++) set(1 + (step % 2));
  expect(savedAfter()).toBe(null);
});

test("a step calls a knob what its panel does", () => {
  useEngine.setState({ catalog });
  loadDocument(start, null);
  setKnobValue({ node: "g.c", knob: "white" }, 2);
  expect(useDocument.getState().history.past[0].label).toBe("Set g.c.Gain");
});

test.each([
  ["Set a.amount", (comp) => setKnob(comp, "a", "amount", 0.1 + 0.2), "1 → 0.3"],
  ["Set g.c.center", (comp) => setKnob(comp, "g.c", "center", [3, 4]), "auto → 3 4"],
  ["Reset a", (comp) => setKnobs(comp, "a", { amount: 2, size: 2 }), ""],
  ["Slide Keys", (comp) => setKnob(setKnob(comp, "b", "size", 2), "g.c", "size", 2), "b, g.c"],
  ["Delete a", (comp) => removeNodes(comp, ["a"]), ""],
  ["Delete 2 Nodes", (comp) => removeNodes(comp, ["a", "g"]), "a, g"],
])("the detail of %s", (label, change, detail) => {
  loadDocument(start, null);
  edit(label, change);
  expect(stepDetail(useDocument.getState().history.past[0], catalog)).toBe(detail);
});
