import { matrices4 } from "bipack/sdk";
import { Lines, numberOf } from "../../colour/lut/lines.ts";
import { cutOff } from "../source.ts";
import { once } from "./keys.ts";
import type { FileMesh, SceneFile } from "./model.ts";
import { type CornerValues, triangulate } from "./polygons.ts";

/** The three lists that a corner refers to, in the order of `point/uv/normal`, and how many numbers an item has. */
const LISTS = [
  { keyword: "v", width: 3, least: 3, name: "point" },
  { keyword: "vt", width: 2, least: 1, name: "uv" },
  { keyword: "vn", width: 3, least: 3, name: "normal" },
] as const;
const PASSED_OVER = /^(s|l|p|vp|mg|lod|bevel|[cd]_interp|usemtl|mtllib|usemap|maplib|shadow_obj|trace_obj|[cs]tech)$/;
const FREE_FORM = /^(cstype|deg|bmat|step|curv2?|surf|parm|trim|hole|scrv|sp|end|con)$/;
const CORNER = /^-?\d+(\/-?\d+|\/(-?\d+)?\/-?\d+|\/(-?\d+)?\/)?$/;

interface Faces {
  readonly counts: number[];
  /** For each of the three lists, each corner's place in it, or −1. */
  readonly places: [number[], number[], number[]];
}

function readItem(lines: Lines, { width, least }: (typeof LISTS)[number], into: number[]): void {
  const numbers = lines.words.slice(1).map(numberOf);
  if (numbers.length < least || numbers.includes(undefined)) throw lines.expected(`${width} numbers`);
  for (let part = 0; part < width; part++) into.push(numbers[part] ?? 0);
}

function readFace(lines: Lines, lists: readonly number[][], faces: Faces): void {
  const corners = lines.words.slice(1).map((word) => (CORNER.test(word) ? word.split("/") : []));
  if (corners.length < 3 || corners.some(({ length }) => length === 0 || length !== corners[0]!.length))
    throw lines.expected("a face of three or more corners, all written alike");
  faces.counts.push(corners.length);
  for (const [list, { width, name }] of LISTS.entries()) {
    const count = lists[list]!.length / width;
    for (const corner of corners) {
      // A negative number counts back from the latest item.
      const number = Number(corner[list]);
      if (corner[list] && (number === 0 || Math.abs(number) > count))
        throw lines.fault(`a face has ${name} ${number}, but there are ${count}`);
      faces.places[list]!.push(corner[list] ? (number < 0 ? count + number : number - 1) : -1);
    }
  }
}

function meshOf(path: string, { counts, places }: Faces, lists: readonly number[][]): FileMesh {
  const valuesOf = (list: number): CornerValues => ({
    values: lists[list]!,
    indexOf: (corner) => places[list]![corner],
  });
  const normals = places[2].includes(-1) ? undefined : valuesOf(2);
  const polygons = { points: lists[0]!, counts, corners: places[0], uvs: valuesOf(1), normals };
  return { path, matrixAt: () => matrices4.identity, geometryAt: once(() => triangulate(polygons, path)) };
}

/** The file has no mark at its end. But if it stops within a line, and has points that no face uses, faces are lost. */
function isCutOff(text: string, groups: Iterable<Faces>, pointCount: number): boolean {
  if (/\s$/.test(text)) return false;
  const used = new Uint8Array(pointCount);
  for (const { places } of groups) for (const point of places[0]) used[point] = 1;
  return used.includes(0);
}

export function readObj(text: string): SceneFile {
  const [lists, groups] = [LISTS.map((): number[] => []), new Map<string, Faces>()];
  const omitted = new Set<string>();
  let [object, group] = ["", ""];
  for (const lines = new Lines(text.replace(/ \\\r?\n/g, " ")); !lines.isAtEnd; lines.advance()) {
    const keyword = lines.words[0]!;
    const list = LISTS.findIndex((each) => each.keyword === keyword);
    if (list >= 0) readItem(lines, LISTS[list]!, lists[list]!);
    else if (keyword === "f") {
      const path = object + group || "/mesh";
      if (!groups.has(path)) groups.set(path, { counts: [], places: [[], [], []] });
      readFace(lines, lists, groups.get(path)!);
    } else if (keyword === "o") [object, group] = [`/${lines.words.slice(1).join(" ")}`, ""];
    else if (keyword === "g")
      group = lines.words
        .slice(1)
        .map((name) => `/${name}`)
        .join("");
    else if (FREE_FORM.test(keyword)) omitted.add("free-form curves and surfaces");
    else if (!PASSED_OVER.test(keyword)) throw lines.expected("a point, a face or another line of an OBJ file");
  }
  if (isCutOff(text, groups.values(), lists[0]!.length / 3)) throw cutOff();
  return {
    cameras: [],
    meshes: [...groups].map(([path, faces]) => meshOf(path, faces, lists)),
    unit: 1,
    omitted: [...omitted],
  };
}
