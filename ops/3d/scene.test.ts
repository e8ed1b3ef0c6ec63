import { expect, test } from "vitest";
import { createNode } from "../../comp/edits/create.ts";
import { deleteNodes } from "../../comp/edits/extract.ts";
import { pixels, useEngine } from "../../testing/engine.ts";

const { engine, open } = useEngine({ threads: 1 });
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

test("a disabled Card is left out, and a disabled Axis or TransformGeo moves nothing", async () => {
  const away = { translate: [1, 0, 0] };
  const nodes = {
    Picture: pixels({ R: 1 }),
    Off: { op: "Card", inputs: { img: "Picture" }, knobs: { disable: true } },
    On: { op: "Card" },
    Both: { op: "Scene", inputs: { in0: "Off", in1: "On" } },
    Idle: { op: "TransformGeo", inputs: { in: "Both" }, knobs: { ...away, disable: { expr: "frame == 1" } } },
    Rig: { op: "Axis", knobs: { ...away, disable: true } },
    End: { op: "TransformGeo", inputs: { in: "Idle", axis: "Rig" } },
  };
  const placesAt = async (frame) =>
    (await dataOf(nodes, "End", "bipack.Scene", frame)).meshes.map(({ node, matrix }) => [node, matrix[3]]);
  expect([await placesAt(1), await placesAt(2)]).toEqual([[["On", 0]], [["On", 1]]]);
});

test("moving a Card makes an analysis of its render stale, and renaming it does not", async () => {
  const watched = (card, z, Curves) => ({
    [card]: { op: "Card", knobs: { translate: [0, 0, z] } },
    Eye: { op: "Camera" },
    Render: { op: "ScanlineRender", inputs: { obj: card, cam: "Eye" } },
    Curves,
  });
  const options = { settings: { first: 1, last: 1 } };
  const project = await open(watched("Wall", -3, { op: "CurveTool", inputs: { in: "Render" } }), options);
  const { Curves } = (await project.execute(["Curves"])).nodes;
  const stale = async (nodes) => [...(await (await open(nodes, options)).staleness()).keys()];
  expect([await stale(watched("Facade", -3, Curves)), await stale(watched("Wall", -4, Curves))]).toEqual([
    [],
    ["Curves"],
  ]);
});

test("new nodes wire themselves to the ports that take the selection's data, and deleting one heals the wire", async () => {
  const { catalog } = await engine();
  let comp = { bipack: 1, nodes: { Plate: { op: "Constant" }, Blur: { op: "Blur", inputs: { in: "Plate" } } } };
  const create = (name, ...selected) => {
    comp = createNode(
      comp,
      catalog,
      catalog.ops.find((op) => op.name === name),
      { selected, at: [0, 0] },
    ).comp;
    return comp.nodes[`${name}1`].inputs;
  };
  expect(create("Card", "Plate")).toEqual({ img: "Plate" });
  expect(create("Camera", "Card1")).toBeUndefined();
  expect(create("ScanlineRender", "Plate", "Camera1", "Card1")).toEqual({ obj: "Card1", cam: "Camera1", bg: "Plate" });
  expect(create("TransformGeo", "Card1")).toEqual({ in: "Card1" });
  expect(create("Scene", "TransformGeo1")).toEqual({ in0: "TransformGeo1" });
  const { nodes } = deleteNodes(comp, catalog, ["TransformGeo1"]);
  expect([nodes.Blur.inputs.in, nodes.Scene1.inputs.in0, nodes.ScanlineRender1.inputs.obj]).toEqual([
    "Plate",
    "Card1",
    "Scene1",
  ]);
});
