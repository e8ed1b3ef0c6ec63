import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { useOps } from "../../testing/ops.ts";

const apply = useOps();
const BACK = { R: 1, G: 2, B: 3, A: 4 };
const FRONT = { R: 5, A: 6, "N.X": 7, "N.Y": 8, "N.Z": 9 };
const copy = (knobs) =>
  apply("Copy", knobs, { B: pixels(BACK, { box: [0, 0, 2, 2] }), A: pixels(FRONT, { box: [0, 0, 3, 1] }) });

test.each([
  [{}, { A: 6 }],
  [{ from: "R" }, { A: 5 }],
  [{ from: "G" }, { A: 0 }],
  [{ to: "rgb" }, { R: 6, G: 6, B: 6 }],
  [{ to: "matte.A" }, { "matte.A": 6 }],
  [
    { from: "N", to: "rgba" },
    { R: 7, G: 8, B: 9 },
  ],
  [
    { from: "N", to: "N" },
    { "N.X": 7, "N.Y": 8, "N.Z": 9 },
  ],
  [
    { from: "N", to: "normal" },
    { "normal.X": 7, "normal.Y": 8, "normal.Z": 9 },
  ],
  [
    { from: ["A", "R"], to: ["G", "Z"] },
    { G: 6, Z: 5 },
  ],
])("%j", async (knobs, changed) => {
  expect((await copy(knobs)).at(0, 0)).toEqual({ ...BACK, ...changed });
});

test("the box covers both inputs", async () => {
  expect((await copy({})).box).toEqual([0, 0, 3, 2]);
});

test("an unknown layer is refused, and so is a layer into one channel", async () => {
  await expect(copy({ from: "P" })).rejects.toThrow(/no layer "P".*N/);
  await expect(copy({ from: "N" })).rejects.toThrow("cannot copy N.X, N.Y, N.Z into the one channel A");
});
