import { expect, test } from "vitest";
import { renameNode } from "../../comp/edits/rename.ts";
import { FUNCTIONS } from "../../sdk/expression/functions.ts";
import { interpret } from "../../sdk/expression/interpret.ts";
import { parseExpression } from "../../sdk/expression/parse.ts";
import { pixels, useEngine } from "../../testing/engine.ts";
import { near } from "../../testing/ops.ts";

const { engine, picture, open } = useEngine({ threads: 1 });
const INPUT = { R: 0.25, G: 0.5, B: 1, A: 0.5, Z: 8, "spec.R": 2, "spec.G": 3, "N.X": -1 };
const RAMP = pixels({ R: Array.from({ length: 64 }, (_, index) => index) });
const settings = { format: [8, 8] };

const nodesOf = (knobs, source = pixels(INPUT), more = {}) => ({
  Source: source,
  Subject: { op: "Expression", inputs: { in: "Source" }, knobs, userKnobs: { amount: { kind: "number", default: 3 } } },
  ...more,
});
const run = (knobs, source, more) => picture(nodesOf(knobs, source, more), "Subject", { settings, frame: 7 });

function interpreted(text, values) {
  const calculation = interpret(parseExpression(text), function* ({ path }) {
    return yield path[0];
  });
  let step = calculation.next();
  while (!step.done) step = calculation.next(values[step.value]);
  return step.value;
}

function expectAgreement({ planes }, text, inputs) {
  for (const [index, actual] of planes.get("R").entries()) {
    const values = { r: inputs.R[index], g: inputs.G[index], b: inputs.B[index] };
    const expected = Math.fround(interpreted(text, values));
    const isNear = Math.abs(actual - expected) <= 2e-5 * Math.max(1, Math.abs(expected)) && Number.isFinite(expected);
    if (!isNear) expect(actual, `${text} of ${Object.values(values)}`).toBe(expected);
  }
}

/** Every pair of eight values in R and G. */
function pairsOf(values) {
  const plane = (pick) => Array.from({ length: 64 }, (_, index) => Math.fround(values[pick(index) % 8]));
  return { R: plane((index) => index), G: plane((index) => index >> 3), B: plane((index) => index * 3 + (index >> 3)) };
}

const CALLS = Object.entries(FUNCTIONS).flatMap(([name, { fewest, most }]) =>
  ["r", "r, g", "r, g, b"].slice(Math.max(0, fewest - 1), most).map((args) => `${name}(${args})`),
);
const OPERATIONS = [
  ..."+ - * / % < <= > >= == != && ||".split(" ").map((operator) => `r ${operator} g`),
  "!r - -g",
  "r ? g : b",
  "(r < g) + (g < b && r) * 2",
];

test.each([...CALLS, ...OPERATIONS])("%s agrees with the interpreter", async (expr0) => {
  for (const values of [
    [-3, -2.5, -0.3, 0, 0.5, 1, 2, 7.25],
    [-1, -0.99, 0.001, 0.45, 0.8, 3, 10, Number.NaN],
  ]) {
    // 32 bits cannot tell 3 from a multiple of 0.001.
    const inputs = pairsOf(expr0.includes("%") ? values.map((value) => Math.round(value * 8) / 8) : values);
    expectAgreement(await run({ expr0 }, pixels(inputs)), expr0, inputs);
  }
});

test.each(["isinf(r)", "r % g", "atan2(r, g)", "min(r, g)", "round(r)", "exp(r)", "log(r)", "sign(r)"])(
  "%s agrees on infinities",
  async (expr0) => {
    const inputs = pairsOf([-Infinity, Infinity, 0, 1, -1, 2, 0.5, Number.NaN]);
    expectAgreement(await run({ expr0 }, pixels(inputs)), expr0, inputs);
  },
);

test.each([
  ["r + green + B + rgba.alpha", 2.25],
  ["Z + z + depth.z", 24],
  ["spec.R + spec.green + spec.B + N.x", 4],
  ["x + 10 * y", 32],
  ["frame + width + height", 23],
  ["amount * Grade1.gamma + Grade1.add.g(frame - 1)", 12],
  [0.5, 0.5],
])("%s is %d, and the other channels pass through", async (expr0, R) => {
  const Grade1 = { op: "Grade", knobs: { gamma: 2, add: { expr: "frame" } } };
  // A node may have the name of a layer.
  const result = await run({ expr0 }, undefined, { Grade1, spec: { op: "NoOp" } });
  expect(result.at(2, 3)).toEqual({ ...INPUT, R });
});

test("temps build on each other, and every result sees the input", async () => {
  const temps = Object.entries({ mix: "r + g", twice: "mix * 2" });
  const result = await run({ temps, expr0: "g", expr1: "r", expr3: "twice" });
  expect(result.at(0, 0)).toEqual({ ...INPUT, R: 0.5, G: 0.25, A: 1.5 });
});

test("with a layer in channels, it changes that layer alone", async () => {
  const result = await run({ channels: "spec", expr0: "r * g * a", expr2: "1" });
  expect(result.at(0, 0)).toEqual({ ...INPUT, "spec.R": 3 });
});

test.each([
  ["r(x + 1, y - 2)", 11],
  ["r(x - 3, y)", 0],
  ["r(x + 0.25, y + 0.5)", 30.25],
  ["r(y, x)", 19],
  ["r(7, 7) + r(7.5, 0)", 66.5],
  ["r(r(1, 0), 1)", 9],
  ["r(0 / 0, y) + r(x, 1 / 0) + r(x + 1e30, y)", 0],
])("%s samples %d at (2, 3)", async (expr0, R) => {
  expect((await run({ expr0 }, RAMP)).at(2, 3)).toEqual({ R });
});

test("the box grows only where black changes", async () => {
  const source = pixels(INPUT, { box: [2, 2, 4, 4] });
  expect((await run({ expr0: "r * g" }, source)).box).toEqual([2, 2, 4, 4]);
  expect((await run({ expr0: "r(x - 1, y)" }, source)).box).toEqual([2, 2, 5, 4]);
  const grown = await run({ expr0: "random(r, g)" }, source);
  expect(grown.at(0, 0).R).toBeCloseTo(FUNCTIONS.random.apply(0, 0), 6);
});

test("a new number in the text compiles nothing", async () => {
  await run({ expr0: "r * 2 + sin(g * 3)" });
  const Module = WebAssembly.Module;
  let compiled = 0;
  WebAssembly.Module = new Proxy(Module, { construct: (_, args) => ++compiled && new Module(...args) });
  try {
    expect((await run({ expr0: "r * 2.5 + sin(g * 0)" })).at(0, 0).R).toBeCloseTo(0.625, 6);
    expect(compiled).toBe(0);
    await run({ expr0: "r * 2.5 - sin(g * 0)" });
    expect(compiled).toBe(1);
  } finally {
    WebAssembly.Module = Module;
  }
});

test.each([
  [{ expr1: "r * (g +" }, "expr1", "at character 9"],
  [{ temps: [["k", "1 +"]] }, "temps", "in k: cannot read"],
  [{ temps: [["a b", "1"]] }, "temps", "cannot be a name"],
  [{ expr0: "Source.sise" }, "expr0", 'no knob "sise"'],
  [{ expr0: "parent.amount" }, "expr0", "no group around it"],
  [{ expr2: "gren" }, "expr2", '"gren"'],
  [{ expr0: "diffuse.R" }, "expr0", "The layers are N, spec"],
  [{ expr0: "r(x)" }, "expr0", "two numbers"],
  [{ expr0: "constructor.constructor(1)" }, "expr0", "no such channel"],
])("%j is an error at %s", async (knobs, knob, message) => {
  const problem = { node: "Subject", knob, message: expect.stringContaining(message) };
  await expect(run(knobs)).rejects.toMatchObject({ problems: [problem] });
});

test("a syntax error is found on opening, before any frame", async () => {
  const problems = await open(nodesOf({ expr0: "r +" })).then(
    (project) => project.problems,
    (error) => error.problems,
  );
  expect(problems).toMatchObject([{ node: "Subject", knob: "expr0" }]);
});

test("the longest text compiles, and too much work is refused", async () => {
  expect((await run({ expr0: `r${"+g".repeat(9999)}` })).at(0, 0).R).toBe(4999.75);
  await expect(run({ expr0: Array(500).fill("noise(x, y)").join("+") })).rejects.toThrow("12,000 operations");
});

test("inside a group, parent reads its user knobs", async () => {
  const nodes = {
    Inner: { op: "Expression", knobs: { expr0: "parent.amount + x" } },
    Out: { op: "Output", inputs: { in: "Inner" } },
  };
  const Tool = { op: "Group", userKnobs: { amount: { kind: "number", default: 3 } }, nodes };
  expect((await picture({ Tool }, "Tool", { settings })).at(1, 0)).toEqual({ R: 4 });
});

test("renaming a node follows its links, and leaves a layer of that name alone", async () => {
  const knobs = (name) => ({ expr0: `spec.R * ${name}.gamma.r`, temps: [["k", `${name}.white + spec.red`]] });
  const comp = { bipack: 1, nodes: nodesOf(knobs("spec"), undefined, { spec: { op: "Grade" } }) };
  expect(renameNode(comp, (await engine()).catalog, "spec", "Look").nodes.Subject.knobs).toEqual(knobs("Look"));
});

test("MergeExpression reads each input by its prefix, and passes the rest of B", async () => {
  const knobs = { expr0: "Ar(x + 1, y) + Br", expr1: "AZ + Bspec.R + g", expr3: "Aa + Ba" };
  const nodes = { B: pixels(INPUT), A: RAMP, Subject: { op: "MergeExpression", inputs: { A: "A", B: "B" }, knobs } };
  expect((await picture(nodes, "Subject", { settings })).at(2, 3)).toEqual(near({ ...INPUT, R: 27.25, G: 2.5 }));
});
