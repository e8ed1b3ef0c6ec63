import { expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { applyPress } from "./press.ts";

const { engine, open } = useEngine({ threads: 1 });
const SHOT = {
  Plate: { op: "Constant", knobs: { color: [0.1, 0.6, 0.2, 1] } },
  Key: { op: "ChromaKeyer", inputs: { in: "Plate" }, knobs: { screen: [0.1, 0.5, 0.2] } },
};

async function pressed(comp, node) {
  const values = await (await open(comp.nodes)).press(node, "refine");
  return applyPress(comp, (await engine()).catalog, { node, button: "refine", values, frame: 1 });
}

test("a button adds the node that it feeds a port with, beside its own, and only once", async () => {
  const once = await pressed({ bipack: 1, nodes: SHOT, layout: { Plate: [0, 0], Key: [0, 60] } }, "Key");
  expect(once.nodes.Key).toMatchObject({ inputs: { in: "Plate", clean: "ScreenPlate1" }, knobs: { matte: "refined" } });
  expect(once.nodes.ScreenPlate1).toEqual({
    op: "ScreenPlate",
    inputs: { in: "Plate" },
    knobs: { screen: { expr: "Key.screen" } },
  });
  expect(once.layout.ScreenPlate1).toEqual([140, 60]);
  expect(await pressed(once, "Key")).toBe(once);
});

test("inside a group, the node is added there, and its link holds", async () => {
  const nodes = { ...SHOT, Output1: { op: "Output", inputs: { in: "Key" } } };
  const comp = await pressed({ bipack: 1, nodes: { Pull: { op: "Group", nodes } } }, "Pull.Key");
  expect(Object.keys(comp.nodes)).toEqual(["Pull"]);
  const { pixels } = await (await open(comp.nodes)).inspect("Pull", { at: [[5, 5]] });
  expect(pixels[0].values.A).toBe(0);
});
