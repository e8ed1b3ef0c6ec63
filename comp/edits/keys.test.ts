import { describe, expect, test } from "vitest";
import { catalog, compOf } from "../../testing/catalog.ts";
import { keyAt, keyFrames, setKnobAt, unkeyAt, type ValuePath, withoutAnimation } from "./keys.ts";

const curve = (...keys: unknown[][]) => ({ keys });
const link = { expr: "frame" };

function set(knob: string, stored: unknown, value: unknown, path?: ValuePath) {
  const comp = compOf({ N: { op: "Knobs", knobs: stored === undefined ? {} : { [knob]: stored } } });
  return setKnobAt(comp, catalog, { node: "N", knob, path }, value, 5).nodes.N!.knobs?.[knob];
}

describe("setKnobAt", () => {
  test("sets a constant, and leaves out the default", () => {
    expect(set("amount", undefined, 3)).toBe(3);
    expect(set("amount", 3, 1)).toBeUndefined();
  });

  test("keys a curve, in the mode of the segment", () => {
    expect(set("amount", curve([9, 1], [1, 0, "linear"]), 3)).toEqual(
      curve([1, 0, "linear"], [5, 3, "linear"], [9, 1]),
    );
    expect(set("amount", curve([5, 0, "smooth", 1, 2]), 3)).toEqual(curve([5, 3, "smooth", 1, 2]));
  });

  test("treats each part on its own", () => {
    expect(set("white", [curve([1, 0]), link, 2], [7, 8, 9])).toEqual([curve([1, 0], [5, 7]), link, 9]);
    expect(set("translate", curve([1, 0]), [2, 3])).toEqual([curve([1, 0], [5, 2]), curve([1, 0], [5, 3])]);
    expect(set("translate", link, [2, 3])).toEqual(link);
  });

  test("splits one number to set a part, and keeps the alpha that was implied", () => {
    expect(set("translate", 4, 9, [1])).toEqual([4, 9]);
    expect(set("color", [0.1, 0.2, 0.3], 0.5, [0])).toEqual([0.5, 0.2, 0.3, 1]);
  });

  test("reaches into a json knob", () => {
    const shapes = [{ name: "a", points: [[curve([1, 0]), 2]] }];
    const after = [{ name: "a", points: [[curve([1, 0], [5, 7]), 8]] }];
    expect(set("shapes", shapes, [7, 8], [0, "points", 0])).toEqual(after);
    expect(set("shapes", shapes, [{ name: "a", points: [[7, 8]] }])).toEqual(after);
  });
});

test("keyAt keys numbers and a lone switch, but no expression or flag of a structure", () => {
  expect(keyAt(2, [2, 2], 5)).toEqual(curve([5, 2]));
  expect(keyAt(null, [3, 4], 5)).toEqual([curve([5, 3]), curve([5, 4])]);
  expect(keyAt(true, true, 5)).toEqual(curve([5, true]));
  const keyed = keyAt({ on: true, at: [1, link] }, { on: true, at: [1, 5] }, 5);
  expect(keyed).toEqual({ on: true, at: [curve([5, 1]), link] });
});

test("removing keys and animation leaves the values", () => {
  expect(unkeyAt([curve([5, 2]), curve([1, 0], [5, 1])], 5)).toEqual([2, curve([1, 0])]);
  expect(withoutAnimation([link, 1, curve([1, 3])], [5, 1, 3, 1])).toEqual([5, 1, 3]);
});

test("keyFrames lists each frame once, in order", () => {
  expect(keyFrames({ a: [curve([10, 0], [2, 0]), link], b: curve([2, 1]) })).toEqual([2, 10]);
});
