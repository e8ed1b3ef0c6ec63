import { expect, test } from "vitest";
import { catalog, compOf } from "../../testing/catalog.ts";
import { KnobEvaluator } from "../evaluate/evaluate.ts";
import { exposeKnob, groupNodes } from "../groups/index.ts";
import { resolveSettings } from "../settings/settings.ts";
import { validateComp } from "../validate/validate.ts";

/** At frame 4, a Hermite is at the mean of its keys plus the difference of their slopes. */
const curve = (from, to, middle) => ({
  keys: [
    [0, from, "smooth", middle - (from + to) / 2],
    [8, to, "smooth", 0],
  ],
});
const UNDER = curve(4, 0, -0.3);
const value = (comp, node, knob, frame = 4) =>
  new KnobEvaluator(comp, catalog, resolveSettings(comp), { inputSize: () => ({}) }).knob(node, knob, frame);
const withKnob = (declared, stored) => compOf({ A: { op: "NoOp", userKnobs: { k: declared }, knobs: { k: stored } } });

test.each([
  [{ kind: "number" }, UNDER, expect.closeTo(-0.3, 9)],
  [{ kind: "number", min: 0 }, UNDER, 0],
  [{ kind: "number", min: -1 }, UNDER, expect.closeTo(-0.3, 9)],
  [{ kind: "number", max: 1 }, curve(0, 1, 1.3), 1],
  [{ kind: "integer", min: 0 }, curve(4, 0, -2), 0],
  [{ kind: "integer", max: 4.5 }, curve(0, 4, 6), 4],
  [{ kind: "xy", min: 0 }, UNDER, [0, 0]],
  [{ kind: "xy", min: 0 }, [2, UNDER], [2, 0]],
  [{ kind: "color", min: 0 }, [1, UNDER, 1, UNDER], [1, 0, 1, 0]],
  [{ kind: "box", min: 0 }, [UNDER, 0, 1, 1], [0, 0, 1, 1]],
  [{ kind: "format" }, [curve(9, 1, -3), 5, curve(2, 1, -1)], { width: 1, height: 5, pixelAspect: 0.01 }],
])("a curve in %j holds at any limit that it overshoots", (declared, stored, wanted) => {
  const comp = withKnob(declared, stored);
  expect(validateComp(comp, catalog)).toEqual([]);
  expect(value(comp, "A", "k")).toEqual(wanted);
});

test("links, other frames and exposed knobs read the held value", () => {
  const comp = compOf({
    A: { op: "Knobs", knobs: { size: UNDER } },
    B: { op: "Knobs", knobs: { size: { expr: "A.size" }, amount: { expr: "A.size(frame + 4)" } } },
  });
  expect([value(comp, "B", "size"), value(comp, "B", "amount", 0)]).toEqual([0, 0]);
  const exposed = exposeKnob(groupNodes(comp, catalog, ["A"]).comp, catalog, "Group1.A", "size").comp;
  expect([value(exposed, "Group1", "size"), value(exposed, "Group1.A", "size")]).toEqual([0, 0]);
});

test.each([
  ["an expression", { expr: "frame - 5" }],
  ["a typed value", -1],
  [
    "a key",
    {
      keys: [
        [0, 3],
        [4, -1],
      ],
    },
  ],
])("%s beyond a limit is an error", (_, stored) => {
  expect(() => value(withKnob({ kind: "number", min: 0 }, stored), "A", "k")).toThrow("-1 is below the minimum, 0");
});
