import type { Geometry } from "bipack/sdk";
import { lastOf } from "../keys.ts";
import type { Lens } from "../model.ts";
import { type CornerValues, triangulate } from "../polygons.ts";
import type { Prim } from "./prim.ts";

/** The defaults are USD's own. It measures a lens in tenths of a unit, which everyone takes for millimetres. */
export function lensOf(prim: Prim, frame: number): Lens {
  const read = (name: string, fallback: number): number => prim.get<number>(name, frame) ?? fallback;
  const [focal, haperture] = [read("focalLength", 50), read("horizontalAperture", 20.955)];
  const [near, far] = prim.get<number[]>("clippingRange", frame) ?? [1, 1e6];
  const shiftOf = (name: string): number => (2 * read(name, 0)) / haperture;
  const shift = [shiftOf("horizontalApertureOffset"), shiftOf("verticalApertureOffset")] as const;
  if (prim.get("projection", frame) === "orthographic") return { parallelWidth: haperture / 10, shift, near, far };
  return { focal, haperture, shift, near, far };
}

const PLACES: Readonly<Record<string, CornerValues["indexOf"]>> = {
  faceVarying: (corner) => corner,
  uniform: (_, face) => face,
  constant: () => 0,
};
const atPoints: CornerValues["indexOf"] = (_, __, point) => point;

function valuesOf(prim: Prim, name: string | undefined, frame: number): CornerValues | undefined {
  const values = name === undefined ? undefined : prim.get<number[]>(name, frame);
  if (!values?.length) return undefined;
  const place = PLACES[prim.attribute(name!).interpolation ?? (name === "normals" ? "vertex" : "constant")] ?? atPoints;
  const indices = prim.get<number[]>(`${name}:indices`, frame);
  return { values, indexOf: indices?.length ? (corner, face, point) => indices[place(corner, face, point)!] : place };
}

/** Gives a mesh's shape at a frame. It is not subdivided. */
export function shapeOf(prim: Prim): (frame: number) => Geometry {
  const types = prim.attributeTypes;
  const uvs =
    ["primvars:st", "primvars:uv", "primvars:st0"].find((name) => types.has(name)) ??
    [...types].find(([, type]) => type === "texCoord2f[]")?.[0];
  const normals = ["primvars:normals", "normals"].find((name) => types.has(name));
  const shapeAt = lastOf((frame) => {
    const list = (name: string): number[] => prim.get<number[]>(name, frame) ?? [];
    const polygons = {
      points: list("points"),
      counts: list("faceVertexCounts"),
      corners: list("faceVertexIndices"),
      uvs: valuesOf(prim, uvs, frame),
      normals: valuesOf(prim, normals, frame),
      isClockwise: prim.get("orientation", frame) === "leftHanded",
    };
    return triangulate(polygons, prim.path);
  });
  const changes = (name?: string): boolean => name !== undefined && prim.attribute(name).frames.length > 1;
  return (frame) => shapeAt(["points", "faceVertexIndices", uvs, normals].some(changes) ? frame : 0);
}
