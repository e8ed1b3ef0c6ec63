import { type Matrix4, type Mesh, matrices4 } from "bipack/sdk";
import type { Pass } from "./passes.ts";
import { mappingOf, type View } from "./view.ts";

/** A scene and a camera at one time. */
export interface Moment {
  readonly meshes: readonly Mesh[];
  readonly view: View;
}

const partsOf = (layer: string, parts: string): string[] => [...parts].map((part) => `${layer}.${part}`);

/** Finds each of `meshes` among those of another time: by its node, and its place among that node's meshes. */
export function counterparts(meshes: readonly Mesh[], others: readonly Mesh[]): (Mesh | undefined)[] {
  const byNode = new Map<string, Mesh[]>(others.map(({ node }) => [node, []]));
  for (const other of others.toReversed()) byNode.get(other.node)!.push(other);
  return meshes.map(({ node }) => byNode.get(node)?.pop());
}

export const positionPass = ({ meshes }: Moment): Pass => ({
  reading: "point",
  channels: partsOf("P", "XYZ"),
  matrices: meshes.map(({ matrix }) => matrix),
});

/** Normals go by the inverse, transposed, which keeps them square to a stretched surface. */
function forNormals(matrix: Matrix4): Matrix4 {
  const inverse = matrices4.invert(matrix) ?? matrix;
  return inverse.map((_, at) => ((at & 3) === 3 ? 0 : inverse[(at & 3) * 4 + (at >> 2)]!));
}

export const normalPass = ({ meshes }: Moment): Pass => ({
  reading: "direction",
  channels: partsOf("N", "XYZ"),
  matrices: meshes.map(({ matrix }) => forNormals(matrix)),
});

/** The way to where each point is at another time. A mesh that is not there then is taken to stand still. */
export function vectorPass(layer: string, now: Moment, then: Moment): Pass {
  const others = counterparts(now.meshes, then.meshes);
  const moved = now.meshes.map((mesh, index) => {
    const other = others[index] ?? mesh;
    const { geometry } = other.geometry.positions.length === mesh.geometry.positions.length ? other : mesh;
    return { start: mappingOf(mesh, now.view), geometry, screen: mappingOf(other, then.view) };
  });
  return { reading: "vector", channels: partsOf(layer, "uv"), moved };
}
