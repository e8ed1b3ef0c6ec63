import { type Geometry, type Matrix4, matrices4 } from "bipack/sdk";
import { textOf } from "../../../colour/lut/text-file.ts";
import { spells } from "../../disk.ts";
import { cutOff, Unreadable } from "../../source.ts";
import { lastOf, once, rangeOf } from "../keys.ts";
import { requireAtMost } from "../limits.ts";
import type { FileCamera, FileMesh, ReadOptions, SceneFile } from "../model.ts";
import { aimedAt, placeOf } from "../space.ts";
import { Animated, type Timing } from "./animation.ts";
import { BINARY_MAGIC, parseBinary } from "./binary.ts";
import { lensOf } from "./lens.ts";
import { geometryOf } from "./mesh.ts";
import { connectObjects, type FbxObject } from "./objects.ts";
import { AT_REST, meshOffsetOf, type Pose, poseOf } from "./pose.ts";
import { childOf, type FbxRecord, textIn } from "./records.ts";
import { settingsOf } from "./settings.ts";
import { parseText } from "./text.ts";

const OLDEST_VERSION = 7000;

interface Model {
  readonly path: string;
  /** It and its parents. */
  readonly line: readonly Animated[];
  poseAt(frame: number): Pose;
}

function parse(bytes: Buffer): FbxRecord {
  const isBinary = spells(bytes, BINARY_MAGIC);
  const version = isBinary ? undefined : /FBXVersion:\s*(\d+)/.exec(bytes.toString("latin1", 0, 4096))?.[1];
  const isOld = isBinary
    ? bytes.length > 27 && bytes.readUInt32LE(23) < OLDEST_VERSION
    : Number(version) < OLDEST_VERSION;
  if (isOld) throw new Unreadable("it is an FBX from before 2011, which cannot be read: export it in a later version");
  const file = { name: "", values: [], children: isBinary ? parseBinary(bytes) : parseText(textOf(bytes)) };
  if (!childOf(file, "Objects") || !childOf(file, "Connections")) throw cutOff();
  return file;
}

function modelsOf(root: FbxObject, timing: Timing): Map<FbxObject, Model> {
  const models = new Map<FbxObject, Model>();
  function visit(parentObject: FbxObject, parent: Model): void {
    requireAtMost("levels", parent.line.length);
    for (const object of parentObject.sourcesOf("Model")) {
      if (models.has(object)) continue;
      const own = new Animated(object, timing);
      const poseAt = lastOf((frame) => poseOf(own, parent.poseAt(frame), frame));
      models.set(object, { path: `${parent.path}/${object.name}`, line: [...parent.line, own], poseAt });
      visit(object, models.get(object)!);
    }
  }
  visit(root, { path: "", line: [], poseAt: () => AT_REST });
  return models;
}

function cameraOf(
  object: FbxObject,
  models: ReadonlyMap<FbxObject, Model>,
  upright: Matrix4,
  timing: Timing,
): FileCamera {
  const { path, line, poseAt } = models.get(object)!;
  const lens = new Animated(object.sourcesOf("NodeAttribute")[0] ?? object, timing);
  const target = models.get(object.sourcesOf("Model", "LookAtProperty")[0]!);
  const parts = [...line, ...(target?.line ?? []), lens];
  function matrixAt(frame: number): Matrix4 {
    // An FBX camera looks along x.
    const matrix = matrices4.chain(matrices4.rotate([0, -90, 0]), poseAt(frame).matrix, upright);
    if (!target) return matrix;
    if (lens.number("Roll", frame, 0) !== 0 || object.sourcesOf("Model", "UpVectorProperty").length > 0)
      throw new Unreadable(`${path} is rolled about its aim: bake it into a camera without a target`);
    return aimedAt(placeOf(matrix), matrices4.apply(upright, placeOf(target.poseAt(frame).matrix)));
  }
  const [range, warnings] = [rangeOf(parts.flatMap(({ frames }) => frames)), parts.flatMap((each) => each.warnings)];
  return { path, matrixAt, lensAt: (frame) => lensOf(lens, frame), range, warnings };
}

function meshOf(geometry: FbxObject, { path, line, poseAt }: Model, upright: Matrix4, shape: () => Geometry): FileMesh {
  const isDeformed = geometry.sourcesOf("Deformer").length > 0;
  const offset = meshOffsetOf(line.at(-1)!);
  return {
    path,
    matrixAt: (frame) => matrices4.chain(offset, poseAt(frame).matrix, upright),
    geometryAt: (frame) => (line.at(-1)!.number("Visibility", frame, 1) > 0 ? shape() : undefined),
    warnings: [
      ...line.flatMap(({ warnings }) => warnings),
      ...(isDeformed ? [`${path} is shown without its skin or blend shapes`] : []),
    ],
  };
}

export function readFbx(bytes: Buffer, options: ReadOptions): SceneFile {
  const file = parse(bytes);
  const { rate, unit, upright } = settingsOf(file);
  const timing: Timing = {
    rate: options.rate ?? rate ?? options.fps,
    current: textIn(childOf(file, "Takes"), "Current"),
    isBlenders: textIn(childOf(file, "FBXHeaderExtension"), "Creator").startsWith("Blender"),
  };
  const models = modelsOf(connectObjects(file), timing);
  const [cameras, meshes, omitted] = [[] as FileCamera[], [] as FileMesh[], new Set<string>()];
  const shapes = new Map<FbxObject, () => Geometry>();
  for (const [object, model] of models) {
    if (object.kind === "Camera") cameras.push(cameraOf(object, models, upright, timing));
    for (const geometry of object.sourcesOf("Geometry")) {
      if (!shapes.has(geometry))
        shapes.set(
          geometry,
          once(() => geometryOf(geometry.record, model.path)),
        );
      if (geometry.kind === "Mesh") meshes.push(meshOf(geometry, model, upright, shapes.get(geometry)!));
      else omitted.add("free-form curves and surfaces");
    }
  }
  return { cameras, meshes, unit, rate, omitted: [...omitted] };
}
