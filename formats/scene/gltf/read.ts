import { type GLTF, Logger, type Node, Primitive, WebIO } from "@gltf-transform/core";
import { type Geometry, matrices4 } from "bipack/sdk";
import { damaged } from "../../source.ts";
import { lastOf, once, rangeOf } from "../keys.ts";
import { requireAtMost } from "../limits.ts";
import type { Disk, FileCamera, FileMesh, FileObject, Lens, ReadOptions, SceneFile } from "../model.ts";
import { type CornerValues, triangulate } from "../polygons.ts";
import { transposed, turnByQuaternion, xyz } from "../space.ts";
import { bakedRate, type Channel, channelsOf, numbersOf } from "./animation.ts";
import { contentsOf } from "./contents.ts";

type Channels = ReadonlyMap<string, Channel>;

/** A node, with the channels that move it and its parents. */
interface Placed extends FileObject {
  readonly moving: readonly Channel[];
}

const { TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN } = Primitive.Mode;
const MOVES = ["translation", "rotation", "scale"] as const;

function place(node: GLTF.INode, index: number, name: string, parent: Placed, channels: Channels): Placed {
  const own = MOVES.map((property) => channels.get(`/nodes/${index}/${property}`));
  const rest = [node.translation ?? [0, 0, 0], node.rotation ?? [0, 0, 0, 1], node.scale ?? [1, 1, 1]];
  const matrixAt = lastOf((frame) => {
    const [translation, rotation, scale] = own.map((channel, at) => channel?.at(frame) ?? rest[at]!);
    const local = node.matrix
      ? [transposed(node.matrix)]
      : [matrices4.scale(xyz(scale!)), turnByQuaternion(rotation!), matrices4.move(xyz(translation!))];
    return matrices4.chain(...local, parent.matrixAt(frame));
  });
  const moving = own.filter((channel) => channel !== undefined);
  const { takes } = moving.find((channel) => channel.takes.length > 1) ?? {};
  const warnings = [
    ...(parent.warnings ?? []),
    ...(takes ? [`${name} has several animations, of which ${takes[0]} is played`] : []),
  ];
  return { path: `${parent.path}/${name}`, matrixAt, moving: [...parent.moving, ...moving], warnings };
}

function lensOf(camera: GLTF.ICamera, index: number, channels: Channels, frame: number): Lens {
  const stated = camera[camera.type] as Record<string, number | undefined> | undefined;
  const read = (name: string): number | undefined =>
    channels.get(`/cameras/${index}/${camera.type}/${name}`)?.at(frame)[0] ?? stated?.[name];
  const [near, far, aspect] = [read("znear"), read("zfar"), read("aspectRatio")];
  if (camera.type === "orthographic") return { near, far, parallelWidth: 2 * read("xmag")! };
  const height = 2 * Math.tan(read("yfov")! / 2);
  return { near, far, ...(aspect === undefined ? { height } : { width: height * aspect }) };
}

function geometryOf(primitive: Primitive, name: string): Geometry {
  const attribute = (semantic: string): Float32Array | undefined => {
    const accessor = primitive.getAttribute(semantic);
    return accessor ? numbersOf(accessor) : undefined;
  };
  const atPoints = (values?: Float32Array): CornerValues | undefined =>
    values && { values, indexOf: (_, __, point) => point };
  const points = attribute("POSITION") ?? new Float32Array();
  const listed = primitive.getIndices()?.getArray() ?? Uint32Array.from({ length: points.length / 3 }, (_, at) => at);
  const mode = primitive.getMode();
  const count = mode === TRIANGLES ? Math.floor(listed.length / 3) : Math.max(0, listed.length - 2);
  const cornerOf = (face: number, corner: number): number => {
    if (mode === TRIANGLE_FAN) return corner === 0 ? 0 : face + corner;
    return face + (face % 2 === 1 && corner > 0 ? 3 - corner : corner);
  };
  const corners =
    mode === TRIANGLES
      ? listed
      : Uint32Array.from({ length: count * 3 }, (_, at) => listed[cornerOf(Math.floor(at / 3), at % 3)]!);
  // glTF's v runs down.
  const uvs = atPoints(attribute("TEXCOORD_0")?.map((value, at) => (at % 2 === 1 ? 1 - value : value)));
  return triangulate(
    { points, counts: new Uint8Array(count).fill(3), corners, uvs, normals: atPoints(attribute("NORMAL")) },
    name,
  );
}

function meshesOf(node: Node, placed: Placed, shapes: Map<Primitive, () => Geometry>): FileMesh[] {
  const primitives = node.getMesh()?.listPrimitives() ?? [];
  return primitives
    .filter((primitive) => [TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN].includes(primitive.getMode()))
    .map((primitive) => {
      if (!shapes.has(primitive))
        shapes.set(
          primitive,
          once(() => geometryOf(primitive, placed.path)),
        );
      const isDeformed = node.getSkin() || primitive.listTargets().length > 0;
      const warnings = [
        ...placed.warnings!,
        ...(isDeformed ? [`${placed.path} is shown without its skin or blend shapes`] : []),
      ];
      return { ...placed, warnings, geometryAt: shapes.get(primitive)! };
    });
}

export async function readGltf(path: string, disk: Disk, options: ReadOptions): Promise<SceneFile> {
  const { json, resources } = contentsOf(path, disk);
  const reader = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  const root = (await reader.readJSON({ json: { ...json, animations: [] }, resources })).getRoot();
  const rate = options.rate ?? options.fps;
  const channels = channelsOf(json, root.listAccessors(), rate);
  const [cameras, meshes, shapes] = [[] as FileCamera[], [] as FileMesh[], new Map<Primitive, () => Geometry>()];
  const [nodes, loaded] = [json.nodes ?? [], root.listNodes()];

  function visit(index: number, parent: Placed, depth: number): void {
    requireAtMost("levels", depth);
    const node = nodes[index];
    if (!node) throw damaged("its scene has a node that is not there");
    const camera = json.cameras?.[node.camera!];
    const placed = place(node, index, node.name || camera?.name || `node${index}`, parent, channels);
    if (camera) {
      const lensAt = (frame: number): Lens => lensOf(camera, node.camera!, channels, frame);
      cameras.push({ ...placed, lensAt, range: rangeOf(placed.moving.map(({ frames }) => frames)) });
    }
    meshes.push(...meshesOf(loaded[index]!, placed, shapes));
    for (const child of node.children ?? []) visit(child, placed, depth + 1);
  }
  const children = new Set(nodes.flatMap((node) => node.children ?? []));
  const roots = json.scenes?.[json.scene ?? 0]?.nodes ?? [...nodes.keys()].filter((index) => !children.has(index));
  for (const index of new Set(roots)) visit(index, { path: "", matrixAt: () => matrices4.identity, moving: [] }, 0);
  return { cameras, meshes, unit: 1, rate: bakedRate(channels.values(), rate) };
}
