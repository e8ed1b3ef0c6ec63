import { OpError } from "../errors.ts";
import { immutable } from "../immutable.ts";
import type { Geometry } from "../types/scene.ts";

type Numbers = ArrayLike<number>;

function shared<T extends Float32Array | Uint32Array>(Kind: new (memory: SharedArrayBuffer) => T, from: Numbers): T {
  const array = new Kind(new SharedArrayBuffer(from.length * 4));
  array.set(from);
  return array;
}

/** At each vertex, the sum of its triangles' normals, each as long as the triangle is large. */
function smoothNormals(positions: Numbers, triangles: Numbers): Float64Array {
  const sums = new Float64Array(positions.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [triangles[at]! * 3, triangles[at + 1]! * 3, triangles[at + 2]! * 3];
    for (let axis = 0; axis < 3; axis++) {
      const [p, q] = [(axis + 1) % 3, (axis + 2) % 3];
      const part =
        (positions[b + p]! - positions[a + p]!) * (positions[c + q]! - positions[a + q]!) -
        (positions[b + q]! - positions[a + q]!) * (positions[c + p]! - positions[a + p]!);
      sums[a + axis]! += part;
      sums[b + axis]! += part;
      sums[c + axis]! += part;
    }
  }
  for (let at = 0; at < sums.length; at += 3) {
    const length = Math.sqrt(sums[at]! ** 2 + sums[at + 1]! ** 2 + sums[at + 2]! ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) sums[at + axis]! /= length;
  }
  return sums;
}

/**
 * Checks the arrays, and copies them to memory that all threads share. Without `uvs` they are 0, and without `normals`
 * they are worked out. Keep the result from frame to frame, and it is hashed only once.
 */
export function geometry(given: {
  positions: Numbers;
  triangles: Numbers;
  uvs?: Numbers;
  normals?: Numbers;
}): Geometry {
  const { positions, triangles, uvs, normals } = given;
  const count = positions.length / 3;
  if (!Number.isInteger(count) || triangles.length % 3 !== 0)
    throw new OpError("a mesh needs three numbers for each vertex, and three vertices for each triangle");
  if ((uvs && uvs.length !== count * 2) || (normals && normals.length !== count * 3))
    throw new OpError(`a mesh of ${count} vertices needs as many texture coordinates and normals`);
  for (let at = 0; at < triangles.length; at++) {
    const vertex = triangles[at]!;
    if (!(vertex >= 0 && vertex < count)) throw new OpError(`a triangle uses vertex ${vertex}, but there are ${count}`);
  }
  return immutable({
    positions: shared(Float32Array<SharedArrayBuffer>, positions),
    uvs: shared(Float32Array<SharedArrayBuffer>, uvs ?? new Float32Array(count * 2)),
    normals: shared(Float32Array<SharedArrayBuffer>, normals ?? smoothNormals(positions, triangles)),
    triangles: shared(Uint32Array<SharedArrayBuffer>, triangles),
  });
}
