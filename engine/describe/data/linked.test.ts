import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { renameNode } from "../../../comp/edits/rename.ts";
import { followRenameInData } from "../../../comp/edits/rename-in-data.ts";
import { useEngine } from "../../../testing/engine.ts";
import { temporaryFolders } from "../../../testing/outside.ts";
import { makeBundle } from "../../../testing/plugins.ts";

const folder = temporaryFolders()();
const pluginFolders = [];
const { open, pixel, engine } = useEngine({ threads: 1, pluginFolders });

const OPS = `
const Rig = defineType({ id: "rig.Rig", version: 1, fields: { reach: ({ arm }) => 2 * arm.length },
  schema: z.object({ arm: z.object({ length: z.number(), locked: z.boolean(), weights: z.instanceof(Float32Array) }) }) });
const ops = [defineOp({ name: "Rig", doc: "", knobs: { size: knob.number(1) },
  derive: { type: Rig, at: ({ knobs }) => ({ arm: { length: knobs.size, locked: true, weights: Float32Array.of(1, 2, 3, 4, 5) } }) } })];
`;
beforeAll(async () => pluginFolders.push(await makeBundle(join(folder, "rig"), "rig", "ops", OPS)));

const path = (name, frames, x = 10) => ({
  name,
  points: frames.map((frame) => ({ frame, at: [x * frame, 7], error: 0.25 })),
});
const tracker = (...tracks) => ({
  op: "Tracker",
  knobs: { tracks: { type: "bipack.Tracks", version: 1, value: { tracks } } },
});
const reader = (expr) => ({ op: "Constant", knobs: { color: [{ expr }, 0, 0, 1] } });
const NODES = {
  T: tracker(path("left", [1, 2, 3, 4]), path("top right", [1, 2])),
  Move: { op: "Transform", knobs: { translate: { expr: "T.tracks.left" } } },
  Rig: { op: "Rig", bundle: "rig", knobs: { size: { expr: "frame + 1" } } },
};
const settings = { first: 1, last: 4 };
const read = async (expr, frame, nodes = {}) =>
  (await pixel({ ...NODES, ...nodes, R: reader(expr) }, "R", [0, 0], { settings, frame })).R;

test.each([
  ["T.tracks.left.x", 2, 20],
  ["T.tracks.left.y + T.tracks[0].error", 2, 7.25],
  ["T.tracks.left.x", 2.5, 25],
  ["T.tracks.left.x(frame + 1) - T.tracks(frame - 1).left.at[0]", 2, 20],
  ["T.tracks.top_right.x", 1, 10],
  ["Move.translate.y", 3, 7],
  ["Move.matrix[2]", 3, 30],
  ["Rig.data.arm.length + Rig.data.arm.locked + Rig.data.arm.weights[4]", 3, 10],
  ["Rig.reach(10)", 3, 22],
])("%s at frame %d is %d", async (expr, frame, value) => {
  expect(await read(expr, frame)).toBe(value);
});

test.each([
  ["T.tracks.lefft.x", 'T.tracks has no "lefft". Did you mean "left"?'],
  ["T.tracks.left.depth", 'T.tracks.left has no "depth"; it has x, y, at, error'],
  ["T.tracks.left", "T.tracks.left is not one number. Name a part of it, like T.tracks.left.x"],
  ["T.tracks.left.name", "T.tracks.left.name is text"],
  ["Move.matrix[9]", "Move.matrix has no [9]; it has [0] to [8]"],
  ["Move.matrix[frame]", "an index in a link is a whole number"],
  ["Move.matrx[0]", "Its data is read as Move.data, Move.matrix"],
])("%s is refused", async (expr, message) => {
  await expect(read(expr, 1)).rejects.toThrow(message);
});

test("a shape's point can follow a track, and be read in turn", async () => {
  const points = [
    [{ expr: "T.tracks.left.x" }, 1],
    [9, 1],
    [5, 8],
  ].map((at) => ({ at }));
  const Shapes = { op: "Roto", knobs: { shapes: [{ name: "arm", points }] } };
  expect(await read("Shapes.data.shapes.arm.points[0].x", 3, { Shapes })).toBe(30);
});

test("a lost track holds its nearest place, with a warning on the reader", async () => {
  expect(await read("T.tracks.top_right.x", 4)).toBe(20);
  const project = await open({ ...NODES, R: reader("T.tracks.top_right.x") }, { settings });
  const problemsAt = async (frame) => (await project.status({ frame })).get("R").problems.map(({ message }) => message);
  expect(await problemsAt(4)).toEqual(["T.tracks.top_right.x has no value here, so that of frame 2 holds"]);
  expect(await problemsAt(2)).toEqual([]);
});

test("new data gives new pixels, in a drag and in a per-pixel expression too", async () => {
  const paint = { op: "Expression", inputs: { in: "Plate" }, knobs: { expr0: "T.tracks.left.x / 255" } };
  const comp = { bipack: 1, settings: { format: [4, 4] } };
  const fixed = { Plate: { op: "Constant" }, Paint: paint };
  const options = { folder };
  for (const x of [10, 30]) {
    const project = (await engine()).open({ ...comp, nodes: { ...fixed, T: tracker(path("left", [1], x)) } }, options);
    expect((await project.view("Paint", { frame: 1, isFleeting: true })).rgba[0]).toBe(x);
  }
});

test("data that rests on the knob which reads it is a cycle", async () => {
  const problemsOf = async (nodes) => (await open({ ...NODES, ...nodes })).problems.map(({ message }) => message);
  expect(await problemsOf({ T: { ...NODES.T, inputs: { in: "Move" } } })).toEqual([
    "it reads the data of T, which is made from this very knob: Move → T → Move",
  ]);
  const named = { Move: { op: "Transform", knobs: { rotate: { expr: "Move.matrix[0](frame - 1)" } } } };
  await expect(read("Move.matrix[0]", 1, named)).rejects.toThrow("made from this very knob: Move → Move");
});

test("a render executes the analysis that only an expression reads", async () => {
  const nodes = {
    Plate: { op: "Constant", knobs: { color: [{ expr: "frame / 8" }, 0, 0, 1] } },
    Measure: { op: "CurveTool", inputs: { in: "Plate" } },
    Hub: { op: "Blur", knobs: { size: { expr: "Measure.stats.average.r(frame + 5)" } } },
    R: reader("Hub.size"),
    Write: { op: "Write", inputs: { in: "R" }, knobs: { file: "out.#.exr" } },
  };
  const project = await open(nodes, { settings: { first: 1, last: 1 }, folder });
  await expect(project.render()).rejects.toThrow("Execute Measure first");
  await project.render({ execute: true });
  expect((await pixel({ Read: { op: "Read", knobs: { file: "out.1.exr" } } }, "Read", [0, 0], { folder })).R).toBe(
    0.75,
  );
});

test("links follow the new name of a node, and of a track", async () => {
  const { catalog } = await engine();
  const text = (comp) => comp.nodes.R.knobs.color[0].expr;
  const comp = {
    bipack: 1,
    nodes: { ...NODES, at: NODES.Move, R: reader("T.tracks.left.x + T.tracks[0].at.x + left") },
  };
  expect(text(renameNode(comp, catalog, "T", "U"))).toBe("U.tracks.left.x + U.tracks[0].at.x + left");
  expect(text(renameNode(comp, catalog, "at", "b"))).toBe(text(comp));
  const renamed = followRenameInData(comp, catalog, "T", ["tracks", "left"], "far left");
  expect(text(renamed)).toBe("T.tracks.far_left.x + T.tracks[0].at.x + left");
  expect(renamed.nodes.Move.knobs.translate.expr).toBe("T.tracks.far_left");
});
