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
