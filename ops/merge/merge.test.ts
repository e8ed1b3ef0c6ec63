import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { near, useOps } from "../../testing/ops.ts";
import { OPERATION_NAMES } from "./operations.ts";

const apply = useOps();
const rgba = ([R, G, B, A], box?) => pixels({ R, G, B, A }, box && { box });
const FRONT = [0.3, 0.2, 0.1, 0.5];
const BACK = [0.2, 0.4, 0.8, 1];
const merge = async (knobs, inputs) => (await apply("Merge", knobs, inputs)).at(0, 0);

const div = (x, y) => (y === 0 ? 0 : x / y);
const FORMULAS = {
  over: (A, B, a) => A + B * (1 - a),
  under: (A, B, _a, b) => A * (1 - b) + B,
  copy: (A) => A,
  plus: (A, B) => A + B,
  minus: (A, B) => A - B,
  from: (A, B) => B - A,
  multiply: (A, B) => (A < 0 && B < 0 ? A : A * B),
  divide: (A, B) => (A < 0 && B < 0 ? 0 : div(A, B)),
  average: (A, B) => (A + B) / 2,
  screen: (A, B) => (A > 1 && B > 1 ? Math.max(A, B) : A + B - A * B),
  max: (A, B) => Math.max(A, B),
  min: (A, B) => Math.min(A, B),
  mask: (_A, B, a) => B * a,
  stencil: (_A, B, a) => B * (1 - a),
  difference: (A, B) => Math.abs(A - B),
  in: (A, _B, _a, b) => A * b,
  out: (A, _B, _a, b) => A * (1 - b),
  atop: (A, B, a, b) => A * b + B * (1 - a),
  xor: (A, B, a, b) => A * (1 - b) + B * (1 - a),
  matte: (A, B, a) => A * a + B * (1 - a),
  exclusion: (A, B) => A + B - 2 * A * B,
  hypot: (A, B) => Math.hypot(A, B),
  geometric: (A, B) => div(2 * A * B, A + B),
  "soft-light": (A, B) => (A * B < 1 ? B * (2 * A + B * (1 - A * B)) : 2 * A * B),
  overlay: (A, B) => (B < 0.5 ? 2 * A * B : 1 - 2 * (1 - A) * (1 - B)),
  "hard-light": (A, B) => (A < 0.5 ? 2 * A * B : 1 - 2 * (1 - A) * (1 - B)),
  "color-dodge": (A, B) => div(B, 1 - A),
  "color-burn": (A, B) => 1 - div(1 - B, A),
  "conjoint-over": (A, B, a, b) => (a > b ? A : A + B * (1 - div(a, b))),
  "disjoint-over": (A, B, a, b) => (a + b < 1 ? A + B : A + div(B * (1 - a), b)),
};

/** Between them they take every branch, and make every divisor 0. */
const PAIRS = [
  [FRONT, BACK],
  [
    [-0.5, 2, 0.75, 0.25],
    [-0.25, 1.5, 0.25, 0.5],
  ],
  [
    [1, 0, -0.5, 1],
    [0.5, 0.75, 0.5, 0],
  ],
  [
    [0.25, 3, 0, 0],
    [-2, 0.5, 0, 0],
  ],
  [
    [0.6, 0.1, 1.5, 0.75],
    [0.7, 2, 0, 0.5],
  ],
];

test("there are 30 operations", () => {
  expect(OPERATION_NAMES.toSorted()).toEqual(Object.keys(FORMULAS).sort());
  expect(OPERATION_NAMES).toHaveLength(30);
});

test.each(Object.entries(FORMULAS))("%s follows its formula", async (operation, formula) => {
  for (const [front, back] of PAIRS) {
    const [R, G, B, A] = front.map((value, index) => formula(value, back[index], front[3], back[3]));
    expect(await merge({ operation }, { A: rgba(front), B: rgba(back) })).toEqual(near({ R, G, B, A }));
  }
});

test("the worked values", async () => {
  const inputs = { A: rgba(FRONT), B: rgba(BACK) };
  expect(await merge({}, inputs)).toEqual(near({ R: 0.4, G: 0.4, B: 0.5, A: 1 }));
  expect(await merge({ operation: "screen" }, inputs)).toEqual(near({ R: 0.44, G: 0.52, B: 0.82, A: 1 }));
});

test("more A inputs are a chain, in order, and a gap is passed over", async () => {
  const inputs = { B: pixels({ R: 1 }), A: pixels({ R: 10 }), A3: pixels({ R: 100 }) };
  expect(await merge({ operation: "minus" }, inputs)).toEqual({ R: 91 });
});

test("an unplugged A or B is black", async () => {
  expect(await merge({ operation: "mask" }, { B: rgba(BACK) })).toEqual({ R: 0, G: 0, B: 0, A: 0 });
  expect(await merge({}, { B: rgba(BACK) })).toEqual(near({ R: 0.2, G: 0.4, B: 0.8, A: 1 }));
  expect(await merge({}, { A: rgba(FRONT) })).toEqual(near({ R: 0.3, G: 0.2, B: 0.1, A: 0.5 }));
});

test.each([
  ["union", [-1, 0, 5, 9]],
  ["intersection", [2, 1, 3, 4]],
  ["A", [2, 1, 5, 9]],
  ["B", [-1, 0, 3, 4]],
])("bbox %s", async (bbox, box) => {
  const merged = await apply("Merge", { bbox }, { A: rgba(FRONT, [2, 1, 5, 9]), B: rgba(BACK, [-1, 0, 3, 4]) });
  expect(merged.box).toEqual(box);
  expect(merged.at(2, 1).B).toBeCloseTo(0.5);
});

test("other layers come from B, unless also_merge names them", async () => {
  const inputs = { A: pixels({ A: 0.5, Z: 1, "spec.R": 1, "fog.R": 3 }), B: pixels({ A: 1, Z: 9, "spec.R": 4 }) };
  expect(await merge({}, inputs)).toEqual({ A: 1, Z: 9, "spec.R": 4 });
  expect(await merge({ also_merge: ["spec", "fog"] }, inputs)).toEqual({ A: 1, Z: 9, "spec.R": 3, "fog.R": 3 });
  await expect(merge({ also_merge: "smoke" }, inputs)).rejects.toThrow(/no layer "smoke".*fog, spec/);
});

test("the format and the edges come from B", async () => {
  const B = { op: "Constant", knobs: { format: [3, 2] } };
  const merged = await apply("Merge", {}, { A: rgba(FRONT, [0, 0, 1, 1]), B });
  expect(merged).toMatchObject({ format: { width: 3, height: 2 }, edges: "repeat" });
});

test("mix and mask blend toward B, and disable gives B", async () => {
  const inputs = { A: pixels({ R: 4 }), B: pixels({ R: 1 }), mask: pixels({ A: 0.5 }) };
  expect(await merge({ operation: "plus", mix: 0.5 }, inputs)).toEqual({ R: 2 });
  expect(await merge({ disable: true }, inputs)).toEqual({ R: 1 });
});

test("output merges only its channels, and the others come from B", async () => {
  const pass = pixels({ R: 1, G: 2, B: 3, A: 0.5, "spec.R": 4 });
  const merged = async (knobs, B = pass) => (await apply("Merge", knobs, { B, A: pass, A2: pass })).at(0, 0);
  expect(await merged({ operation: "plus", output: "rgb" })).toEqual({ R: 3, G: 6, B: 9, A: 0.5, "spec.R": 4 });
  expect(await merged({ operation: "plus", output: "spec" })).toEqual({ R: 1, G: 2, B: 3, A: 0.5, "spec.R": 12 });
  expect(await merged({ operation: "plus", output: "red" }, pixels({ R: 1, G: 1 }))).toEqual({ R: 3, G: 1 });
  // The second foreground goes under an alpha of 0.75.
  expect(await merged({ operation: "under", output: "rgb" })).toMatchObject({ R: 1.75, A: 0.5 });
});
