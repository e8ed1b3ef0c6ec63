import { expect, test } from "vitest";
import { applyDelta, deltaBetween } from "./delta.ts";

const sent = (value) => value && JSON.parse(JSON.stringify(value));
const strokes = Array.from({ length: 1000 }, (_, at) => ({ size: at, points: [[at, 1]] }));
const longer = { ...strokes[999], points: [...strokes[999].points, [5, 6]] };

test.each([
  ["adding an item", [...strokes, { size: 3 }], 1],
  ["adding to the last item", strokes.with(999, longer), 1],
  ["changing two items", strokes.with(5, { ...strokes[5], size: -1 }).with(900, { points: [] }), 2],
  ["inserting an item", strokes.toSpliced(20, 0, { size: 3 }), 1],
  ["removing items", strokes.filter((_, at) => at !== 0 && at !== 500), 0],
  ["moving an item", [strokes[700], ...strokes.toSpliced(700, 1)], 0],
])("%s sends little, and the other items stay the same objects", (_, after, changed) => {
  const delta = sent(deltaBetween({ knobs: { strokes } }, { knobs: { strokes: after } }));
  const copy = sent({ knobs: { strokes } });
  const result = applyDelta(copy, delta).knobs.strokes;
  expect(result).toEqual(after);
  expect(JSON.stringify(delta).length).toBeLessThan(400);
  const old = new Set(copy.knobs.strokes);
  expect(result.filter((item) => !old.has(item))).toHaveLength(changed);
});

test("equal values have no delta", () => {
  expect(deltaBetween({ strokes, none: [], gone: undefined }, sent({ strokes, none: [] }))).toBeUndefined();
});

test("any value turns into any other, with its keys in their order", () => {
  let seed = 1;
  const pick = (count) => {
    seed = (seed * 48271) % 2147483647;
    return seed % count;
  };
  const shared = [{ a: 1 }, [2], { b: [] }];
  function made(depth) {
    const several = () => Array.from({ length: pick(4) }, () => made(depth - 1));
    const kind = depth === 0 ? pick(2) : pick(6);
    if (kind < 2) return kind === 0 ? [0, 1, "a", null, true][pick(5)] : shared[pick(3)];
    if (kind < 4) return several();
    return Object.fromEntries(several().map((field) => [["a", "value", "__proto__"][pick(3)], field]));
  }
  for (let round = 0; round < 3000; round++) {
    const [before, after] = [made(3), made(3)];
    const delta = sent(deltaBetween(before, after));
    expect(JSON.stringify(delta ? applyDelta(sent(before), delta) : before)).toBe(JSON.stringify(after));
  }
});
