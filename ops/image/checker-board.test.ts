import { expect, test } from "vitest";
import { near, useOps } from "../../testing/ops.ts";

const apply = useOps();

test("squares are 64 pixels, with 0.1 at the bottom left, and A is 1", async () => {
  const board = await apply("CheckerBoard", { format: [130, 70] });
  const grey = (value) => near({ R: value, G: value, B: value, A: 1 });
  expect(board).toMatchObject({ box: [0, 0, 130, 70], edges: "repeat" });
  for (const [x, y] of [
    [0, 0],
    [63, 63],
    [64, 64],
    [128, 0],
  ])
    expect(board.at(x, y)).toEqual(grey(0.1));
  for (const [x, y] of [
    [64, 0],
    [127, 63],
    [0, 64],
  ])
    expect(board.at(x, y)).toEqual(grey(0.5));
});

test.each([
  [
    [2, 1],
    [0, 0, 1, 1, 1, 1, 0, 0],
  ],
  [0, [0, 1, 0, 1, 1, 0, 1, 0]],
])("boxsize %j", async (boxsize, green) => {
  const board = await apply("CheckerBoard", { boxsize, color0: [1, 0, 0], color1: [0, 1, 0], format: [4, 2] });
  expect([...board.planes.get("G")]).toEqual(green);
});
