// What the engine has last said of the viewed scene. Its arrays are with the rasteriser.
import { create } from "zustand";
import type { XYZ } from "../../../sdk/knobs.ts";
import type { SpaceReply, SpaceRequest } from "../../../server/space-protocol.ts";
import { reportError } from "../../ui/toast.ts";
import { type Bounds, boundsOfCloud, boundsOfMesh, cornersOf } from "./bounds.ts";
import { handlePlaces } from "./handles/open-placement.ts";
import { askRasteriser } from "./raster/client.ts";
import type { GivenArray } from "./raster/drawing.ts";
import { STOCK_ARRAYS } from "./surfaces.ts";
import { columnOf } from "./vectors.ts";

export type Question = Omit<SpaceRequest, "known">;

export interface World extends Omit<SpaceReply, "arrays" | "bytes"> {
  readonly question?: Question;
  /** By the key of some positions. */
  readonly bounds: ReadonlyMap<string, Bounds>;
  /** By node, where a camera is at each frame. */
  readonly paths: ReadonlyMap<string, readonly XYZ[]>;
}

export const NOTHING = { meshes: [], clouds: [], cameras: [], axes: [], problems: [] };

export const useWorld = create<World>(() => ({ ...NOTHING, bounds: new Map(), paths: new Map() }));

/** The keys of the arrays that it uses. */
export function keysIn({ meshes, clouds, picture }: Pick<World, "meshes" | "clouds" | "picture">): string[] {
  const keys = [
    ...meshes.flatMap(({ positions, uvs, normals, triangles, texture }) => [
      positions,
      uvs,
      normals,
      triangles,
      texture,
    ]),
    ...clouds.flatMap(({ positions, colours }) => [positions, colours]),
    picture,
  ];
  return [...new Set(keys)].filter((key) => key !== undefined);
}

export function acceptReply(question: Question, { arrays, bytes, ...things }: SpaceReply): void {
  const added = new Map<string, GivenArray>();
  let start = 0;
  for (const { key, size, byteLength } of arrays) {
    added.set(key, { key, size, bytes: bytes.subarray(start, start + byteLength) });
    start += byteLength;
  }
  const before = useWorld.getState();
  const bounds = new Map<string, Bounds>();
  function measure(key: string, find: (positions: Float32Array) => Bounds): void {
    const floats = ({ bytes: given }: GivenArray) => new Float32Array(given.buffer, given.byteOffset, given.length / 4);
    bounds.set(key, bounds.get(key) ?? before.bounds.get(key) ?? find(floats(added.get(key)!)));
  }
  for (const { positions } of things.meshes) measure(positions, boundsOfMesh);
  for (const { positions } of things.clouds) measure(positions, boundsOfCloud);

  askRasteriser("hold", [keysIn(things), [...added.values(), ...STOCK_ARRAYS]], [bytes.buffer]).catch(reportError);
  useWorld.setState({ ...things, question, bounds, paths: before.paths }, true);
}

/** Points that enclose the things of the nodes that are wanted. */
export function extentOf(world: World, isWanted: (node: string) => boolean = () => true): XYZ[] {
  const wanted = <T extends { readonly node: string }>(things: readonly T[]): T[] =>
    things.filter(({ node }) => isWanted(node));
  const things = [...world.meshes, ...world.clouds, ...world.cameras, ...world.axes];
  // Some nodes have nothing in view but their handles.
  const bare = wanted(world.handleSpace ? [world.handleSpace] : []).filter(
    ({ node }) => !things.some((thing) => thing.node === node),
  );
  return [
    ...bare.flatMap(handlePlaces),
    ...wanted([...world.meshes, ...world.clouds]).flatMap(({ positions, matrix }) =>
      cornersOf(world.bounds.get(positions)!, matrix),
    ),
    ...wanted([...world.cameras, ...world.axes]).map(({ matrix }) => columnOf(matrix, 3)),
    ...wanted(world.cameras).flatMap(({ node }) => world.paths.get(node) ?? []),
  ];
}
