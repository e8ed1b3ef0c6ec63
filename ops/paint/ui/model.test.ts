import { expect, test } from "vitest";
import * as op from "../strokes.ts";
import { copies, DEFAULTS, hasStrength, isAlive, LIMITS, nameOf, strokeOf } from "./format.ts";
import { crossesBox, distanceToLine } from "./geometry.ts";
import { describeLifetime, lifetimeOf, SPANS, spanOf, withEnd } from "./lifetime.ts";
import { reselect } from "./reselect.ts";
import { isStrokeList, needsNoEvaluating } from "./shape.ts";
import { Thinner } from "./thinning.ts";
import { TOOL_NAMES } from "./tools.ts";

test("the tool and the op agree on the format", () => {
  expect([DEFAULTS, LIMITS, TOOL_NAMES.toSorted()]).toEqual([op.DEFAULT_BRUSH, op.LIMITS, op.TOOLS.toSorted()]);
  for (const tool of op.TOOLS) {
    expect([copies(tool), hasStrength(tool)]).toEqual([op.COPYING_TOOLS.has(tool), op.TOOLS_WITH_STRENGTH.has(tool)]);
    expect(nameOf({ tool }, 2)).toBe(op.nameOf({ tool }, 2));
  }
  for (const lifetime of [undefined, [2, 2], [2, null], [null, 2]])
    for (const frame of [1, 2, 3]) expect(isAlive({ lifetime }, frame)).toBe(op.isAlive({ lifetime }, frame));
});

test("a stroke stores only what its tool heeds, and no default", () => {
  const settings = { ...DEFAULTS, size: 9, color: [1, 0, 0, 1], offset: [3, 0], time_offset: -1, pressure: "size" };
  const [dot, penDot] = [[[1, 2]], [[1, 2, 0.5]]];
  expect(strokeOf(settings, dot, undefined)).toStrictEqual({ points: dot, size: 9, color: [1, 0, 0, 1] });
  const healed = {
    tool: "heal",
    points: penDot,
    size: 9,
    pressure: "size",
    offset: [3, 0],
    frame: 7,
    lifetime: [1, null],
  };
  expect(strokeOf({ ...settings, tool: "heal", frame: 7 }, penDot, [1, null])).toStrictEqual(healed);
});

test("a list with a curve or a slip in it is not read as it stands", () => {
  const points = [[1, 2]];
  const whole = { ...DEFAULTS, name: "a", points, frame: 1, lifetime: [1, null], hidden: true };
  expect(Object.keys(whole).sort()).toEqual(Object.keys(op.strokeSchema.shape).sort());
  expect(needsNoEvaluating([whole])).toBe(true);
  const odd = [{ size: { keys: [[1, 2]] } }, { points: [[{ expr: "frame" }, 2]] }, { tool: "spray" }, { offset: 3 }];
  for (const fields of odd) expect(needsNoEvaluating([{ points, ...fields }])).toBe(false);
  for (const value of [null, "a", { points }, [null], [{ points: 1 }]]) expect(isStrokeList(value)).toBe(false);
});

function thinned(samples, scale = 1) {
  const thinner = new Thinner(scale);
  for (const sample of samples) thinner.add(sample);
  return thinner.points;
}

const along = (count, at) => Array.from({ length: count + 1 }, (_, step) => at(step));

test("a mouse's steps along a slope become a few points, and a press alone one", () => {
  expect(thinned(along(150, (x) => [x, Math.round(x / 3), 1]))).toEqual([
    [0, 0],
    [150, 50],
  ]);
  expect(thinned(along(9, () => [1.234, 5.678, 1]))).toEqual([[1.2, 5.7]]);
});

test.each([0.25, 1, 16])("at a zoom of %s, a circle stays within a pixel of the screen", (scale) => {
  const samples = along(600, (step) => [Math.cos(step / 95), Math.sin(step / 95)].map((part) => (100 * part) / scale));
  const points = thinned(samples, scale);
  expect(points.length).toBeLessThan(32);
  expect(Math.max(...samples.map((sample) => distanceToLine(sample, points))) * scale).toBeLessThan(1);
});

test("thinning keeps a turn back along the line, the peak of the pressure, and a press that hardens in place", () => {
  expect(thinned(along(40, (step) => [30 - Math.abs(step - 30), 0]))).toEqual([
    [0, 0],
    [30, 0],
    [20, 0],
  ]);
  expect(thinned(along(20, (x) => [x, 0, 0.9 - Math.abs(x - 10) * 0.08]))).toEqual([
    [0, 0, 0.1],
    [10, 0, 0.9],
    [20, 0, 0.1],
  ]);
  const tap = thinned([0.1, 0.4, 0.8, 0.3].map((pressure) => [5, 5, pressure]));
  expect(tap).toContainEqual([5, 5, 0.8]);
});

test("a stroke stops at the op's limit of points", () => {
  const points = thinned(along(LIMITS.points + 9, (x) => [x, 9 * (x % 2)]));
  expect([points.length, op.strokeSchema.safeParse({ points }).success]).toEqual([LIMITS.points, true]);
});

test("a box catches a stroke that only passes through it", () => {
  const line = [
    [0, 0],
    [100, 100],
    [100, 200],
  ];
  expect([crossesBox(line, [60, 40], [40, 60]), crossesBox(line, [90, 150], [110, 160])]).toEqual([true, true]);
  expect([crossesBox(line, [60, 10], [90, 40]), crossesBox(line, [101, 150], [110, 160])]).toEqual([false, false]);
});

test("the selection follows its strokes through a reorder, a change and a removal", () => {
  const [a, b, c] = along(2, (x) => ({ points: [[x, 0]] }));
  const held = { indexes: [0, 2], among: [a, b, c] };
  expect(reselect(held, [b, c, { ...a, size: 3 }])).toEqual([1, 2]);
  expect(reselect(held, [a, b, { points: [[9, 9]] }])).toEqual([0, 2]);
  expect(reselect(held, [b, c])).toEqual([1]);
});

test("each kind of lifetime is known again from its frames, and no end passes the other", () => {
  const lifetimes = SPANS.map(({ value }) => lifetimeOf(value, 5, [2, 8]));
  expect(lifetimes.map((each) => describeLifetime(each))).toEqual(["5", "5 on", "2–8", "all"]);
  expect(lifetimes.map((each = [null, null]) => spanOf(each, 5))).toEqual(SPANS.map(({ value }) => value));
  expect([withEnd([2, 8], "first", 9), withEnd([2, 8], "last", 1), withEnd([2, 8], "last", null)]).toEqual([
    [9, 9],
    [1, 1],
    [2, null],
  ]);
});
