import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { near } from "../../testing/files.ts";
import { corpus, lacks } from "../../testing/outside.ts";
import { useSceneFiles } from "../../testing/scene-files.ts";

const { open, save, cameraAt, trianglesAt } = useSceneFiles();
const geo = (name) => corpus("geo", name);

describe.skipIf(lacks("corpus"))("other programs' scene files", () => {
  const lens = { haperture: 36, vaperture: 24, rot_order: "XYZ" };
  const settings = { first: 1, last: 24, format: [640, 360] };
  const moveIn = async (name) =>
    (
      await (
        await open({ Eye: { op: "Camera", knobs: { file: geo(name), ...lens } } }, { settings })
      ).data("Eye", "bipack.Camera")
    ).frames;

  test.each(["camera.glb", "camera.fbx"])("%s is the 35 mm camera of camera.chan at every frame", async (name) => {
    const [chan, other] = [await moveIn("camera.chan"), await moveIn(name)];
    expect(other).toHaveLength(24);
    for (const [at, { matrix, focal, haperture }] of chan.entries()) {
      expect(other[at].matrix).toEqual(near(matrix, 5));
      expect([focal, haperture, other[at].focal, other[at].haperture]).toEqual(near([35, 36, 35, 36], 4));
    }
  });

  // Blender 3.4's world_to_camera_view gave these, for the corner 1, -1, 1 of its cube.
  test.each([
    ["camera.chan", 1, [333.851, 192.551]],
    ["camera.glb", 12, [353.31, 194.6]],
    ["camera.fbx", 24, [385.666, 230.746]],
  ])("through %s, the cube's corner at frame %d lies where Blender has it", async (name, frame, pixel) => {
    const nodes = {
      Eye: { op: "Camera", knobs: { file: geo(name), ...lens } },
      Corner: { op: "Reconcile3D", inputs: { cam: "Eye" }, knobs: { point: [1, 1, 1] } },
    };
    const { tracks } = await (await open(nodes, { settings })).data("Corner", "bipack.Tracks");
    expect(tracks[0].points[frame - 1].at).toEqual(near(pixel, 2));
  });

  // OpenUSD 25.11 gave these, by UsdGeom.Camera.GetCamera.
  test.each([
    [1, [0.99999, -0.00085, 0.00316, 0.08519, 0.0, 0.96602, 0.25847, 6.96517, -0.00327, -0.25847, 0.96601, 26.03208]],
    [
      200.5,
      [0.79236, -0.11455, 0.59921, 9.9212, 0.0, 0.98221, 0.18777, 3.10904, -0.61006, -0.14878, 0.77826, 12.88592],
    ],
    [470, [0.03272, -0.09073, 0.99534, 2.50908, 0.0, 0.99587, 0.09078, 0.22883, -0.99946, -0.00297, 0.03258, 0.08214]],
  ])("the USD camera follows its parents at frame %d", async (frame, rows) => {
    const { matrix, focal, haperture } = await cameraAt({ file: geo("teapotScene_camera.usda") }, frame);
    expect([...matrix.slice(0, 12), focal, haperture]).toEqual(near([...rows, 32, 20.955], 4));
  });

  test.each([
    ["Cameras.gltf", 2],
    ["box.fbx", 12],
    ["spider.obj", 1368],
    ["generalTestMesh.usd", 388],
  ])("%s has %d triangles", async (name, count) => {
    expect(await trianglesAt({ file: geo(name) })).toHaveLength(count);
  });

  test.each(["camera.fbx", "camera.glb"])("the cube of %s is two metres wide", async (name) => {
    const sides = (await trianglesAt({ file: geo(name) })).flat().flatMap((corner) => corner.slice(0, 3).map(Math.abs));
    expect(sides).toEqual(near(Array(108).fill(1)));
  });

  test.each([
    "camera.chan",
    "camera.glb",
    "camera.fbx",
    "teapotScene_camera.usda",
    "spider.obj",
    "generalTestMesh.usd",
  ])("%s is refused by name when it is cut off", async (name) => {
    const bytes = readFileSync(geo(name));
    for (const share of [0.01, 0.31, 0.63, 0.95]) {
      const file = save({ [name]: bytes.subarray(0, share * bytes.length) });
      await expect(/^(camera|teapot)/.test(name) ? cameraAt({ file }) : trianglesAt({ file })).rejects.toThrow(file);
    }
  });

  test("Alembic is refused by name, whatever the file is called", async () => {
    const file = save({ "cube.usd": readFileSync(geo("animatedCube.abc")) });
    await expect(trianglesAt({ file })).rejects.toThrow(`${file}: it is Alembic, which cannot be read`);
  });
});
