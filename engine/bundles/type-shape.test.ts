import { expect, test } from "vitest";
import { z } from "zod";
import { Motion } from "../../sdk/types/motion.ts";
import { findShapeConflicts, linkTypes } from "./link-types.ts";
import { firstDifference, shapeOf } from "./type-shape.ts";

const n = z.number();
const declaring = (name, type) => ({ name, ops: [], types: [type] });
const motionWith = (matrix) => ({
  id: "bipack.Motion",
  version: 1,
  schema: z.object({ frames: z.array(z.object({ frame: n, matrix })) }),
});

test("a Motion declared from the manual is shown how it differs, and told to import the type", () => {
  const plugin = declaring("acme", motionWith(z.array(n)));
  expect([...findShapeConflicts([declaring("core", Motion), plugin])]).toEqual([
    [
      plugin,
      'the bundles "acme" and "core" declare bipack.Motion version 1 with different shapes: value.frames[].matrix is ' +
        'a list of any length in "acme", but a tuple of 9 in "core". Import it instead: import { Motion } from "bipack/sdk"',
    ],
  ]);
});

test("an equal declaration loads, and takes nothing from how the type behaves in time", () => {
  const copy = declaring("acme", motionWith(z.tuple([n, n, n, n, n, n, n, n, n])));
  for (const owner of ["core", "zeta"]) {
    const bundles = [copy, declaring(owner, Motion)];
    expect(findShapeConflicts(bundles).size).toBe(0);
    expect(linkTypes(bundles).get("bipack.Motion version 1").type.timeline).toBe(Motion.timeline);
  }
});

test.each([
  [z.object({ a: n }), z.object({ a: n, b: z.string() }), "value.b", "absent", "a string"],
  [z.object({ a: n.optional() }), z.object({ a: n }), "value.a", "a number or undefined", "a number"],
  [z.tuple([n, n.int()]), z.tuple([n, n]), "value[1]", "an integer", "a number"],
  [z.array(n.min(0)), z.array(n), "value[]", "a number with minimum 0", "a number with no minimum"],
  [z.map(n, n), z.map(n, z.boolean()), "value.values()", "a number", "a boolean"],
  [z.instanceof(Float32Array), z.array(n), "value", "a Float32Array", "a list of any length"],
  [n.nullable(), n, "value", "a number or null", "a number"],
])("difference %#", (first, second, path, a, b) => {
  expect(firstDifference(shapeOf(first), shapeOf(second))).toEqual({ path, a, b });
});
