import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { useOps } from "../../testing/ops.ts";

const apply = useOps();
const INPUT = { R: 1, G: 2, B: 3, A: 4, "diffuse.R": 5 };
const inputs = { in: pixels(INPUT, { box: [0, 0, 2, 2] }), A: pixels({ R: 6, "spec.G": 7 }, { box: [0, 0, 3, 1] }) };
const shuffle = (map) => apply("Shuffle", { map }, inputs);

test.each([
  [{}, {}],
  [
    { R: "diffuse.R", A: "A:R", G: 0 },
    { R: 5, A: 6, G: 0 },
  ],
  [
    { R: "B", B: "R" },
    { R: 3, B: 1 },
  ],
  [
    { "matte.A": "A:spec.G", Z: "A" },
    { "matte.A": 7, Z: 4 },
  ],
  [
    { R: "Z", G: "diffuse.G" },
    { R: 0, G: 0 },
  ],
  [{ alpha: "red" }, { A: 1 }],
])("%j", async (map, changed) => {
  expect((await shuffle(map)).at(0, 0)).toEqual({ ...INPUT, ...changed });
});

test("the box grows only for input A, or for a number that is not 0", async () => {
  expect((await shuffle({ R: "G", G: 0 })).box).toEqual([0, 0, 2, 2]);
  expect((await shuffle({ R: "A:R" })).box).toEqual([0, 0, 3, 2]);
  expect((await shuffle({ A: 1 })).at(7, 5)).toMatchObject({ R: 0, A: 1 });
});

test.each([
  [{ R: "spec.R" }, /no layer "spec".*diffuse/],
  [{ R: "A:diffuse.R" }, /no layer "diffuse".*spec/],
  [{ R: "rgb" }, /single channels, but "rgb" means R, G, B/],
  [{ rgb: "R" }, /single channels, but "rgb" means R, G, B/],
  [{ "matte.": "R" }, /"matte." is not a name/],
])("%j is refused", async (map, message) => {
  await expect(shuffle(map)).rejects.toThrow(message);
});

test.each([
  ["difuse.R", /\.map.*no layer "difuse".*Did you mean "diffuse"/],
  ["gren", /\.map.*Did you mean "green"/],
  [true, /\.map.*at R: expected the name of a channel, or a number/],
])("a map that takes %s is refused, with the knob and what was meant", async (R, message) => {
  await expect(shuffle({ R })).rejects.toThrow(message);
});

const LAYERS = { R: 1, G: 2, B: 3, A: 4, "P.X": 5, "P.Y": 6, "P.Z": 7, "mv.u": 8, "mv.v": 9, "depth.Z": 10 };

test.each([
  [{ rgba: "P" }, { R: 5, G: 6, B: 7 }],
  [{ rgb: "mv" }, { R: 8, G: 9, B: 0 }],
  [{ rgb: "depth" }, { R: 10, G: 10, B: 10 }],
  [
    { P: "rgb", rgb: "P" },
    { R: 5, G: 6, B: 7, "P.X": 1, "P.Y": 2, "P.Z": 3 },
  ],
  [{ old: "mv" }, { "old.u": 8, "old.v": 9 }],
  [
    { G: 0, rgba: "A:spec" },
    { R: 11, G: 0, B: 13, A: 14 },
  ],
  [{ mv: 0 }, { "mv.u": 0, "mv.v": 0 }],
])("whole layers move with %j", async (map, changed) => {
  const A = pixels({ "spec.R": 11, "spec.G": 12, "spec.B": 13, "spec.A": 14 });
  expect((await apply("Shuffle", { map }, { in: pixels(LAYERS), A })).at(0, 0)).toEqual({ ...LAYERS, ...changed });
});
