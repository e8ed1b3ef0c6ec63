import { type Matrix4, matrices4 } from "bipack/sdk";
import { damaged, Unreadable } from "../../source.ts";
import { lastOf, rangeOf } from "../keys.ts";
import type { Disk, FileCamera, FileMesh, ReadOptions, SceneFile } from "../model.ts";
import { Composer, codesPerSecond, type Site } from "./compose.ts";
import type { PrimSpec } from "./layer.ts";
import { Layers } from "./layers.ts";
import { Prim } from "./prim.ts";
import { lensOf, shapeOf } from "./shapes.ts";
import { type Transform, transformOf } from "./transform.ts";

const NOT_MESHES =
  /^(Cube|Sphere|Cylinder|Cone|Capsule|Plane|Points|PointInstancer|\w+Curves|NurbsPatch|Volume)(_\d)?$/;
/** A stage that counts its time more finely than this does not count frames. */
const HIGHEST_RATE = 240;

/** A prim in its place. */
interface Placed {
  readonly path: string;
  readonly sites: readonly Site[];
  /** It and its parents. */
  readonly line: readonly Prim[];
  /** Those that move it. */
  readonly transforms: readonly Transform[];
  matrixAt(frame: number): Matrix4;
}

function rateOf({ metadata }: PrimSpec): number | undefined {
  const rate = Number(metadata.get("framesPerSecond") ?? metadata.get("timeCodesPerSecond"));
  return rate <= HIGHEST_RATE ? rate : undefined;
}

function place(prim: Prim, sites: readonly Site[], parent: Placed, upright: Matrix4): Placed {
  const [own, line] = [transformOf(prim), [...parent.line, prim]];
  const matrixAt = lastOf((frame) => {
    if (prim.hasClips)
      throw new Unreadable(`${prim.path} is animated by value clips, which cannot be read: flatten it with usdcat`);
    return matrices4.chain(own.at(frame), own.resets ? upright : parent.matrixAt(frame));
  });
  return { path: prim.path, sites, line, transforms: [...(own.resets ? [] : parent.transforms), own], matrixAt };
}

function cameraOf(prim: Prim, { path, matrixAt, transforms }: Placed): FileCamera {
  return {
    path,
    matrixAt,
    lensAt: (frame) => lensOf(prim, frame),
    get range() {
      return rangeOf(transforms.flatMap(({ frames }) => frames));
    },
  };
}

function meshOf(prim: Prim, { path, matrixAt, line }: Placed): FileMesh {
  const shapeAt = shapeOf(prim);
  const isHidden = (each: Prim, frame: number): boolean =>
    each.get("visibility", frame) === "invisible" ||
    ["guide", "proxy"].includes(each.get<string>("purpose", frame) ?? "");
  return {
    path,
    matrixAt,
    geometryAt: (frame) => (line.some((each) => isHidden(each, frame)) ? undefined : shapeAt(frame)),
    warnings: prim.attributeTypes.has("primvars:skel:jointIndices")
      ? [`${path} is shown without its skin or blend shapes`]
      : [],
  };
}

export function readUsd(path: string, disk: Disk, options: ReadOptions): SceneFile {
  const layers = new Layers(disk);
  const composer = new Composer((from, link) => layers.linked(from, link));
  const layer = layers.at(path);
  const { metadata } = layer.root;
  const [rate, codes] = [rateOf(layer.root), codesPerSecond(layer.root)];
  const framesPerCode = (options.rate ?? rate ?? (codes > HIGHEST_RATE ? options.fps : codes)) / codes;
  if (!(framesPerCode > 0 && framesPerCode < Infinity)) throw damaged("its frame rate makes no sense");
  const upright = matrices4.rotate([metadata.get("upAxis") === "Z" ? -90 : 0, 0, 0]);
  const [cameras, meshes, omitted] = [[] as FileCamera[], [] as FileMesh[], new Set<string>()];

  function visit(parent: Placed): void {
    const specs = parent.sites.flatMap(({ opinions }) => opinions.map(({ spec }) => spec)).reverse();
    for (const name of new Set(specs.flatMap(({ children }) => [...children.keys()]))) {
      const sites = composer.childOf(parent.sites, name, parent.line.length);
      const prim = new Prim(
        `${parent.path}/${name}`,
        sites.flatMap(({ opinions }) => opinions),
        framesPerCode,
      );
      if (!prim.exists) continue;
      const placed = place(prim, sites, parent, upright);
      if (prim.type === "Camera") cameras.push(cameraOf(prim, placed));
      if (prim.type === "Mesh") meshes.push(meshOf(prim, placed));
      if (NOT_MESHES.test(prim.type)) omitted.add(`${prim.type} prims`);
      // An instancer's children are only its prototypes.
      if (prim.type !== "PointInstancer") visit(placed);
    }
  }
  visit({ path: "", sites: composer.rootOf(layer), line: [], transforms: [], matrixAt: () => upright });
  return { cameras, meshes, unit: Number(metadata.get("metersPerUnit") ?? 1), rate, omitted: [...omitted] };
}
