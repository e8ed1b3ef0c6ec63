import { cameras, matrices4 } from "bipack/sdk";
import { expect, test } from "vitest";
import { near } from "../../testing/files.ts";
import { useSceneFiles } from "../../testing/scene-files.ts";
import { cameraFile } from "./write-camera.ts";

const { save, cameraAt } = useSceneFiles();

const options = { format: { width: 100, height: 80, pixelAspect: 2 }, fps: 25, log: { warn() {} } };
/** It zooms as it pans through south and tilts past the vertical. */
const frames = [0, 1, 2, 3].map((step) => ({
  ...cameras.standard,
  frame: 1001 + step,
  focal: 20 + step,
  matrix: matrices4.compose({ translate: [step, 2, -3], rotate: [70 + 15 * step, 160 + 15 * step, 5] }),
}));

test.each(["move.chan", "move.gltf", "move.glb"])("a Camera follows the %s that was written", async (name) => {
  const file = save({ [name]: cameraFile(name, { frames }, options) });
  for (const { frame, matrix, focal } of frames) {
    const read = await cameraAt({ file }, frame, { format: [100, 80, 2], fps: 25 });
    expect([...read.matrix, read.focal]).toEqual(near([...matrix, focal], 4));
  }
});

test("a .chan's angles never jump, and its field of view is vertical", () => {
  const last = String(cameraFile("move.chan", { frames }, options))
    .trim()
    .split("\n")[3]
    .split("\t")
    .map(Number);
  expect(last).toEqual(near([1004, 3, 2, -3, 115, 205, 5, (360 / Math.PI) * Math.atan((24.576 * 0.4) / 46)]));
});

test("what a file cannot hold is told of", () => {
  const warnings = [];
  cameraFile(
    "a.glb",
    { frames: [{ ...frames[0], win_translate: [0.1, 0] }] },
    { ...options, log: { warn: (text) => warnings.push(text) } },
  );
  expect(warnings).toEqual([expect.stringContaining("win_translate")]);
  expect(() => cameraFile("a.glb", { frames: [{ ...frames[0], frame: -1 }] }, options)).toThrow(
    "a.glb: glTF cannot hold frames before 0",
  );
  expect(() => cameraFile("a.fbx", { frames }, options)).toThrow("a.fbx: a camera is written as .chan");
});
