import { expect, test } from "vitest";
import { catalog as base, compOf } from "../../testing/catalog.ts";
import { KnobEvaluator } from "../evaluate/evaluate.ts";
import { storedPaths } from "../paths/stored-paths.ts";
import { resolveSettings } from "../settings/settings.ts";
import { applyOverrides } from "./overrides.ts";

const number = (value, options) => ({ kind: "number", default: value, ...options });
const knobs = {
  white: { kind: "color", default: [2, 3, 4, 1], label: "gain" },
  start: number(5, { label: "first frame" }),
  shadows_toe: number(6, { section: "Shadows" }),
  size: number(7),
  spread: number(8, { label: "size" }),
  left: number(0, { label: "side" }),
  right: number(0, { label: "side" }),
  x: number(9),
  file: { kind: "file", default: "", role: "read", label: "plate" },
  out: number(0),
};
const catalog = { ...base, ops: [{ name: "Op", bundle: "core", version: 1, kind: "filter", inputs: {}, knobs }] };

function evaluated(comp, node, knob) {
  return new KnobEvaluator(comp, catalog, resolveSettings(comp), {}).knob(node, knob, 1);
}
const linkTo = (expr, others = {}) =>
  evaluated(compOf({ A: { op: "Op" }, B: { op: "Op", knobs: { out: { expr } } }, ...others }), "B", "out");

test.each([
  ["A.gain.g", 3],
  ["gain.b", 4],
  ["A.first_frame", 5],
  ["A.toe", 6],
  ["A.size", 7],
])("the link %s goes by a knob's name, or else its label", (expr, value) => expect(linkTo(expr)).toBe(value));

test("a label hides no node, and one that two knobs share means neither", () => {
  expect(linkTo("gain.x", { gain: { op: "Op" } })).toBe(9);
  expect(() => linkTo("A.side")).toThrow(/has no knob "side"/);
});

test("a path is followed through a link to its label", () => {
  const comp = compOf({
    A: { op: "Op", knobs: { file: "a.exr" } },
    B: { op: "Op", knobs: { file: { expr: "A.plate" } } },
  });
  expect(evaluated(comp, "B", "file")).toBe("a.exr");
  expect(storedPaths(comp, catalog).map(({ node, knob }) => `${node}.${knob}`)).toEqual(["A.file"]);
});

test("--set takes a label, and stores the knob under its name", () => {
  const set = applyOverrides(compOf({ A: { op: "Op" } }), catalog, ["A.gain=2", "A.first frame=3", "A.size=1"]);
  expect(set.nodes.A.knobs).toEqual({ white: 2, start: 3, size: 1 });
});
