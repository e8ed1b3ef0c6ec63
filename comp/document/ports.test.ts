import { expect, test } from "vitest";
import { catalog } from "../../testing/catalog.ts";
import { findOp } from "./op-lookup.ts";
import { findPort, portName } from "./ports.ts";

test.each([
  ["Merge", "B", undefined],
  ["Merge", "A", 0],
  ["Merge", "A2", 1],
  ["Merge", "A1000", 999],
  ["Switch", "in0", 0],
  ["Switch", "in999", 999],
])("%s has %s", (op, spelling, index) => {
  const found = findPort(findOp(catalog, { op }), spelling);
  expect(found.index).toBe(index);
  expect(portName(found.name, found.port, found.index)).toBe(spelling);
});

test.each(["A0", "A1", "A02", "A2x", "A1001", "in", "in00", "in-1", "in1000", "toString"])(
  "no op has %s",
  (spelling) => {
    for (const op of ["Merge", "Switch"]) expect(findPort(findOp(catalog, { op }), spelling)).toBeUndefined();
  },
);
