import { expect, test } from "vitest";
import { z } from "zod";
import { KnobEvaluator } from "../../comp/evaluate/evaluate.ts";
import { resolveSettings } from "../../comp/settings/settings.ts";
import { defineOp, knob } from "../../sdk/index.ts";
import { compOf } from "../../testing/catalog.ts";
import { describeOp } from "./describe-op.ts";

/** At frame 4 it is at the mean of its keys plus the slope: -3.25. */
const UNDER = {
  keys: [
    [0, 3, "smooth", -5.25],
    [8, 1, "smooth", 0],
  ],
};
const tree = z.object({
  size: z.number().min(0),
  get children() {
    return z.array(tree).optional();
  },
});

function evaluated(schema, stored) {
  const declared = defineOp({ name: "Op", doc: "", knobs: { k: knob.json(null, schema) } });
  const op = describeOp(declared, "core", { spaces: [], displays: [] });
  const comp = compOf({ A: { op: "Op", knobs: { k: stored } } });
  return new KnobEvaluator(comp, { ops: [op] }, resolveSettings(comp), {}).knob("A", "k", 4);
}

test.each([
  [z.array(z.number()), [UNDER], [-3.25]],
  [z.array(z.number().int()), [UNDER], [-3]],
  [z.array(z.int().positive()), [UNDER], [1]],
  [
    z.array(z.object({ a: z.number().min(0.5).optional(), b: z.number() })),
    [{ a: UNDER, b: UNDER }],
    [{ a: 0.5, b: -3.25 }],
  ],
  [z.tuple([z.number(), z.number().min(0).default(1)]).readonly(), [UNDER, UNDER], [-3.25, 0]],
  [z.record(z.string(), z.union([z.boolean(), z.number().positive()])), { a: UNDER }, { a: 1e-6 }],
  [tree, { size: UNDER }, { size: 0 }],
])("a curve in a json knob holds at its schema's limit: case %#", (schema, stored, wanted) => {
  expect(schema.parse(evaluated(schema, stored))).toEqual(wanted);
});

test("a key or an expression beyond the limit is left for the schema to refuse", () => {
  expect(evaluated(z.array(z.number().min(2)), [UNDER, { expr: "1" }])).toEqual([-3.25, 1]);
});
