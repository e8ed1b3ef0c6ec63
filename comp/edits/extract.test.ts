import fc from "fast-check";
import { expect, test } from "vitest";
import { catalog, compOf } from "../../testing/catalog.ts";
import { nodeAt } from "../document/document.ts";
import { flatten, groupNodes, groupOf, isWithin, nameOf, ungroup } from "../groups/index.ts";
import { validateComp } from "../validate/validate.ts";
import { deleteNodes, extractNodes } from "./extract.ts";
import { connect } from "./wires.ts";

const below = (source, op = "Knobs") => ({ op, inputs: { in: source } });
const grouped = (comp, ...selections) =>
  selections.reduce((each, paths) => groupNodes(each, catalog, paths).comp, comp);
const errors = (comp) => validateComp(comp, catalog).filter(({ severity }) => severity === "error");
const BRANCHED = compOf({
  Read: { op: "Tracker" },
  Grade: below("Read"),
  Blur: below("Grade"),
  Branch: below("Grade"),
  End: below("Blur"),
});
const GROUPED = grouped(BRANCHED, ["Grade", "Blur"]);

test.each([deleteNodes, extractNodes])("%o heals a wire that reaches into the group", (edit) => {
  expect(GROUPED.nodes.Branch.inputs.in).toBe("Group1.Grade");
  const comp = edit(GROUPED, catalog, ["Group1.Grade"]);
  expect([comp.nodes.Branch.inputs.in, nodeAt(comp, "Group1.Blur").inputs.in]).toEqual(["Read", "Input1"]);
  expect(nodeAt(comp, "Group1.Grade")).toEqual(edit === deleteNodes ? undefined : { op: "Knobs" });
});

test("deleting an Input takes its port's wire with it", () => {
  const comp = deleteNodes(GROUPED, catalog, ["Group1.Input1"]);
  expect([comp.nodes.Group1.inputs, nodeAt(comp, "Group1.Grade").inputs, errors(comp)]).toEqual([
    undefined,
    undefined,
    [],
  ]);
});

test("a data wire from outside heals if there is data above, and is cut if not", () => {
  const nodes = {
    ...BRANCHED.nodes,
    Grade: below("Read", "Transform"),
    Branch: { op: "MatchMove", inputs: { motion: "Grade" } },
  };
  const wiresAfter = (Read) =>
    deleteNodes(grouped(compOf({ ...nodes, Read }), ["Grade", "Blur"]), catalog, ["Group1.Grade"]).nodes.Branch.inputs;
  expect([wiresAfter({ op: "Tracker" }), wiresAfter({ op: "Knobs" })]).toEqual([{ motion: "Read" }, undefined]);
});

test.each([
  ["Input1", "Group2.Input1"],
  ["Output1", "Group2.Blur"],
])("ungrouping keeps a wire that comes from further out to its %s", (edge, wanted) => {
  const nested = connect(grouped(GROUPED, ["Group1"]), `Group2.Group1.${edge}`, "Branch", "in");
  const { comp } = ungroup(nested, catalog, "Group2.Group1");
  expect([comp.nodes.Branch.inputs.in, errors(comp)]).toEqual([wanted, []]);
});

/** By bare name, what feeds each Merge, past groups, Inputs and Outputs. */
function wiresOf(comp) {
  const { nodes } = flatten(comp);
  const real = (path) =>
    path && (/^N/.test(nameOf(path)) ? nameOf(path) : real(nodes[path].inputs["(output)"] ?? nodes[path].inputs.in));
  const merges = Object.entries(nodes).filter(([, node]) => node.op === "Merge");
  return Object.fromEntries(merges.map(([path, { inputs }]) => [nameOf(path), [real(inputs.B), real(inputs.A)]]));
}

test("however nodes are grouped, deleting a node or a group heals as it would with no groups", () => {
  const pairs = (most) => fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 2, maxLength: most });
  const pathsOf = (comp) => Object.keys(flatten(comp).nodes).filter((path) => !/^(N0|Input|Output)/.test(nameOf(path)));
  const property = fc.property(pairs(8), pairs(4), fc.nat(), (wires, selections, pick) => {
    const merges = wires.map(([a, b], at) => [
      `N${at + 1}`,
      { op: "Merge", inputs: { B: `N${a % (at + 1)}`, A: `N${b % (at + 1)}` } },
    ]);
    const plain = compOf({ N0: { op: "Knobs" }, ...Object.fromEntries(merges) });
    const comp = selections.reduce((each, [seed, mask]) => {
      const paths = pathsOf(each);
      const first = paths[seed % paths.length];
      return grouped(each, [
        first,
        ...paths.filter((path, at) => groupOf(path) === groupOf(first) && (mask >> at) & 1),
      ]);
    }, plain);
    const paths = pathsOf(comp);
    const target = paths[pick % paths.length];
    const names = paths.filter((path) => path === target || isWithin(path, target)).map(nameOf);
    const deleted = deleteNodes(comp, catalog, [target]);
    expect(errors(deleted)).toEqual([]);
    expect(wiresOf(deleted)).toEqual(wiresOf(deleteNodes(plain, catalog, names)));
  });
  fc.assert(property, { seed: 14, numRuns: 300 });
});
