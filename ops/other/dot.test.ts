import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { useOps } from "../../testing/ops.ts";

const apply = useOps();

test("it changes nothing", async () => {
  const values = { R: NaN, A: -1, "spec.G": 2 };
  const passed = await apply("Dot", {}, { in: pixels(values, { box: [-1, 0, 2, 9] }) });
  expect(passed.box).toEqual([-1, 0, 2, 9]);
  expect(passed.at(0, 0)).toEqual(values);
});
