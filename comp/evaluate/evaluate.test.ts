import { describe, expect, test } from "vitest";
import { catalog, chainOf, compOf } from "../../testing/catalog.ts";
import { CompError } from "../problems/problem.ts";
import { resolveSettings } from "../settings/settings.ts";
import { KnobEvaluator } from "./evaluate.ts";

const node = (knobs) => ({ op: "Knobs", knobs });
const expr = (text) => ({ expr: text });
const ramp = { keys: JSON.parse('[[0, 0, "linear"], [10, 5]]') };

function evaluatorOf(nodes, inputSize = () => ({ width: 640, height: 480 })) {
  const comp = { ...compOf(nodes), settings: { first: 3, last: 9 } };
  return new KnobEvaluator(comp, catalog, resolveSettings(comp), { inputSize });
}

describe("values", () => {
  test.each([
    ["translate", 2, [2, 2]],
    ["translate", [ramp, expr("translate.x + 1")], [2.5, 3.5]],
    ["center", undefined, null],
    ["center", [expr("width / 2"), expr("height / 2")], [320, 240]],
    ["white", 2, [2, 2, 2, 2]],
    ["white", [2, 3, 4], [2, 3, 4, 1]],
    ["color", undefined, [0, 0, 0, 0]],
    ["color", [2, 3, 4], [2, 3, 4, 1]],
    ["format", undefined, { width: 1920, height: 1080, pixelAspect: 1 }],
    ["format", [expr("width / 3"), 10, 2], { width: 213, height: 10, pixelAspect: 2 }],
    ["datatype", "HALF", "Half"],
    ["datatype", 16, "16"],
    ["samples", ramp, 3],
    ["first", expr("first + last + fps"), 36],
    ["disable", expr("frame > 4"), true],
    ["file", "${SHOT}\\a.####.exr", "${SHOT}\\a.####.exr"],
    ["shapes", [{ at: [ramp, expr("0")], name: "a", expr: "x" }], [{ at: [2.5, 0], name: "a", expr: "x" }]],
  ])("%s: %j", (knob, stored, value) => {
    const evaluator = evaluatorOf({ A: node({ [knob]: stored }) });
    expect(evaluator.knob("A", knob, 5)).toEqual(value);
    expect(evaluator.knobs("A", 5)[knob]).toEqual(value);
  });

  test("a still node gives one object, without its data knobs", () => {
    const evaluator = evaluatorOf({ A: { op: "Tracker" } });
    expect(evaluator.knobs("A", 1)).toStrictEqual({ disable: false });
    expect(evaluator.knobs("A", 2)).toBe(evaluator.knobs("A", 1));
  });

  test("one node's knobs do not leak into another's defaults", () => {
    const evaluator = evaluatorOf({ A: node({ amount: 5 }), B: node({}), C: node({ amount: 7 }) });
    expect(["A", "B", "C"].map((name) => evaluator.knobs(name, 1).amount)).toEqual([5, 1, 7]);
  });
});

describe("links", () => {
  const B = node({ amount: ramp, translate: [ramp, 7], white: [2, 2, 2], samples: ramp, disable: true });
  const follow = (knob, text) => evaluatorOf({ A: node({ [knob]: expr(text) }), B, constructor: B }).knob("A", knob, 5);

  test.each([
    ["amount", "B.amount(frame - 1)", 2],
    ["amount", "B.translate.x(2) + B.translate(4).x + B.translate.y", 10],
    ["amount", "B.samples + B.disable + B.white + constructor.white.a", 7],
    ["translate", "B.translate * 2", [5, 14]],
    ["amount", "frame <= 1 ? 1 : amount(frame - 1) * frame", 120],
  ])("%s: %s", (knob, text, value) => expect(follow(knob, text)).toEqual(value));

  test.each([
    ["1 / (frame - 5)", "A.amount, frame 5: the result is Infinity"],
    ["B.translate", "Name one, like B.translate.x"],
    ["B.center.x", "B.center is left to its op"],
    ["B.message", "B.message is a text knob"],
    ["amount + 1", "cycle: A.amount → A.amount"],
    ["amount(10 - frame + 1)", "A.amount(5) → A.amount(6) → A.amount(5)"],
    ["amount(frame - 1)", "never end"],
    ["B.amount(0 / 0)", "asks for frame NaN"],
  ])("%s is an error", (text, message) => expect(() => follow("amount", text)).toThrow(message));

  test("a long expression that never ends is given fewer turns", () => {
    let turns = 0;
    const amount = expr(`${"1 + ".repeat(2500)}width + amount(frame + 1)`);
    const evaluator = evaluatorOf({ A: node({ amount }) }, () => ({ width: ++turns, height: 1 }));
    expect(() => evaluator.knobs("A", 1)).toThrow("never end");
    expect(turns).toBeLessThan(3000);
  });

  test("a result out of range is an error", () => {
    expect(() => follow("size", "-frame")).toThrow(CompError);
    expect(() => follow("size", "-frame")).toThrow("A.size, frame 5: -5 is below the minimum, 0");
  });

  test("a chain of 50,000 diamonds is followed once", () => {
    let asked = 0;
    const link = (above) => node({ amount: expr(`(${above}.amount + ${above}.amount) / 2 + 1`) });
    const nodes = chainOf(50_000, node({ amount: expr("width") }), link);
    const evaluator = evaluatorOf(nodes, () => ({ width: ++asked, height: 1 }));
    expect(evaluator.knob("N49999", "amount", 1)).toBe(50_000);
    expect(Object.keys(nodes).every((name, at) => evaluator.knob(name, "amount", 1) === at + 1)).toBe(true);
    expect(asked).toBe(1);
  });

  test("old frames are forgotten", () => {
    const asked = [];
    const evaluator = evaluatorOf({ A: node({ amount: expr("width") }) }, (_, frame) => ({ width: asked.push(frame) }));
    for (let frame = 0; frame < 5000; frame++) evaluator.knobs("A", frame);
    for (const frame of [4999, 0]) evaluator.knobs("A", frame);
    expect(asked.slice(5000)).toEqual([0]);
  });

  test("the host's exception passes through, and a second try works", () => {
    const notYet = { waiting: true };
    const sizes = [undefined, { width: 8, height: 8 }];
    const evaluator = evaluatorOf({ A: node({ amount: expr("B.amount") }), B: node({ amount: expr("width") }) }, () => {
      const size = sizes.shift();
      if (!size) throw notYet;
      return size;
    });
    let caught: unknown;
    try {
      evaluator.knobs("A", 1);
    } catch (error) {
      caught = error;
    }
    expect(caught).toBe(notYet);
    expect(evaluator.knobs("A", 1).amount).toBe(8);
  });
});
