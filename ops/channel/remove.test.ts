import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { useOps } from "../../testing/ops.ts";

const apply = useOps();
const INPUT = { R: 1, G: 2, B: 3, Z: 4, "spec.R": 5, "spec.G": 6 };

test.each([
  [{}, INPUT],
  [{ channels: "spec" }, { R: 1, G: 2, B: 3, Z: 4 }],
  [{ channels: ["rgba", "spec.G"] }, { Z: 4, "spec.R": 5 }],
  [
    { operation: "keep", channels: "rgba" },
    { R: 1, G: 2, B: 3 },
  ],
])("%j leaves %j, in the same box", async (knobs, left) => {
  const picture = await apply("Remove", knobs, { in: pixels(INPUT, { box: [0, 0, 2, 2] }) });
  expect([picture.at(0, 0), picture.box]).toEqual([left, [0, 0, 2, 2]]);
});
