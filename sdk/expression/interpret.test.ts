import fc from "fast-check";
import { expect, test } from "vitest";
import { Fault } from "../fault.ts";
import { interpret } from "./interpret.ts";
import { noise, random } from "./noise.ts";
import { parseExpression } from "./parse.ts";

/** Every name is 10. */
function run(text) {
  const calculation = interpret(parseExpression(text), function* (reference) {
    return yield reference;
  });
  for (;;) {
    const step = calculation.next(10);
    if (step.done) return step.value;
  }
}

test.each([
  ["1 + 2 * 3 - 4 / 8", 6.5],
  ["10 - 3 - 2", 5],
  ["-7 % 4", -3],
  ["1e2 + .5 + +1", 101.5],
  ["1 < 2 == 1", 1],
  ["2 && 3", 1],
  ["0 || !5", 0],
  ["1 || 0 && 0", 1],
  ["(0 && 1) + 2", 2],
  ["frame > 20 ? 1 : frame > 5 ? 2 : 3", 2],
  ["true + true", 2],
  ["round(-2.5) + fract(-0.25)", -2.25],
  ["clamp(5) + clamp(5, 1, 3) + min(4, 2, 3)", 6],
  ["lerp(2, 4, 0.25) + step(1, 1) + smoothstep(0, 4, 1)", 3.65625],
  ["degrees(atan2(1, 0)) + hypot(3, 4) + pow(2, 3) + log10(100)", 105],
  ["this.size + null.size + Плита.size\u00a0+\n1", 31],
])("%s is %d", (text, value) => expect(run(text)).toBeCloseTo(value, 12));

test.each([
  ["", "empty"],
  ["1 +", "at character 4"],
  ["2 ^ 3", "pow(x, y)"],
  ["0,5", "one number"],
  ["'a'", "numbers"],
  ["a[b]", "an index in a link is a whole number"],
  ["f(1)(2)", "a link is written"],
  ["sin(1, 2)", "sin() takes 1 number, not 2"],
])("%j is refused", (text, message) => expect(() => parseExpression(text)).toThrow(message));

test("limits count nesting, not length", () => {
  expect(run(`${"(".repeat(200)}1${")".repeat(200)}`)).toBe(1);
  expect(run(`1${"+1".repeat(9999)}`)).toBe(10_000);
  expect(run(Array(500).fill("max(1?1:0,0)").join("+"))).toBe(500);
  expect(run(`max(${Array(500).fill("1?1:0").join(",")})`)).toBe(1);
  for (const deep of ["(".repeat(201), "-".repeat(19_000), "1?1:".repeat(4000), "--(".repeat(150)]) {
    expect(() => parseExpression(`${deep}1`)).toThrow("limit of 200");
  }
  expect(() => parseExpression(`1${"+1".repeat(10_000)}`)).toThrow("limit of 20,000");
});

test("any text gives a number or a fault", () => {
  const token = fc.constantFrom(..."()[]+-*/!?:.,;<=&|' 01e", "a", "sin", "max", "constructor", "__proto__", "this");
  const isHandled = (text) => {
    try {
      return typeof run(text) === "number";
    } catch (error) {
      return error instanceof Fault;
    }
  };
  fc.assert(fc.property(fc.string({ unit: token }), isHandled), { seed: 1, numRuns: 10_000 });
});

test("random is even, and without a seed follows the frame", () => {
  const tenths = Array(10).fill(0);
  for (let seed = 0; seed < 10_000; seed++) tenths[Math.floor(random(seed) * 10)]++;
  expect(tenths.map((hits) => Math.abs(hits - 1000) < 120)).toEqual(Array(10).fill(true));
  expect(run("random()")).toBe(random(10));
  expect(random(1, 2)).not.toBe(random(2, 1));
});

test("noise is smooth, and moves on whole frames", () => {
  const frames = Array.from({ length: 500 }, (_, frame) => frame);
  expect(new Set(frames.map((frame) => noise(frame))).size).toBe(500);
  expect(Math.max(...frames.map((at) => Math.abs(noise(at / 100) - noise((at + 1) / 100))))).toBeLessThan(0.05);
});
