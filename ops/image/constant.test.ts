import { expect, test } from "vitest";
import { near, useOps } from "../../testing/ops.ts";

const apply = useOps();

test.each([
  [undefined, { R: 0, G: 0, B: 0, A: 0 }],
  [0.5, { R: 0.5, G: 0.5, B: 0.5, A: 0.5 }],
  [[0.1, 0.2, -3], { R: 0.1, G: 0.2, B: -3, A: 1 }],
  [[0.1, 0.2, 0.3, 0.4], { R: 0.1, G: 0.2, B: 0.3, A: 0.4 }],
])("color %j fills R, G, B and A", async (color, expected) => {
  expect((await apply("Constant", color ? { color } : {})).at(7, 5)).toEqual(near(expected));
});

test("it is a still that covers its format, the comp's by default", async () => {
  expect(await apply("Constant")).toMatchObject({ box: [0, 0, 8, 6], edges: "repeat", range: null });
  expect(await apply("Constant", { format: [3, 2, 2] })).toMatchObject({
    format: { width: 3, height: 2, pixelAspect: 2 },
    box: [0, 0, 3, 2],
  });
});
