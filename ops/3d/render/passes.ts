// The data that a render can add to its picture. Each is known at the vertices, and interpolated between them.
import type { Geometry, Matrix4 } from "bipack/sdk";
import { READING } from "./layout.ts";
import { type Drawn, type Mapping, writePoint, writeVertex } from "./shot.ts";

/** A mesh at another time. It has the same vertices, which may have moved. */
export interface Moved {
  /** To the screen at the shot's own time. Both mappings are in full-size pixels, even in a preview. */
  readonly start: Mapping;
  readonly geometry: Geometry;
  readonly screen: Mapping;
}

/** Each holds what it needs for every mesh of the shot. */
export type Pass = { readonly channels: readonly string[] } & (
  | { readonly reading: "depth" }
  | { readonly reading: "point" | "direction"; readonly matrices: readonly Matrix4[] }
  | { readonly reading: "vector"; readonly moved: readonly Moved[] }
);

export const readingOf = (pass: Pass): number => READING[pass.reading];

/** Writes the values at the three corners of a triangle, as `simd/interpolate.ts` takes them. */
export function writeValues(
  target: Float64Array,
  at: number,
  pass: Pass,
  drawn: Drawn,
  mesh: number,
  triangle: number,
): void {
  const { geometry, screen } = drawn;
  for (let corner = 0; corner < 3; corner++, at += 8) {
    const vertex = geometry.triangles[3 * triangle + corner]!;
    if (pass.reading === "point") writePoint(target, at, pass.matrices[mesh]!, geometry.positions, vertex);
    else if (pass.reading === "direction") writePoint(target, at, pass.matrices[mesh]!, geometry.normals, vertex);
    else if (pass.reading === "vector") {
      const moved = pass.moved[mesh]!;
      writeVertex(target, at, moved.start, geometry, vertex);
      writeVertex(target, at + 4, moved.screen, moved.geometry, vertex);
    } else writeVertex(target, at, screen, geometry, vertex);
  }
}
