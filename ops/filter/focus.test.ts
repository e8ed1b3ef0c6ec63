import { expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";

const { open } = useEngine({ threads: 1 });

test.each([
  [[1.5, 0], 7],
  [[2, 0], 1e30],
])("Hold Focus at %j keeps a depth of %d, and clears the focal point", async (focal_point, focus) => {
  const Lens = { op: "ZDefocus", inputs: { in: "Depth" }, knobs: { focal_point } };
  const project = await open({ Depth: pixels({ Z: [3, 7, Infinity] }), Lens });
  expect(await project.press("Lens", "hold_focus")).toEqual({ focus, focal_point: null });
});
