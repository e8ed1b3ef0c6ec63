import type { GLTF } from "@gltf-transform/core";
import type { CameraMoment } from "bipack/sdk";
import { nearestTo, placeOf, quaternionOf } from "../space.ts";

const FLOAT = 5126;
const POINTER = "KHR_animation_pointer";
/** glTF allows no near plane at 0. */
const NEAREST = 1e-6;

export interface CameraKey extends CameraMoment {
  readonly seconds: number;
  readonly yfov: number;
}

interface Track {
  readonly type: GLTF.AccessorType;
  readonly values: readonly number[];
}

function rotationsOf(keys: readonly CameraKey[]): number[][] {
  let last = [0, 0, 0, 1];
  return keys.map(({ matrix }) => {
    last = nearestTo(last, quaternionOf(matrix));
    return last;
  });
}

/** After its header, a .glb is the JSON and then the buffer. Each has its length and its type before it. */
function packed(json: GLTF.IGLTF, buffer: Buffer): Buffer {
  const text = JSON.stringify(json);
  const padded = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)));
  const word = (number: number): Buffer => Buffer.from(Uint32Array.of(number).buffer);
  const chunks = Buffer.concat([
    word(padded.length),
    Buffer.from("JSON"),
    padded,
    word(buffer.length),
    Buffer.from("BIN\0"),
    buffer,
  ]);
  return Buffer.concat([Buffer.from("glTF"), word(2), word(12 + chunks.length), chunks]);
}

/** One camera with a key at each frame. A zoom needs an extension, and programs without it keep the first frame's lens. */
export function writeGltf(keys: readonly CameraKey[], aspectRatio: number, isBinary: boolean): Buffer {
  const { matrix, yfov, near, far } = keys[0]!;
  const [times, rotations] = [keys.map(({ seconds }) => Math.fround(seconds)), rotationsOf(keys)];
  const zooms = keys.some((key) => key.yfov !== yfov);
  const tracks: Track[] = [
    { type: "SCALAR", values: times },
    { type: "VEC3", values: keys.flatMap((key) => placeOf(key.matrix)) },
    { type: "VEC4", values: rotations.flat() },
    ...(zooms ? [{ type: "SCALAR" as const, values: keys.map((key) => key.yfov) }] : []),
  ];
  const targets = [
    { node: 0, path: "translation" },
    { node: 0, path: "rotation" },
    { path: "pointer", extensions: { [POINTER]: { pointer: "/cameras/0/perspective/yfov" } } },
  ].slice(0, tracks.length - 1) as GLTF.IAnimationChannelTarget[];
  const buffer = Buffer.from(Float32Array.from(tracks.flatMap(({ values }) => values)).buffer);
  const sizes = tracks.map(({ values }) => 4 * values.length);
  const json: GLTF.IGLTF = {
    asset: { version: "2.0", generator: "Bipack" },
    extensionsUsed: zooms ? [POINTER] : undefined,
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ name: "Camera", camera: 0, translation: [...placeOf(matrix)], rotation: rotations[0] }],
    cameras: [
      {
        name: "Camera",
        type: "perspective",
        perspective: { aspectRatio, yfov, znear: Math.max(near, NEAREST), zfar: far },
      },
    ],
    animations: [
      {
        name: "Camera",
        channels: targets.map((target, sampler) => ({ target, sampler })),
        samplers: targets.map((_, at) => ({ input: 0, output: at + 1, interpolation: "LINEAR" })),
      },
    ],
    accessors: tracks.map(({ type }, bufferView) => ({
      ...{ bufferView, type, componentType: FLOAT, count: keys.length },
      ...(bufferView === 0 && { min: [times[0]!], max: [times.at(-1)!] }),
    })),
    bufferViews: sizes.map((byteLength, at) => ({
      buffer: 0,
      byteLength,
      byteOffset: sizes.slice(0, at).reduce((sum, size) => sum + size, 0),
    })),
    buffers: [
      {
        byteLength: buffer.length,
        uri: isBinary ? undefined : `data:application/octet-stream;base64,${buffer.toString("base64")}`,
      },
    ],
  };
  return isBinary ? packed(json, buffer) : Buffer.from(`${JSON.stringify(json, null, 2)}\n`);
}
