import { expect, test } from "vitest";
import { useOps } from "../../testing/ops.ts";

const apply = useOps();

test("lines run from edge to edge, and cover parts of pixels", async () => {
  const row = (picture) => Array.from({ length: 8 }, (_, x) => picture.at(x, 2).A);
  expect(row(await apply("Grid", { number: [2, 0] }))).toEqual([1, 0, 0, 0.5, 0.5, 0, 0, 1]);
  expect(row(await apply("Grid", { number: [1, 0], translate: [2, 0] }))).toEqual([0, 0, 1, 0, 0, 0, 0, 0]);
  expect(row(await apply("Grid", { number: [0, 2] }))).toEqual(Array(8).fill(0.5));
});
