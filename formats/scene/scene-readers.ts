// What a Camera and a ReadGeo take from a file. This is built apart, with its libraries, and `library.ts` loads it.
import {
  type CameraMoment,
  FileError,
  type Files,
  type Geometry,
  type Log,
  type Matrix4,
  matrices4,
  OpError,
} from "bipack/sdk";
import { damaged, Unreadable } from "../source.ts";
import { reading } from "./faults.ts";
import { cameraLens, type OwnLens } from "./lens.ts";
import { requireAtMost } from "./limits.ts";
import type { FileObject, ReadOptions, SceneFile } from "./model.ts";
import { openSceneFile } from "./open.ts";
import { withoutScale } from "./space.ts";

const NAMES_LISTED = 12;
/** 23.976 frames a second pass for 24. */
const SAME_RATE = 0.002;

export interface SceneRequest extends ReadOptions {
  readonly path: string;
  /** A name, or the end of a path. Empty for the only camera, or for all meshes. */
  readonly object: string;
  readonly inMetres: boolean;
  /** The file's own frame, and how many frames later the comp shows it. */
  readonly frame: number;
  readonly offset: number;
  readonly files: Files;
  readonly log: Log;
}

async function open(request: SceneRequest): Promise<{ file: SceneFile; unit: number; warn(message: string): void }> {
  const { path, files, fps, rate, rotationOrder, log } = request;
  const file = await openSceneFile(path, files, { fps, rate, rotationOrder });
  const warn = (message: string): void => log.warn(`${path}: ${message}`);
  if (rate === undefined && file.rate && Math.abs(file.rate / fps - 1) > SAME_RATE)
    warn(
      `it was made at ${Number(file.rate.toFixed(3))} frames a second, and the comp is at ${fps}. Set frame_rate to the rate at which to count its frames`,
    );
  return { file, unit: request.inMetres ? file.unit : 1, warn };
}

function choiceAmong(objects: readonly FileObject[], path: string, problem: string): OpError {
  const names = [...new Set(objects.map((each) => each.path))];
  const more = names.length > NAMES_LISTED ? ` and ${names.length - NAMES_LISTED} more` : "";
  return new OpError(`${path}: ${problem}. Set object to one of ${names.slice(0, NAMES_LISTED).join(", ")}${more}`, {
    knob: "object",
  });
}

/** The objects that are named or lie under what is. A whole path, or the end of one, comes before a parent's name. */
function named<Each extends FileObject>(
  objects: readonly Each[],
  { path, object }: SceneRequest,
  what: string,
): readonly Each[] {
  if (objects.length === 0) throw new FileError(path, `it holds no ${what}`);
  const wanted = `/${object.trim()}/`.replace(/\/+/g, "/");
  const found = objects.filter((each) =>
    object.startsWith("/") ? `${each.path}/`.startsWith(wanted) : `${each.path}/`.includes(wanted),
  );
  if (found.length === 0) throw choiceAmong(objects, path, `it has no ${what} named "${object}"`);
  return found;
}

function inUnits(object: FileObject, frame: number, unit: number): Matrix4 {
  const matrix = matrices4.chain(object.matrixAt(frame), matrices4.scale([unit, unit, unit]));
  if (!matrix.every(Number.isFinite)) throw damaged(`the place of ${object.path} is not a number`);
  return matrix;
}

export async function readCamera(request: SceneRequest, own: OwnLens): Promise<CameraMoment> {
  const { path, frame, offset, object } = request;
  const { file, unit, warn } = await open(request);
  const found = named(file.cameras, request, "camera");
  const exact = found.filter((each) => each.path === object || each.path.endsWith(`/${object}`));
  const [camera, other] = exact.length > 0 ? exact : found;
  if (other) throw choiceAmong(found, path, `it holds ${found.length} cameras`);
  return reading(path, () => {
    const { range: [first, last] = [-Infinity, Infinity], warnings = [] } = camera!;
    for (const warning of warnings) warn(warning);
    // Motion blur looks a little way past the ends.
    if (frame <= first - 1 || frame >= last + 1)
      warn(
        `its camera moves on frames ${Math.round(first + offset)}-${Math.round(last + offset)}, and is held outside them`,
      );
    const matrix = withoutScale(inUnits(camera!, frame, unit));
    if (!matrix.every(Number.isFinite)) throw new Unreadable(`${camera!.path} is scaled to nothing`);
    return { matrix, ...cameraLens(camera!.lensAt(frame), unit, own, warn) };
  });
}

export async function readMeshes(request: SceneRequest): Promise<{ geometry: Geometry; matrix: Matrix4 }[]> {
  const { path, frame } = request;
  const { file, unit, warn } = await open(request);
  const omitted = file.omitted?.join(" and ");
  if (omitted && file.meshes.length === 0) throw new FileError(path, `it holds no mesh, and ${omitted} cannot be read`);
  if (omitted) warn(`${omitted} are left out, since only meshes are read`);
  const meshes = named(file.meshes, request, "mesh");
  for (const warning of [...new Set(meshes.flatMap(({ warnings = [] }) => warnings))].slice(0, NAMES_LISTED))
    warn(warning);
  let triangles = 0;
  return reading(path, () =>
    meshes.flatMap((mesh) => {
      const geometry = mesh.geometryAt(frame);
      triangles += (geometry?.triangles.length ?? 0) / 3;
      requireAtMost("triangles", triangles);
      return geometry ? [{ geometry, matrix: inUnits(mesh, frame, unit) }] : [];
    }),
  );
}
