import { beforeAll, expect, test } from "vitest";
import { buildSpaceBundle } from "../../testing/cli.ts";
import { pixels, useEngine } from "../../testing/engine.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { ENGINE_HANDLERS } from "../engine/handlers.ts";
import { Snapshot } from "../engine/snapshot.ts";
import { dispatch } from "../handler.ts";

const folder = temporaryFolders()();
beforeAll(async () => void (await buildSpaceBundle(folder)));
const bipack = useEngine({ threads: 1, pluginFolders: [folder] });
const srgb = (light) => Math.round(255 * (1.055 * light ** (1 / 2.4) - 0.055));

async function ask(nodes, node, more = {}) {
  const snapshot = new Snapshot(await bipack.engine(), (await bipack.open(nodes)).comp, { folder });
  const params = { node, frame: 1, look: {}, others: [], known: [], ...more };
  const reply = await dispatch(ENGINE_HANDLERS, "space", params, { snapshot, signal: new AbortController().signal });
  function arrayOf(key) {
    const at = reply.arrays.findIndex((array) => array.key === key);
    const start = reply.arrays.slice(0, at).reduce((sum, { byteLength }) => sum + byteLength, 0);
    return { size: reply.arrays[at].size, bytes: [...reply.bytes.subarray(start, start + 8)] };
  }
  return { ...reply, arrayOf };
}

const namesOf = (things) => things.map(({ node }) => node);

test("textures and points have the viewer's colours, and what the editor holds is not sent again", async () => {
  const nodes = {
    Paint: pixels({ R: [0.25, 0.1], G: 0, B: 0, A: [1, 0.4] }, { format: [2, 1] }),
    Wide: { op: "Constant", knobs: { format: [3000, 6] } },
    Near: { op: "Card", inputs: { img: "Paint" } },
    Far: { op: "Card", inputs: { img: "Wide" } },
    Bare: { op: "Card" },
    Points: { op: "Dust", bundle: "space", knobs: { count: 4 } },
    All: { op: "Scene", inputs: { in0: "Near", in1: "Far", in2: "Bare", in3: "Points" } },
  };
  const look = { exposure: 1 };
  const { meshes, clouds, arrays, arrayOf } = await ask(nodes, "All", { look });
  expect(arrayOf(meshes[0].texture)).toEqual({ size: [2, 1], bytes: [srgb(0.5), 0, 0, 255, srgb(0.5), 0, 0, 102] });
  expect(arrayOf(meshes[1].texture).size).toEqual([1000, 2]);
  expect(meshes[2].texture).toBeUndefined();
  expect(arrayOf(clouds[0].colours).bytes).toEqual([255, 0, srgb(0.2), 255, srgb(0.5), srgb(0.5), srgb(0.2), 255]);

  const moved = { ...nodes, Near: { ...nodes.Near, knobs: { translate: [1, 0, 0] } } };
  expect((await ask(moved, "All", { look, known: arrays.map(({ key }) => key) })).arrays).toEqual([]);
});

const RIG = {
  Crane: { op: "Axis", knobs: { translate: [0, 3, 0] } },
  Eye: { op: "Camera", inputs: { parent: "Crane" }, knobs: { translate: [{ expr: "frame" }, 0, 0] } },
  Sign: { op: "Card", knobs: { translate: [{ expr: "frame" }, 0, 0], scaling: [2, 2, 2] } },
  Held: { op: "FrameHold", inputs: { in: "Sign" }, knobs: { first_frame: 7 } },
  Turned: { op: "Carry", bundle: "space", inputs: { in: "Held" }, knobs: { translate: [0, 0, 5], rotate: [0, 90, 0] } },
  Other: { op: "Card" },
  All: { op: "Scene", inputs: { in0: "Other", in1: "Turned" } },
};

test("handles follow a parent, a time op, and a stranger's op that moves the scene", async () => {
  const close = (matrix) => matrix.map((value) => expect.closeTo(value, 9));
  expect((await ask(RIG, "All", { handlesOf: "Sign" })).handleSpace).toEqual({
    node: "Sign",
    frame: 7,
    toWorld: close([0, 0, 1, 0, 0, 1, 0, 0, -1, 0, 0, 5, 0, 0, 0, 1]),
  });
  expect((await ask(RIG, "All", { handlesOf: "Eye" })).handleSpace.toWorld[7]).toBe(3);
});

test("a picture shows the cameras and axes above it, and an open node adds only what is not in view", async () => {
  const nodes = { ...RIG, Shot: { op: "Card3D", inputs: { cam: "Eye" } } };
  const { meshes, cameras, axes } = await ask(nodes, "Shot", { others: ["All", "Sign", "Gone"] });
  expect([meshes, cameras, axes].map(namesOf)).toEqual([["Other", "Sign"], ["Eye"], ["Crane"]]);
});

test("a fault is named, and leaves the other things in view", async () => {
  const nodes = {
    ...RIG,
    Lost: { op: "Read", knobs: { file: "lost.exr" } },
    Other: { op: "Card", inputs: { img: "Lost" } },
  };
  const { problems, cameras } = await ask(nodes, "All", { others: ["Eye"] });
  expect([namesOf(problems), namesOf(cameras)]).toEqual([["Lost"], ["Eye"]]);
  expect((await ask(nodes, "Eye", { others: ["All"] })).problems).toEqual([]);
});
