import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { useOps } from "../../testing/ops.ts";

const apply = useOps();
const INPUT = { R: 1, G: -2, B: 3, A: 0.5, "spec.R": 4 };

test.each([
  [{}, { R: 0.5, G: -1, B: 1.5 }],
  [{ channels: "spec" }, { "spec.R": 2 }],
  [{ channels: "all" }, { R: 0.5, G: -1, B: 1.5, "spec.R": 2 }],
])("%j multiplies those channels, and never A", async (knobs, changed) => {
  expect((await apply("Premult", knobs, { in: pixels(INPUT) })).at(0, 0)).toEqual({ ...INPUT, ...changed });
});

test("it adds no channel, and keeps the box", async () => {
  const matte = await apply("Premult", {}, { in: pixels({ A: 1 }, { box: [1, 1, 2, 2] }) });
  expect(matte).toMatchObject({ channels: ["A"], box: [1, 1, 2, 2] });
});
