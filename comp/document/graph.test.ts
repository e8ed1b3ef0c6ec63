import { expect, test } from "vitest";
import { chainOf, compOf } from "../../testing/catalog.ts";
import { upstreamOf } from "./graph.ts";

test("sources come first and once, despite cycles and dangling wires", () => {
  const merge = (B, A) => ({ op: "Merge", inputs: { B, A } });
  const comp = compOf({
    Out: merge("L", "R"),
    L: merge("Top", "Gone"),
    R: merge("Top", "Out"),
    Top: { op: "Dot" },
    X: merge("L", "R"),
  });
  expect(upstreamOf(comp, ["Out", "L", "valueOf"])).toEqual(["Top", "L", "R", "Out"]);
});

test("a chain of 50,000", () => {
  const nodes = chainOf(50_000, { op: "Dot" }, (above) => ({ op: "Dot", inputs: { in: above } }));
  expect(upstreamOf(compOf(nodes), ["N49999"])).toEqual(Object.keys(nodes));
});
