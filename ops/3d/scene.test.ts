import { expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";

const { open } = useEngine({ threads: 1 });
const dataOf = async (nodes, node, as, frame = 1) => (await (await open(nodes)).inspect(node, { as, frame })).value;

test("a Scene joins its inputs, each at its own time, with the nodes that made them", async () => {
  const nodes = {
    Wide: pixels({ R: 1 }, { format: [40, 20, 2] }),
    Near: {
      op: "Card",
      inputs: { img: "Wide" },
      knobs: { translate: [{ expr: "frame" }, 0, { expr: "translate.x" }] },
    },
    Held: { op: "FrameHold", inputs: { in: "Near" }, knobs: { first_frame: 2 } },
    Both: { op: "Scene", inputs: { in0: "Near", in2: "Held" } },
  };
  const { meshes } = await dataOf(nodes, "Both", "bipack.Scene", 5);
  expect(meshes.map(({ node, matrix }) => [node, matrix[11]])).toEqual([
    ["Near", 5],
    ["Near", 2],
  ]);
  expect([...meshes[0].geometry.positions.slice(0, 3)]).toEqual([-0.5, -0.125, 0]);
});

test("a Camera can be a parent", async () => {
  const nodes = {
    Eye: { op: "Camera", knobs: { translate: [0, 0, 5], rotate: [0, 90, 0] } },
    Ahead: { op: "Axis", inputs: { parent: "Eye" }, knobs: { translate: [0, 0, -2] } },
  };
  const project = await open(nodes);
  const [{ matrix }] = (await project.data("Ahead", "bipack.Axis", { frame: 1 })).frames;
  expect([matrix[3], matrix[7], matrix[11]]).toEqual([-2, 0, 5]);
});
