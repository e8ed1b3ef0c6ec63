import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { pixels, useEngine } from "../../../testing/engine.ts";
import { temporaryFolders } from "../../../testing/outside.ts";
import { makeBundle } from "../../../testing/plugins.ts";
import { Mapping } from "./mapping.ts";

const folder = join(temporaryFolders()(), "movers");
const bipack = useEngine({ pluginFolders: [folder] });

beforeAll(() =>
  makeBundle(
    folder,
    "movers",
    `ops: [
      defineOp({ ...common, name: "Twice", describe: ({ inputs }) => right(right(inputs.in, 2), 3) }),
      defineOp({ ...common, name: "Derives", describe: ({ inputs, frame }) => right(inputs.in, frame).with({}),
        derive: { type: Motion, value: ({ settings: { first } }) => ({ frames: [{ frame: first, matrix: matrices.move(first, 0) }] }) } }),
      defineOp({ ...common, name: "Throws", describe: ({ inputs }) => inputs.in, moves() { throw new Error("no idea"); } }),
      defineOp({ ...common, name: "Remaps", kind: "filter", channels: "all", describe: ({ inputs, blank }) =>
        remap(inputs.in, blank().map(sheared, undefined), { filter: "linear", edges: "black" }).with({ metadata: {} }) }),
      defineOp({ ...common, name: "Scatters", describe: ({ inputs }) => inputs.in, moves: () => null }),
      defineOp({ ...common, name: "Halves", describe: ({ inputs }) =>
        warp(inputs.in, { matrices: [matrices.scale(0.5, 0.5)], format: { width: 32, height: 24 } }).with({}) }),
    ]`,
    `import { Motion, matrices, remap, warp } from "bipack/sdk";
     const common = { doc: "", inputs: { in: port.image() } };
     const sheared = (_, __, { x, y }) => ({ r: x.sub(y), g: y });
     const right = (image, x) => warp(image, { matrices: [matrices.move(x, 0)] });`,
  ),
);

/** One lit pixel, whose middle is at (20.5, 10.5). */
const spot = pixels({ R: 1, A: 1 }, { box: [20, 10, 21, 11] });
const under = (source, op, knobs = {}, bundle = undefined) => ({ op, bundle, inputs: { in: source }, knobs });
const ramp = (first, last) => ({
  keys: [
    [1, first, "linear"],
    [11, last, "linear"],
  ],
});

/** Where the middle of the spot in the node `from` is in the picture of `end`. */
async function landing(nodes, from, frame = 1, settings = {}) {
  const project = await bipack.open({ spot, ...nodes }, { settings: { first: 1, last: 11, ...settings } });
  const { landings } = await project.view("end", { frame, landingsOf: [from], isKnown: () => true });
  const mapping = landings[from] && new Mapping(landings[from]);
  return { project, mapping, at: mapping?.toPicture([20.5, 10.5]), ...landings[from] };
}

const near = (place, digits = 1) => place.map((value) => expect.closeTo(value, digits));

async function middleOfLight(project, frame) {
  const { planes, region } = await project.picture("end", { frame, channels: ["R"] });
  const width = region[2] - region[0];
  let [x, y, sum] = [0, 0, 0];
  planes.get("R").forEach((value, index) => {
    x += value * (region[0] + (index % width) + 0.5);
    y += value * (region[1] + Math.floor(index / width) + 0.5);
    sum += value;
  });
  return [x / sum, y / sum];
}

const slide = under("spot", "Transform", { translate: [ramp(0, 20), 0] });
const map = under("spot", "LensDistortion", { mode: "stmap", k1: -0.2 });
const stMap = (source) => ({ op: "STMap", inputs: { in: source, stmap: "map" } });
const matchMove = (knobs) => ({ slide, end: { op: "MatchMove", inputs: { in: "spot", motion: "slide" }, knobs } });

test.each([
  [
    "a run of transforms",
    { a: under("spot", "Transform", { rotate: 90 }), end: under("a", "Transform", { scale: 2 }) },
  ],
  ["a CornerPin", { end: under("spot", "CornerPin", { to2: [300, 10], to3: [250, 220], to4: [5, 200] }) }],
  ["a MatchMove with motion blur", matchMove({ motionblur: 2, shutter: 2 })],
  ["a MatchMove that stabilizes", matchMove({ mode: "stabilize" })],
  ["a Reformat", { end: under("spot", "Reformat", { format: [128, 120] }) }],
  ["a Mirror", { end: under("spot", "Mirror", { flop: true }) }],
  ["a Crop that reformats", { end: under("spot", "Crop", { box: [4, 3, 40, 40], reformat: true }) }],
  ["a Position under a Transform", { slide, end: under("slide", "Position", { translate: [2.4, 7] }) }],
  ["a TimeOffset", { slide, end: under("slide", "TimeOffset", { time_offset: 2 }) }],
  [
    "a Blur and input A of a Merge",
    { slide, a: under("slide", "Blur", { size: 3 }), end: { op: "Merge", inputs: { A: "a" } } },
  ],
  ["a disabled Transform", { end: under("spot", "Transform", { translate: 5, disable: true }) }],
  ["a plugin's warps", { slide, end: under("slide", "Twice", {}, "movers") }],
  ["a plugin that derives a Motion", { end: under("spot", "Derives", {}, "movers") }],
  ["a LensDistortion", { end: under("spot", "LensDistortion", { k1: 0.3, mode: "distort", filter: "linear" }) }],
  ["an STMap between transforms", { slide, a: stMap("slide"), map, end: under("a", "Mirror", { flop: true }) }],
  [
    "an IDistort",
    { uv: { op: "Constant", knobs: { color: [-3, 2, 0] } }, end: { op: "IDistort", inputs: { in: "spot", uv: "uv" } } },
  ],
  ["a plugin's remap", { end: under("spot", "Remaps", {}, "movers") }],
  [
    "a ContactSheet's second cell",
    { end: { op: "ContactSheet", inputs: { in1: "spot" }, knobs: { columns: 2, format: [256, 96] } } },
  ],
  [
    "a group",
    {
      end: {
        op: "Group",
        inputs: { in: "spot" },
        nodes: { i: { op: "Input" }, a: under("i", "Mirror", { flip: true }), o: under("a", "Output") },
      },
    },
  ],
])("through %s, a pixel lands where the picture has it", async (_, nodes) => {
  const { project, at, mapping, fault } = await landing(nodes, "spot", 6);
  expect(fault).toBeUndefined();
  // A filter shifts the middle of so small a spot a little, where a warp stretches it.
  const [x, y] = await middleOfLight(project, 6);
  expect(Math.hypot(at[0] - x, at[1] - y)).toBeLessThan(0.1);
  expect(mapping.toNode(at)).toEqual(near([20.5, 10.5]));
});

test("a landing leaves out the node's own move, and says which of its frames is shown", async () => {
  const nodes = {
    slide,
    a: under("slide", "TimeOffset", { time_offset: 2 }),
    end: under("a", "Position", { translate: 1 }),
  };
  expect(await landing(nodes, "slide", 6)).toMatchObject({ at: [21.5, 11.5], frame: 4 });
});

test("a node that passes its input on is followed by its own wires, or else by those of its input", async () => {
  const nodes = {
    through: under("spot", "NoOp"),
    aside: under("spot", "NoOp"),
    a: under("through", "Position", { translate: 3 }),
    b: under("spot", "Position", { translate: 7 }),
    end: { op: "Merge", inputs: { B: "b", A: "a" } },
  };
  expect((await landing(nodes, "through")).at).toEqual([23.5, 13.5]);
  expect((await landing(nodes, "spot")).at).toEqual([27.5, 17.5]);
  expect((await landing(nodes, "aside")).at).toEqual([27.5, 17.5]);
});

test("an empty picture is followed too, so that a first shape can be drawn", async () => {
  const nodes = { empty: { op: "Roto" }, end: under("empty", "Transform", { translate: [4, 2] }) };
  expect((await landing(nodes, "empty")).at).toEqual([24.5, 12.5]);
});

test("a hook that throws is named, and spoils neither the view nor the rest of the way", async () => {
  const nodes = { bad: under("spot", "Throws", {}, "movers"), end: under("bad", "Position", { translate: 1 }) };
  const fault = { node: "bad", message: "no idea" };
  expect(await landing(nodes, "spot")).toMatchObject({ at: [21.5, 11.5], fault });
});

test.each([
  ["Scatters", "it moves pixels in a way that cannot be followed"],
  ["Halves", "it moves pixels in a way that cannot be followed"],
])("a plugin that %s its picture is not taken to leave it in place", async (op, message) => {
  expect((await landing({ end: under("spot", op, {}, "movers") }, "spot")).fault).toMatchObject({
    node: "end",
    message,
  });
});

test("a flattened picture and a flat map cannot be followed", async () => {
  const flat = { map: { op: "Constant", knobs: { color: 0.5 } }, end: stMap("spot") };
  expect((await landing(flat, "spot")).fault.message).toBe("its map is flat");
  const { fault } = await landing({ end: under("spot", "Transform", { scale: 0 }) }, "spot");
  expect(fault.message).toBe("it flattens the picture");
});

test.each(["LensDistortion", "STMap"])("at 1080p, an empty Roto follows %s by the lens's formula", async (op) => {
  const lens = { k1: -0.15, mode: op === "STMap" ? "stmap" : "undistort" };
  const end =
    op === "STMap"
      ? { map: under("empty", "LensDistortion", lens), end: stMap("empty") }
      : { end: under("empty", op, lens) };
  const { mapping } = await landing({ empty: { op: "Roto" }, ...end }, "empty", 1, { format: [1920, 1080] });
  for (const straight of [
    [40, 30],
    [700, 900],
    [1880, 540],
  ]) {
    const [x, y] = [straight[0] - 960, straight[1] - 540];
    const gain = 1 - (0.15 * (x * x + y * y)) / (960 ** 2 + 540 ** 2);
    const bent = [960 + x * gain, 540 + y * gain];
    expect([mapping.toNode(straight), mapping.toPicture(bent)]).toEqual([near(bent, 0), near(straight, 0)]);
  }
});

test("a node below the viewed one is followed backwards, in time too, and without its own move", async () => {
  const nodes = {
    moved: under("end", "Position", { translate: [5, 0] }),
    late: under("moved", "TimeOffset", { time_offset: 3 }),
    pin: under("late", "CornerPin", { to2: [300, 10] }),
    sibling: under("spot", "Transform", { translate: 9 }),
  };
  expect(await landing({ ...nodes, end: under("spot", "Invert") }, "pin", 4)).toMatchObject({
    at: [15.5, 10.5],
    frame: 7,
  });
  const { at } = await landing({ ...nodes, end: under("spot", "Position", { translate: 2 }) }, "sibling");
  expect(at).toBeUndefined();
});

test("a Crop's box lies in its input, which reformat moves", async () => {
  const { ofInput } = await landing({ end: under("spot", "Crop", { box: [4, 3, 40, 40], reformat: true }) }, "end");
  expect(new Mapping(ofInput).toPicture([4, 3])).toEqual([0, 0]);
});
