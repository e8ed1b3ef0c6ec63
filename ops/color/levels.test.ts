import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { near, useOps } from "../../testing/ops.ts";

const apply = useOps();
const through = async (op, knobs, values) => (await apply(op, knobs, { in: pixels(values) })).at(0, 0);

test("Log2Lin follows its formula both ways, and leaves alpha", async () => {
  const f = (code) => 10 ** (((code - 700) * 0.002) / 0.5);
  const knobs = { black: 50, white: 700, gamma: 0.5 };
  const log = { R: 50 / 1023, G: 700 / 1023, B: 0.4, A: 0.4 };
  const light = { R: 0, G: 1, B: (f(0.4 * 1023) - f(50)) / (1 - f(50)), A: 0.4 };
  expect(await through("Log2Lin", knobs, log)).toEqual(near(light));
  expect(await through("Log2Lin", { ...knobs, operation: "lin2log" }, light)).toEqual(near(log));
  await expect(through("Log2Lin", { black: 700 }, log)).rejects.toThrow("below white");
});

test("Posterize rounds to its levels", async () => {
  const result = await through("Posterize", { colors: 3 }, { R: 0.24, G: 0.26, B: 1.3, A: 0.3 });
  expect(result).toEqual(near({ R: 0, G: 0.5, B: 1.5, A: 0.3 }));
});
