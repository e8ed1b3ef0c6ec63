// Says how the rasteriser is to paint each mesh.
import type { XY } from "../../../sdk/knobs.ts";
import { cameras } from "../../../sdk/space/cameras.ts";
import { type Matrix4, matrices4 } from "../../../sdk/space/matrix4.ts";
import type { SpaceMesh } from "../../../server/space-protocol.ts";
import type { GivenArray, Surface } from "./raster/drawing.ts";
import type { Sight } from "./sight.ts";
import { columnOf, isMirror, matrixOf, minus, unit, ZERO } from "./vectors.ts";

const bytesOf = ({ buffer }: Float32Array | Uint32Array): Uint8Array => new Uint8Array(buffer);
const grey = (level: number): number[] => [level, level, level, 255];

/** What the view needs besides the engine's arrays. `shading` is bright at both ends, for a surface that faces the eye. */
export const STOCK_ARRAYS: readonly GivenArray[] = [
  { key: "square", bytes: bytesOf(Float32Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0)) },
  { key: "square's triangles", bytes: bytesOf(Uint32Array.of(0, 1, 2, 0, 2, 3)) },
  { key: "shading", bytes: Uint8Array.from([170, 135, 100, 65, 100, 135, 170].flatMap(grey)), size: [7, 1] },
];

/** Keeps x and y, and makes q 1. */
const AS_THEY_ARE: Matrix4 = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0];
const FACINGS = { both: 0, front: 1, back: -1 } as const;

type Paint = Pick<Surface, "texture" | "source" | "toTexture" | "reach">;

/** For a mesh with no image, as if lit from the eye. */
function shaded({ matrix, normals }: SpaceMesh, sight: Sight): Paint {
  const toMesh = matrices4.invert(matrix) ?? matrices4.identity;
  const [x, y, z] = unit(columnOf(matrices4.chain(sight.camera.matrix, toMesh), 2));
  const toTexture = [x / 2, y / 2, z / 2, 0.5, 0, 0, 0, 0.5, ...AS_THEY_ARE.slice(8)];
  return { texture: "shading", source: [normals, 3], toTexture };
}

function paintOf(mesh: SpaceMesh, sight: Sight): Paint {
  const { texture, projection, matrix } = mesh;
  if (texture === undefined) return shaded(mesh, sight);
  if (!projection) return { texture, source: [mesh.uvs, 2], toTexture: AS_THEY_ARE };
  const { camera, format, crop, project_on } = projection;
  const fromPixels = [1 / format.width, 0, 0, 0, 0, 1 / format.height, 0, 0, ...AS_THEY_ARE.slice(8)];
  const toTexture = matrices4.chain(matrix, cameras.toPixels(camera, format), fromPixels);
  // A mirror reverses the order of a triangle's corners, and leaves its front where it was.
  const facing = FACINGS[project_on] * (isMirror(matrices4.chain(matrix, camera.matrix)) ? -1 : 1);
  return { texture, source: [mesh.positions, 3], toTexture, reach: { crop, facing } };
}

export function surfaceOf(mesh: SpaceMesh, sight: Sight, order: Pick<Surface, "depth" | "lift">): Surface {
  const { node, matrix, positions, triangles } = mesh;
  return { kind: "surface", node, matrix, positions, triangles, ...order, ...paintOf(mesh, sight) };
}

/** A picture that fills the gate of the camera that is looked through. */
export function backdropOf(texture: string, { camera, gate, near }: Sight): Surface {
  const depth = near + 1;
  const at = (pixel: XY) => cameras.unproject(camera, gate.format, [...pixel, depth]);
  const corner = at([0, 0]);
  const matrix = matrixOf(
    minus(at([gate.format.width, 0]), corner),
    minus(at([0, gate.format.height]), corner),
    ZERO,
    corner,
  );
  const paint: Paint = { texture, source: ["square", 3], toTexture: AS_THEY_ARE };
  return { kind: "surface", matrix, positions: "square", triangles: "square's triangles", depth, lift: 0, ...paint };
}
