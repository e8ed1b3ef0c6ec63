import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { pixels, useEngine } from "../../../testing/engine.ts";
import { temporaryFolders } from "../../../testing/outside.ts";
import { makeBundle } from "../../../testing/plugins.ts";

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
    ]`,
    `import { Motion, matrices, warp } from "bipack/sdk";
     const common = { doc: "", inputs: { in: port.image() } };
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

async function landing(nodes, from, frame = 1) {
  const project = await bipack.open({ spot, ...nodes }, { settings: { first: 1, last: 11 } });
  const { landings } = await project.view("end", { frame, landingsOf: [from], isKnown: () => true });
  const m = landings[from]?.matrix;
  const at =
    m && [0, 3].map((row) => (m[row] * 20.5 + m[row + 1] * 10.5 + m[row + 2]) / (m[6] * 20.5 + m[7] * 10.5 + m[8]));
  return { project, at, ...landings[from] };
}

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
  const { project, at } = await landing(nodes, "spot", 6);
  expect(at).toEqual((await middleOfLight(project, 6)).map((value) => expect.closeTo(value, 1)));
});

test("a landing leaves out the node's own move, and says which of its frames is shown", async () => {
  const nodes = {
    slide,
    a: under("slide", "TimeOffset", { time_offset: 2 }),
    end: under("a", "Position", { translate: 1 }),
  };
  expect(await landing(nodes, "slide", 6)).toMatchObject({ at: [21.5, 11.5], frame: 4 });
});

test("a node that passes its input on is followed by its own wires, and only by those", async () => {
  const nodes = {
    through: under("spot", "NoOp"),
    aside: under("spot", "NoOp"),
    a: under("through", "Position", { translate: 3 }),
    b: under("spot", "Position", { translate: 7 }),
    end: { op: "Merge", inputs: { B: "b", A: "a" } },
  };
  expect((await landing(nodes, "through")).at).toEqual([23.5, 13.5]);
  expect((await landing(nodes, "spot")).at).toEqual([27.5, 17.5]);
  expect((await landing(nodes, "aside")).at).toBeUndefined();
});

test("an empty picture is followed too, so that a first shape can be drawn", async () => {
  const nodes = { empty: { op: "Roto" }, end: under("empty", "Transform", { translate: [4, 2] }) };
  expect((await landing(nodes, "empty")).at).toEqual([24.5, 12.5]);
});

test("a hook that throws is named, and spoils neither the view nor the rest of the way", async () => {
  const nodes = { bad: under("spot", "Throws", {}, "movers"), end: under("bad", "Position", { translate: 1 }) };
  const fault = { node: "bad", message: "handles cannot follow it: no idea" };
  expect(await landing(nodes, "spot")).toMatchObject({ at: [21.5, 11.5], fault });
});
