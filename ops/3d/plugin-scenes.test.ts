import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { makeBundle } from "../../testing/plugins.ts";
import { rendering } from "../../testing/scenes.ts";

const folder = temporaryFolders()();
const pluginFolders = [];
const { picture } = useEngine({ threads: 1, pluginFolders });

const OPS = `
import { Camera, matrices4, Scene, scenes } from "bipack/sdk";
const ops = [
  defineOp({ name: "Triangle", doc: "", inputs: { img: port.image() }, knobs: { tip: knob.xyz(0), spoilt: knob.boolean(false) },
    derive: { type: Scene, at({ node, knobs, inputs }) {
      const positions = [-0.5, -0.25, 0, 0.5, -0.25, 0, ...knobs.tip, NaN, 0, 0, Infinity, 1e38, -1e38];
      const triangles = [0, 1, 2, ...(knobs.spoilt ? [0, 1, 3, 1, 2, 4, 2, 2, 2] : [])];
      const geometry = scenes.geometry({ positions, triangles });
      return { meshes: [scenes.mesh({ node, geometry, matrix: matrices4.identity, image: inputs.img })], clouds: [] };
    } } }),
  defineOp({ name: "Solved", doc: "", knobs: { camera: knob.data(Camera) }, execute: async () => ({}) }),
];
`;
beforeAll(async () => pluginFolders.push(await makeBundle(join(folder, "space"), "space", "ops", OPS)));

const triangle = (knobs) => ({ op: "Triangle", bundle: "space", inputs: { img: "Grey" }, knobs });
const show = (nodes, options) =>
  picture(
    rendering({ Grey: { op: "Constant", knobs: { color: 0.5 } }, ...nodes }, ["Thing"], { vectors: true }),
    "Render",
    { box: [0, 0, 64, 48], ...options },
  );

test("a plugin's mesh renders, and its vectors follow its vertices", async () => {
  const { at } = await show({ Thing: triangle({ tip: [{ expr: "(frame - 1) / 16" }, 0.25, 0] }) });
  // The tip moves 4 pixels, and this row is 16.5 of the 32 pixels up to it.
  expect(at(32, 24)).toMatchObject({
    A: 0.5,
    "forward.u": expect.closeTo((4 * 16.5) / 32, 5),
    "forward.v": expect.closeTo(0, 5),
  });
});

test("triangles that are flat or not finite are left out", async () => {
  const [sound, spoilt] = await Promise.all(
    [false, true].map((spoilt) => show({ Thing: triangle({ tip: [0, 0.25, 0], spoilt }) })),
  );
  expect(spoilt.planes).toEqual(sound.planes);
});

test("a stored camera is blended between its frames, and held beyond them with a warning", async () => {
  const lens = {
    focal: 50,
    haperture: 25,
    near: 0.1,
    far: 9,
    win_translate: [0, 0],
    win_scale: [1, 1],
    projection: "perspective",
  };
  const frames = [1, 2].map((frame) => ({
    frame,
    matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 2 * frame, 0, 0, 0, 1],
    ...lens,
  }));
  const Eye = {
    op: "Solved",
    bundle: "space",
    knobs: { camera: { type: "bipack.Camera", version: 1, value: { frames } } },
  };
  const depthAt = async (frame) => {
    const warnings = [];
    const onEvent = (event) => event.event === "warning" && warnings.push(event.message);
    return [
      (await show({ Eye, Thing: triangle({ tip: [0, 0.25, 0] }) }, { frame, onEvent })).at(32, 24).Z,
      ...warnings,
    ];
  };
  expect(await depthAt(1.25)).toEqual([2.5]);
  expect(await depthAt(5)).toEqual([4, "Eye has a camera only for frames 1 to 2, and is held beyond them"]);
});
