import { FileError, type FileIdentity, type Files } from "bipack/sdk";
import { textOf } from "../../colour/lut/text-file.ts";
import { readBytes } from "../disk.ts";
import { damaged, Unreadable } from "../source.ts";
import { readChan } from "./chan.ts";
import { faultIn, reading } from "./faults.ts";
import { readFbx } from "./fbx/read.ts";
import { readGltf } from "./gltf/read.ts";
import { requireAtMost } from "./limits.ts";
import type { Disk, ReadOptions, SceneFile } from "./model.ts";
import { readObj } from "./obj.ts";
import { refuseOtherTypes, typeOf } from "./types.ts";
import { readUsd } from "./usd/read.ts";

const FILES_KEPT = 16;
const MAGIC_SIZE = 8;

interface Opened {
  /** Of the file and of all that it links to, as they were read. A missing one has none. */
  readonly stamps: Map<string, string | undefined>;
  readonly file: Promise<SceneFile>;
}

const recent = new Map<string, Opened>();

async function read(path: string, disk: Disk, options: ReadOptions): Promise<SceneFile> {
  if (disk.identify(path).size === 0) throw new Unreadable("it is empty");
  refuseOtherTypes(path, readBytes(path, MAGIC_SIZE));
  const readers = {
    chan: () => readChan(textOf(disk.read(path)), options),
    obj: () => readObj(textOf(disk.read(path))),
    fbx: () => readFbx(disk.read(path), options),
    gltf: () => readGltf(path, disk, options),
    usd: () => readUsd(path, disk, options),
  };
  const file = await readers[typeOf(path)]();
  if (!(file.unit > 0 && file.unit < Infinity)) throw damaged("its unit of length makes no sense");
  requireAtMost("objects", file.meshes.length + file.cameras.length);
  return file;
}

function startReading(path: string, files: Files, options: ReadOptions): Opened {
  const stamps: Opened["stamps"] = new Map();
  function identify(each: string): FileIdentity {
    const identity = files.identify(each);
    stamps.set(each, identity?.stamp);
    if (!identity) throw new FileError(each, "there is no such file");
    return identity;
  }
  function readWhole(each: string): Buffer {
    reading(each, () => requireAtMost("bytes", identify(each).size));
    return readBytes(each);
  }
  const file = read(path, { identify, read: readWhole }, options);
  return { stamps, file: file.catch((error) => Promise.reject(faultIn(path, error))) };
}

/** Makes a node depend on a scene file and on all that it links to, and parses each state of them once. */
export async function openSceneFile(path: string, files: Files, options: ReadOptions): Promise<SceneFile> {
  const key = JSON.stringify([path, options]);
  const known = recent.get(key);
  const isFresh =
    known?.stamps.size && [...known.stamps].every(([each, stamp]) => files.identify(each)?.stamp === stamp);
  const opened = isFresh ? known : startReading(path, files, options);
  recent.delete(key);
  recent.set(key, opened);
  if (recent.size > FILES_KEPT) recent.delete(recent.keys().next().value!);
  return opened.file;
}
