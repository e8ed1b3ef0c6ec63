import { expect, test } from "vitest";
import { nodeAt } from "../../comp/document/document.ts";
import { setKnob } from "../../comp/edits/index.ts";
import { groupNodes } from "../../comp/groups/index.ts";
import { useEngine } from "../../testing/engine.ts";
import { through } from "../../testing/nodes.ts";
import { CLOCK } from "../../testing/ops.ts";

const { engine, pixel, open } = useEngine({ threads: 1 });
const FROM_FRAME_5 = {
  keys: [
    [1, true],
    [5, false],
  ],
};

/** Groups each selection in turn, and sets `disable` on the node at `path`. */
async function disabled(nodes, selections, path, disable = true) {
  const { catalog } = await engine();
  const comp = selections.reduce((each, paths) => groupNodes(each, catalog, paths).comp, { bipack: 1, nodes });
  expect(nodeAt(comp, path).op).toBe("Group");
  return setKnob(comp, path, "disable", disable).nodes;
}
const red = async (nodes, node, frame = 1, at = [0, 0]) => (await pixel(nodes, node, at, { frame })).R;

const BRANCHED = {
  Plate: { op: "Constant", knobs: { color: 0.25 } },
  Grade: through("Grade", "Plate", { multiply: 2 }),
  Lift: through("Add", "Grade", { value: 1 }),
  Blur: through("Blur", "Lift", { size: 3 }),
  Branch: through("Dot", "Lift"),
  End: through("Dot", "Blur"),
};
const ALL = ["Grade", "Lift", "Blur"];

test.each([
  ["the group", [ALL], "Group1", 0.25],
  ["an outer group", [ALL, ["Group1"]], "Group2", 0.25],
  [
    "an inner group",
    [
      ["Lift", "Blur"],
      ["Grade", "Group1"],
    ],
    "Group2.Group1",
    0.5,
  ],
])("a branch from inside is not graded while %s is disabled", async (_, selections, path, wanted) => {
  const nodes = await disabled(BRANCHED, selections, path);
  expect(nodes.Branch.inputs.in).toMatch(/\.Lift$/);
  expect([await red(nodes, "Branch"), await red(nodes, "End")]).toEqual([wanted, wanted]);
  const animated = await disabled(BRANCHED, selections, path, FROM_FRAME_5);
  expect([await red(animated, "Branch", 4), await red(animated, "Branch", 5)]).toEqual([wanted, 1.5]);
});

test("a grouped Merge gives its background, whatever the nodes are called", async () => {
  const nodes = {
    ...BRANCHED,
    Back: { op: "Constant", knobs: { color: 0.75 } },
    Over: { op: "Merge", inputs: { A: "Grade", B: "Back" } },
  };
  const { Lift, Blur, Branch, End, ...merged } = nodes;
  expect(await red(await disabled(merged, [["Grade", "Over"]], "Group1"), "Group1")).toBe(0.75);
});

test("an enabled group may hold a frame at which it is disabled", async () => {
  const nodes = {
    Clock: CLOCK,
    Lift: through("Add", "Clock", { value: 10 }),
    Hold: through("FrameHold", "Lift", { first_frame: 2 }),
  };
  const grouped = await disabled(nodes, [["Lift", "Hold"]], "Group1", FROM_FRAME_5);
  expect([await red(grouped, "Group1", 3), await red(grouped, "Group1", 7)]).toEqual([3, 12]);
});

const MOVED = {
  Plate: { op: "Constant" },
  Near: through("Transform", "Plate", { translate: [{ expr: "frame - 1" }, 0] }),
  Far: through("Transform", "Near", { translate: [{ expr: "10 * (frame - 1)" }, 0] }),
  Last: through("Grade", "Far"),
  End: through("Dot", "Last"),
  Ramp: through("Expression", "Plate", { expr0: "floor(x)" }),
  Follow: { op: "MatchMove", inputs: { in: "Ramp", motion: "Far" }, knobs: { reference_frame: 1 } },
};

test("a data wire from inside takes the data from above the group", async () => {
  const shiftAt = async (nodes, frame) =>
    60 - (await pixel(nodes, "Follow", [60, 9], { frame, settings: { first: 1, last: 5 } })).R;
  expect(await shiftAt(await disabled(MOVED, [["Far", "Last"]], "Group1"), 5)).toBe(4);
  const animated = await disabled(MOVED, [["Far", "Last"]], "Group1", FROM_FRAME_5);
  expect([await shiftAt(animated, 4), await shiftAt(animated, 5)]).toEqual([3, 40]);
});

test("data wires within a disabled group raise no problem, and one that loses its data is refused", async () => {
  const within = await disabled(MOVED, [["Near", "Far", "Last", "Follow"]], "Group1");
  expect((await open(within)).problems).toEqual([]);
  const leaving = await disabled(MOVED, [["Near", "Far", "Last"]], "Group1");
  expect((await open(leaving)).problems).toMatchObject([{ severity: "error", node: "Follow", port: "motion" }]);
});

test("an analysis in a disabled group is not run", async () => {
  const nodes = await disabled({ Clock: CLOCK, Stats: through("CurveTool", "Clock") }, [["Stats"]], "Group1");
  await expect((await open(nodes)).execute(["Group1.Stats"])).rejects.toThrow("it is in a disabled group");
});
