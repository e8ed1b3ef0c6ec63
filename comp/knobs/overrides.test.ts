import { expect, test } from "vitest";
import { catalog, compOf } from "../../testing/catalog.ts";
import { applyOverrides } from "./overrides.ts";

const comp = compOf({ A: { op: "Knobs", knobs: { size: 3 } } });

test.each([
  ["amount=-2", -2],
  ["amount=.5", 0.5],
  ["white=[1, 2, 3]", [1, 2, 3]],
  ['amount={"expr": "frame == 1"}', { expr: "frame == 1" }],
  ["disable=true", true],
  ["message=007", "007"],
  ["message=a=b // c", "a=b // c"],
  ['message="two\\nlines"', "two\nlines"],
  ["message=", ""],
  ["file=C:\\new\\a.####.exr", "C:\\new\\a.####.exr"],
  ["datatype=16", "16"],
  ["channels=alpha", "alpha"],
  ['channels=["R", "Z"]', ["R", "Z"]],
])("A.%s", (assignment, value) => {
  const knob = assignment.split("=")[0];
  expect(applyOverrides(comp, catalog, [`A.${assignment}`]).nodes.A.knobs).toEqual({ size: 3, [knob]: value });
  expect(comp.nodes.A.knobs).toEqual({ size: 3 });
});

test.each([
  ["amount=1", "Node.knob=VALUE"],
  ["a.amount=1", 'Did you mean "A"?'],
  ["A.amonut=1", 'Did you mean "amount"?'],
  ["A.amount=1,5", "takes JSON"],
  ["A.amount=[1]", "A.amount: expected a number"],
  ["A.datatype=float", "one of auto, 16, Half"],
])("%s is refused", (assignment, message) => {
  expect(() => applyOverrides(comp, catalog, [assignment])).toThrow(message);
});
