import type { Geometry } from "bipack/sdk";
import { damaged } from "../../source.ts";
import { type CornerValues, triangulate } from "../polygons.ts";
import { arrayIn, childOf, type FbxRecord, textIn } from "./records.ts";

const MAPPINGS: Readonly<Record<string, CornerValues["indexOf"]>> = {
  ByPolygonVertex: (corner) => corner,
  ByPolygon: (_, face) => face,
  ByVertice: (_, __, point) => point,
  ByVertex: (_, __, point) => point,
  AllSame: () => 0,
};

function valuesOf(layer: FbxRecord | undefined, name: string): CornerValues | undefined {
  const [values, mapping] = [arrayIn(layer, name), textIn(layer, "MappingInformationType")];
  if (!values?.length) return undefined;
  if (!Object.hasOwn(MAPPINGS, mapping)) throw damaged(`${name} is laid out in no known way`);
  const place = MAPPINGS[mapping]!;
  const indices = textIn(layer, "ReferenceInformationType") === "Direct" ? undefined : arrayIn(layer, `${name}Index`);
  return { values, indexOf: indices ? (corner, face, point) => indices[place(corner, face, point)!] : place };
}

export function geometryOf(geometry: FbxRecord, name: string): Geometry {
  const listed = Int32Array.from(arrayIn(geometry, "PolygonVertexIndex") ?? []);
  // The last corner of each face has its bits inverted.
  const counts: number[] = [];
  let start = 0;
  for (const [corner, point] of listed.entries()) {
    if (point >= 0) continue;
    counts.push(corner + 1 - start);
    start = corner + 1;
  }
  const polygons = {
    points: arrayIn(geometry, "Vertices") ?? [],
    counts,
    corners: listed.map((point) => (point < 0 ? ~point : point)),
    uvs: valuesOf(childOf(geometry, "LayerElementUV"), "UV"),
    normals: valuesOf(childOf(geometry, "LayerElementNormal"), "Normals"),
  };
  return triangulate(polygons, name);
}
