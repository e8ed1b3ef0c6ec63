import { describe, expect, test } from "vitest";
import { catalog } from "../../testing/catalog.ts";
import { renameNode } from "../edits/rename.ts";
import { diffComps } from "./diff.ts";
import { describeChange } from "./wording.ts";

const node = (knobs = {}, source) => ({ op: "Knobs", knobs, ...(source && { inputs: { in: source } }) });
const comp = (nodes, more = {}) => ({ bipack: 1, nodes, ...more });
const diff = (a, b) => diffComps(a, b, catalog).map(describeChange);
const knobDiff = (a, b) => diff(comp({ N: node(a) }), comp({ N: node(b) }));

const shot = comp({
  Plate: node({ amount: 2 }),
  Soft: {
    op: "Group",
    inputs: { in: "Plate" },
    nodes: {
      In: { op: "Input" },
      Blur: node({ size: { expr: "Plate.amount * 0.5" } }, "In"),
      Out: { op: "Output", inputs: { in: "Blur" } },
    },
  },
  End: node({ amount: { expr: "Soft.Blur.size + Plate.amount" } }, "Soft"),
});
const changed = (edit) => {
  const copy = structuredClone(shot);
  edit(copy.nodes, copy);
  return copy;
};

describe("a line for each", () => {
  test.each([
    [(nodes) => Object.assign(nodes.Plate.knobs, { amount: 3 }), "changed Plate.amount: 2 → 3"],
    [(nodes) => Object.assign(nodes.Soft.nodes.Blur.knobs, { amount: 0 }), "changed Soft.Blur.amount: 1 → 0"],
    [(nodes) => Object.assign(nodes.End.inputs, { in: "Plate" }), "rewired End.in: Soft → Plate"],
    [(nodes) => delete nodes.Soft.nodes.Out.inputs, "rewired Soft.Out.in: Blur → nothing"],
    [(nodes) => Object.assign(nodes, { More: node({}, "End") }), "added More (Knobs, in from End)"],
    [(nodes) => delete nodes.Soft, "removed Soft (Group of 3 nodes, in from Plate)"],
    [(nodes) => Object.assign(nodes.End, { label: "a\nb" }), `changed End's label: nothing → "a\\nb"`],
    [(_, all) => Object.assign(all, { settings: { fps: 25 } }), "changed settings.fps: 24 → 25"],
    [(_, all) => Object.assign(all, { settings: { vars: { S: "a" } } }), 'changed settings.vars.S: nothing → "a"'],
  ])("%#", (edit, line) => expect(diff(shot, changed(edit))).toEqual([line]));
});

test("layout, order, defaults and other spellings are no change", () => {
  const moved = changed((nodes, all) => {
    all.nodes = Object.fromEntries(Object.entries(nodes).reverse());
    all.layout = { Plate: [5, 6] };
    all.settings = { fps: 24, format: [1920, 1080, 1] };
    nodes.Soft.layout = { Blur: [1, 2] };
    Object.assign(nodes.Plate.knobs, { size: 0, translate: [0, 0], white: [1, 1, 1], datatype: "AUTO", center: null });
  });
  expect(diff(shot, moved)).toEqual([]);
});

describe("a rename", () => {
  test.each([
    ["Plate", "Scan", "renamed Plate → Scan"],
    ["Soft", "Glow", "renamed Soft → Glow"],
    ["Soft.Blur", "Haze", "renamed Soft.Blur → Soft.Haze"],
    ["End", "Last", "renamed End → Last"],
  ])("of %s leaves out the wires and expressions that followed it", (path, to, line) => {
    expect(diff(shot, renameNode(shot, catalog, path, to))).toEqual([line]);
  });

  test("is still seen when a knob changes too", () => {
    const edited = changed((nodes) => Object.assign(nodes.Plate.knobs, { amount: 3 }));
    const lines = diff(shot, renameNode(edited, catalog, "Plate", "Scan"));
    expect(lines).toEqual(["renamed Plate → Scan", "changed Scan.amount: 2 → 3"]);
    const [a, b] = [
      comp({ A: node() }, { layout: { A: [1, 2] } }),
      comp({ B: node({ size: 1 }) }, { layout: { B: [1, 2] } }),
    ];
    expect(diff(a, b)).toEqual(["renamed A → B", "changed B.size: 0 → 1"]);
  });

  test("is not read into unrelated nodes", () => {
    expect(diff(comp({ A: node() }), comp({ B: node({ size: 1 }) }))).toEqual(["removed A (Knobs)", "added B (Knobs)"]);
  });

  test("is found for each of a chain of 50,000 equal nodes", () => {
    const chain = (name) =>
      Array.from({ length: 50_000 }, (_, index) => [name + index, node({}, index > 0 && name + (index - 1))]);
    const lines = diff(comp(Object.fromEntries(chain("a").reverse())), comp(Object.fromEntries(chain("b"))));
    expect(lines.filter((line, index) => line !== `renamed a${index} → b${index}`)).toEqual([]);
    expect(lines).toHaveLength(50_000);
  });
});

test("a long value is shown where it first differs", () => {
  const curve = (lift, length = 50) => ({ keys: Array.from({ length }, (_, frame) => [frame, frame > 47 ? lift : 0]) });
  expect(knobDiff({ amount: curve(0) }, { amount: curve(2) })).toEqual([
    "changed N.amount.keys[48]: [48,0] → [48,2], and 1 more difference",
  ]);
  expect(knobDiff({ amount: curve(0) }, { amount: curve(0, 51) })).toEqual([
    "changed N.amount.keys: 50 items → 51 items",
  ]);
  expect(knobDiff({}, { amount: curve(0) })).toEqual(["changed N.amount: 1 → a curve of 50 keys"]);
  const file = (version) => ({ file: `${"/long".repeat(20)}/plate_v${version}.exr` });
  expect(knobDiff(file(1), file(2))).toEqual(['changed N.file: "…ng/long/plate_v1.exr" → "…ng/long/plate_v2.exr"']);
});

test("data is summarised", () => {
  const tracks = (value) => ({ tracks: { type: "test.Tracks", version: 1, frames: "1-9", value } });
  const summary = "test.Tracks of frames 1-9 (5 characters)";
  expect(knobDiff({}, tracks([1, 2]))).toEqual([`changed N.tracks: empty → ${summary}`]);
  expect(knobDiff(tracks([1, 2]), tracks([1, 3]))).toEqual([`changed N.tracks: new values in ${summary}`]);
});
