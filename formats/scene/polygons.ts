import { type Geometry, scenes } from "bipack/sdk";
import { Earcut } from "three/src/extras/Earcut.js";
import { damaged } from "../source.ts";
import { requireAtMost } from "./limits.ts";

/** Values for the corners of faces. `indexOf` gives a corner's place among them, or −1 if it has none. */
export interface CornerValues {
  readonly values: ArrayLike<number>;
  indexOf(corner: number, face: number, point: number): number | undefined;
}

export interface Polygons {
  readonly points: ArrayLike<number>;
  /** How many corners each face has. */
  readonly counts: ArrayLike<number>;
  /** The point at each corner, face after face. */
  readonly corners: ArrayLike<number>;
  readonly uvs?: CornerValues;
  readonly normals?: CornerValues;
  /** Whether corners go clockwise when a face is seen from its front. */
  readonly isClockwise?: boolean;
}

/** A vertex is 3 numbers of position, 2 of uv and 3 of normal. */
const [UV, NORMAL, VERTEX_SIZE] = [3, 5, 8];

/** Corners that agree in all their values share a vertex. */
class Vertices {
  readonly values: Float32Array;
  count = 0;
  /** By point, its last vertex. */
  private readonly last: Int32Array;

  constructor(
    private readonly polygons: Polygons,
    private readonly name: string,
  ) {
    this.values = new Float32Array(polygons.corners.length * VERTEX_SIZE);
    this.last = new Int32Array(Math.floor(polygons.points.length / 3)).fill(-1);
  }

  of(corner: number, face: number): number {
    const { points, corners, uvs, normals } = this.polygons;
    const [point, start] = [corners[corner]!, this.count * VERTEX_SIZE];
    if (point < 0) throw damaged(`a face of ${this.name} has a point that is not there`);
    this.values.fill(0, start, start + VERTEX_SIZE);
    this.copy(points, point, 3, start, "point");
    if (uvs) this.copy(uvs.values, uvs.indexOf(corner, face, point), 2, start + UV, "uv");
    if (normals) this.copy(normals.values, normals.indexOf(corner, face, point), 3, start + NORMAL, "normal");
    const known = this.last[point]!;
    let part = UV;
    while (part < VERTEX_SIZE && this.values[known * VERTEX_SIZE + part] === this.values[start + part]) part++;
    if (part < VERTEX_SIZE) this.last[point] = this.count++;
    return this.last[point]!;
  }

  column(start: number, width: number): Float32Array {
    const column = new Float32Array(this.count * width);
    for (let at = 0; at < column.length; at++)
      column[at] = this.values[Math.floor(at / width) * VERTEX_SIZE + start + (at % width)]!;
    return column;
  }

  private copy(from: ArrayLike<number>, index: number | undefined, width: number, to: number, what: string): void {
    if (index === -1) return;
    for (let part = 0; part < width; part++) {
      this.values[to + part] = from[index! * width + part]!;
      if (!Number.isFinite(this.values[to + part]))
        throw damaged(`a face of ${this.name} has a ${what} that is not there, or is no number`);
    }
  }
}

/** Splits a face that may be concave. It gives places in `face`, three for each triangle, turning as the face does. */
function split(face: readonly number[], values: Float32Array): number[] {
  const coordinate = (corner: number, axis: number): number =>
    values[face[corner % face.length]! * VERTEX_SIZE + (axis % 3)]!;
  const turn = (axis: number, a: number, b: number, c: number): number =>
    (coordinate(b, axis + 1) - coordinate(a, axis + 1)) * (coordinate(c, axis + 2) - coordinate(a, axis + 2)) -
    (coordinate(b, axis + 2) - coordinate(a, axis + 2)) * (coordinate(c, axis + 1) - coordinate(a, axis + 1));
  // The face is looked at along the axis from which it is largest.
  const areas = [0, 1, 2].map((axis) => face.reduce((sum, _, corner) => sum + turn(axis, 0, corner, corner + 1), 0));
  const axis = areas.reduce((best, area, each) => (Math.abs(area) > Math.abs(areas[best]!) ? each : best), 0);
  const turnsAsFace = (a: number, b: number, c: number): boolean => turn(axis, a, b, c) * areas[axis]! >= 0;

  const fan = face.slice(2).map((_, corner): [number, number, number] => [0, corner + 1, corner + 2]);
  if (fan.every((triangle) => turnsAsFace(...triangle))) return fan.flat();
  const ears = Earcut.triangulate(
    face.flatMap((_, corner) => [coordinate(corner, axis + 1), coordinate(corner, axis + 2)]),
  );
  return turnsAsFace(ears[0] ?? 0, ears[1] ?? 0, ears[2] ?? 0) ? ears : ears.reverse();
}

export function triangulate(polygons: Polygons, name: string): Geometry {
  const { counts, corners, normals, isClockwise } = polygons;
  requireAtMost("triangles", corners.length - 2 * counts.length);
  const vertices = new Vertices(polygons, name);
  const found: number[] = [];
  let corner = 0;
  for (let index = 0; index < counts.length; index++) {
    const count = counts[index]!;
    if (!(count >= 0 && corner + count <= corners.length)) throw damaged(`the faces of ${name} lack corners`);
    const face: number[] = [];
    while (face.length < count) face.push(vertices.of(corner++, index));
    if (count === 3) found.push(...face);
    else if (count > 3) for (const place of split(face, vertices.values)) found.push(face[place]!);
  }
  if (corner < corners.length) throw damaged(`${name} has corners that belong to no face`);
  const [positions, uvs] = [vertices.column(0, 3), vertices.column(UV, 2)];
  const triangles = isClockwise ? found.reverse() : found;
  return scenes.geometry({ positions, uvs, normals: normals && vertices.column(NORMAL, 3), triangles });
}
