import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { readCurve, sampleCurve } from "../../comp/knobs/curve.ts";
import { catalog, compOf } from "../../testing/catalog.ts";
import { removeSelected } from "../curves/model.ts";
import * as store from "../store/index.ts";
import { useToasts } from "../ui/toast.ts";
import { curveModelOf, getChosen, nudge, selectFrames, slideBy, stretchTo } from "./actions.ts";
import { copyKeys, cutKeys, pasteKeys } from "./clipboard.ts";
import { linesOf } from "./rows.ts";
import { getSheet, setDope } from "./state.ts";

const keyed = (...frames) => ({ keys: frames.map((frame) => [frame, frame * 10]) });
const knob = (name = "amount", node = "a") => store.getComp().nodes[node].knobs[name];
const text = (value) => JSON.stringify(value.keys ?? value);
const pick = (frames) => selectFrames(new Map(Object.entries(frames).map(([id, each]) => [id, new Set(each)])));
const picked = () => getChosen().keys.flatMap(([, keys]) => keys.map(([frame]) => frame));
const told = () => useToasts.getState().toasts.map(({ message }) => message);
const steps = () => store.useDocument.getState().history.past.map(({ label }) => label);

function open(knobs, others = {}) {
  store.loadDocument(compOf({ a: { op: "Knobs", knobs }, ...others }), null);
  store.select(["a", ...Object.keys(others)]);
}

beforeEach(() => {
  store.useEngine.setState({ catalog });
  useToasts.setState({ toasts: [] });
  setDope({ snaps: true });
});

test("rows unfold from groups down to the numbers of a shape, under the names that panels use", () => {
  const shapes = [{ points: [] }, { name: "Arm", points: [{ at: [0, 0] }, { at: [keyed(1), 0] }] }];
  const inner = { op: "Knobs", knobs: { shapes } };
  open(
    { white: [1, keyed(2), 1], size: { expr: "frame" } },
    { g: { op: "Group", nodes: { inner, still: { op: "Knobs" } } }, still: { op: "Knobs" } },
  );
  store.openPanel("g.inner");
  const labels = (rows) => rows.flatMap(({ label, children }) => [label, ...labels(children)]);
  expect(labels(getSheet().rows).join(" ")).toBe("a Gain g g inner shapes Arm points Point2 at x");
  expect(linesOf(getSheet().rows, new Set(["g"])).map(({ row }) => row.id)).toEqual(["a", "a/white", "g"]);
});

test("a drag passes over keys unharmed, and says so when it ends on one", () => {
  open({ amount: keyed(1, 3, 5) });
  pick({ "a.amount": [1] });
  store.beginGesture("Slide Keys");
  for (const frames of [1, 2, 3, 4]) slideBy(frames);
  expect(told()).toEqual([]);
  store.commitGesture();
  expect([text(knob()), picked(), steps()]).toEqual(["[[3,30],[5,10]]", [5], ["Slide Keys"]]);
  expect(told()).toEqual(["This replaced the key of a at frame 5. Undo takes it back."]);
  store.undo();
  expect([knob(), picked()]).toEqual([keyed(1, 3, 5), [1]]);
});

test("a cancelled drag leaves the keys and the selection, and says nothing", () => {
  open({ amount: keyed(1, 3) });
  pick({ "a.amount": [1] });
  store.beginGesture("Slide Keys");
  slideBy(2);
  store.cancelGesture();
  expect([knob(), picked(), steps(), told()]).toEqual([keyed(1, 3), [1], [], []]);
});

test("a nudge stops at a key", () => {
  open({ amount: keyed(1, 3) });
  pick({ "a.amount": [1] });
  nudge(1);
  nudge(1);
  expect([text(knob()), told()]).toEqual(["[[2,10],[3,30]]", [expect.stringContaining("the key of a at frame 3")]]);
});

test("a move that would merge keys by rounding is refused", () => {
  open({ amount: keyed(1, 2) });
  pick({ "a.amount": [1, 2] });
  slideBy(1e30);
  expect([knob(), told()]).toEqual([keyed(1, 2), [expect.stringContaining("too close together")]]);
});

test("a stretch keeps the curve's shape, slopes included", () => {
  const keys = [
    [10, 0, "smooth", 2],
    [14, 3, "smooth", null, -1],
    [20, 1, "linear"],
  ];
  open({ amount: { keys } });
  pick({ "a.amount": [10, 14, 20] });
  stretchTo(0, 0);
  for (const frame of [10, 11.5, 13, 15, 19])
    expect(sampleCurve(readCurve(knob().keys), 2 * frame - 20)).toBeCloseTo(sampleCurve(readCurve(keys), frame), 9);
});

test.each([
  [true, 8, [1, 3, 6, 8]],
  [false, 7, [1, 3, 5, 7]],
  [false, 5.5, [1, 2.5, 4, 5.5]],
  // On whole frames, two would become one.
  [true, 2.5, [1, 1.5, 2, 2.5]],
])("with snapping %s, a stretch to %d gives %j", (snaps, last, frames) => {
  open({ amount: keyed(1, 2, 3, 4) });
  setDope({ snaps });
  pick({ "a.amount": [1, 2, 3, 4] });
  stretchTo(1, last);
  expect(picked()).toEqual(frames);
});

test("no slide or stretch loses a key without a word", () => {
  const frames = fc.uniqueArray(fc.nat(20), { minLength: 1 });
  const keepsOrTells = (all, chosen, to, isStretch) => {
    useToasts.setState({ toasts: [] });
    open({ amount: keyed(...all) });
    pick({ "a.amount": chosen });
    const before = picked().length;
    if (isStretch) stretchTo(1, to);
    else slideBy(to);
    const lost = all.length - readCurve(knob().keys).keys.length;
    expect(picked()).toHaveLength(before);
    expect(told()).toEqual(lost ? [expect.stringContaining(lost === 1 ? "the key" : `${lost} keys`)] : []);
  };
  fc.assert(fc.property(frames, frames, fc.integer({ min: -9, max: 25 }), fc.boolean(), keepsOrTells), { seed: 1 });
});

test("keys that are no longer listed are left alone", () => {
  open({ amount: keyed(1, 2) }, { b: { op: "Knobs", knobs: { amount: keyed(1, 2) } } });
  pick({ "a.amount": [1], "b.amount": [1] });
  store.select(["b"]);
  removeSelected(curveModelOf());
  expect([knob(), knob("amount", "b")]).toEqual([keyed(1, 2), keyed(2)]);
});

test("keys are pasted at the playhead: where they were cut, or into another knob within its limits", () => {
  open({ amount: keyed(2, 20), size: keyed(7) });
  pick({ "a.amount": [2, 20] });
  cutKeys();
  expect(knob()).toBe(20);
  store.setFrame(7);
  pasteKeys();
  expect([text(knob()), picked(), told()]).toEqual(["[[7,20],[25,200]]", [7, 25], []]);
  pick({ "a.size": [7] });
  pasteKeys();
  expect([text(knob("size")), told()]).toEqual(["[[7,20],[25,100]]", [expect.stringContaining("at frame 7")]]);
});

test("keys are not pasted into the shape that has taken their shape's place", () => {
  const shapes = ["Arm", "Leg"].map((name) => ({ name, opacity: keyed(1) }));
  open({ shapes });
  pick({ "a.shapes.0.opacity": [1] });
  copyKeys();
  open({ shapes: shapes.slice(1) });
  store.setFrame(5);
  pasteKeys();
  expect([steps(), told()]).toEqual([[], [expect.stringContaining("shapes › Arm › opacity of a is not here")]]);
});
