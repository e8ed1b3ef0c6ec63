import { expect, test } from "vitest";
import { near } from "../../../testing/files.ts";
import { placeAndAim, useSceneFiles } from "../../../testing/scene-files.ts";

const { save, cameraAt, trianglesAt } = useSceneFiles();

const ARRAYS = [
  ["SCALAR", 2, [0, 2]],
  ["VEC4", 2, [0, 0, 0, 1, 0, 1, 0, 0]],
  // For each key: the slope into it, its value, and the slope out of it.
  ["VEC3", 6, [0, 0, 0, 0, 0, 0, 0, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]],
  ["VEC3", 3, [0, 0, 0, 1, 0, 0, 0, 1, 0]],
  ["VEC2", 3, [0, 0, 1, 0, 0, 0.25]],
];
const BUFFER = Buffer.from(Float32Array.from(ARRAYS.flatMap(([, , values]) => values)).buffer);

function shot(changes = {}) {
  const startOf = (at) => 4 * ARRAYS.slice(0, at).flatMap(([, , values]) => values).length;
  const json = {
    asset: { version: "2.0" },
    nodes: [
      { name: "rig", children: [1, 2], scale: [2, 2, 2] },
      { name: "eye", camera: 0, translation: [0, 0, 3] },
      { mesh: 0 },
    ],
    cameras: [{ type: "perspective", perspective: { yfov: Math.PI / 2, aspectRatio: 2, znear: 0.5 } }],
    meshes: [{ primitives: [{ attributes: { POSITION: 3, TEXCOORD_0: 4 }, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
    textures: [{ source: 0 }],
    images: [{ uri: "absent.png" }],
    animations: [
      {
        channels: ["rotation", "translation"].map((path, sampler) => ({ sampler, target: { node: 0, path } })),
        samplers: [
          { input: 0, output: 1 },
          { input: 0, output: 2, interpolation: "CUBICSPLINE" },
        ],
      },
    ],
    accessors: ARRAYS.map(([type, count], at) => ({
      bufferView: 0,
      byteOffset: startOf(at),
      componentType: 5126,
      type,
      count,
    })),
    bufferViews: [{ buffer: 0, byteLength: BUFFER.length }],
    buffers: [{ uri: "the%20data.bin", byteLength: BUFFER.length }],
  };
  return { "shot.gltf": JSON.stringify({ ...json, ...changes }), "the data.bin": BUFFER };
}

test("a camera follows its parent, in seconds of the comp, without the parent's scale", async () => {
  const camera = await cameraAt({ file: save(shot()), haperture: 40 }, 25, { fps: 25 });
  expect([...placeAndAim(camera), camera.focal, camera.near, camera.far]).toEqual(
    near([6, 1, 0, -1, 0, 0, 10, 0.5, 10000]),
  );
});

test("a mesh's v runs up", async () => {
  expect(await trianglesAt({ file: save(shot()) }, 0)).toEqual([
    [
      [0, 0, 0, 0, 1],
      [2, 0, 0, 1, 1],
      [0, 2, 0, 0, 0.75],
    ],
  ]);
});

test("an orthographic camera sees twice its xmag", async () => {
  const cameras = [{ type: "orthographic", orthographic: { xmag: 3, ymag: 2, znear: 0, zfar: 9 } }];
  const { projection, haperture, focal } = await cameraAt({ file: save(shot({ cameras })) });
  expect([projection, haperture / focal]).toEqual(["orthographic", 6]);
});

test.each([
  [{ "shot.gltf": shot()["shot.gltf"].slice(0, 100) }, "the file is cut off"],
  [{ ...shot(), "the data.bin": BUFFER.subarray(0, 50) }, /the data\.bin, which is cut off/],
  [{ "shot.gltf": shot()["shot.gltf"] }, /the data\.bin: there is no such file/],
  [shot({ bufferViews: [{ buffer: 0, byteLength: 8 }] }), "an accessor lies outside its view"],
  [shot({ cameras: [{ type: "perspective", perspective: {} }] }), "lens makes no sense"],
  [shot({ nodes: [{ camera: 7 }] }), "a part that is not there"],
  [shot({ extensionsRequired: ["KHR_draco_mesh_compression"] }), "it needs the extension KHR_draco_mesh_compression"],
])("a faulty file is refused by name: %#", async (files, reason) => {
  const file = save(files);
  const { message } = await cameraAt({ file }).catch((error) => error);
  expect([message, message]).toEqual([expect.stringContaining(file), expect.stringMatching(reason)]);
});
