// Finds a glTF file's JSON and buffers, and checks the sizes that the library would trust.
import { Accessor, GLB_BUFFER, type GLTF, type JSONDocument } from "@gltf-transform/core";
import { textOf } from "../../../colour/lut/text-file.ts";
import { spells } from "../../disk.ts";
import { cutOff, damaged, Unreadable } from "../../source.ts";
import { requireAtMost } from "../limits.ts";
import { linkedPath } from "../links.ts";
import type { Disk } from "../model.ts";

const GLB_MAGIC = "glTF";
const [HEADER_SIZE, CHUNK_HEADER_SIZE] = [12, 8];
/** Extensions that cannot change a camera or a shape, and that of animated lenses, which is read. */
const HARMLESS = /^(KHR|EXT|MSFT)_(materials?_|texture_|lights_|mesh_quantization|animation_pointer)/;

function chunksOf(bytes: Buffer): Buffer[] {
  if (bytes.length < HEADER_SIZE || bytes.length < bytes.readUInt32LE(8)) throw cutOff();
  if (bytes.readUInt32LE(4) !== 2)
    throw new Unreadable(`only version 2 of glTF can be read, not ${bytes.readUInt32LE(4)}`);
  const chunks: Buffer[] = [];
  for (let start = HEADER_SIZE + CHUNK_HEADER_SIZE; start <= bytes.length && chunks.length < 2; ) {
    const end = start + bytes.readUInt32LE(start - CHUNK_HEADER_SIZE);
    if (end > bytes.readUInt32LE(8)) throw damaged("a chunk runs past the end");
    chunks.push(bytes.subarray(start, end));
    start = end + CHUNK_HEADER_SIZE;
  }
  return chunks;
}

function jsonOf(bytes: Buffer): GLTF.IGLTF {
  const text = textOf(bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw text.trimEnd().endsWith("}") ? damaged(`its JSON is faulty: ${(error as Error).message}`) : cutOff();
  }
}

/** The library would fetch a buffer's address, so each is read here and handed over. */
function bufferOf({ uri, byteLength }: GLTF.IBuffer, own: Buffer | undefined, path: string, disk: Disk): Buffer {
  const isInside = uri === undefined || uri.startsWith("data:");
  const linked = isInside ? undefined : linkedPath(path, decodeURIComponent(uri));
  const bytes = linked ? disk.read(linked) : uri ? Buffer.from(uri.slice(uri.indexOf(",") + 1), "base64") : own;
  if (bytes && bytes.length >= byteLength) return bytes;
  throw linked
    ? new Unreadable(`it links to ${linked}, which is cut off`)
    : damaged("a buffer is shorter than it states");
}

function checkSizes({ buffers = [], bufferViews = [], accessors = [] }: GLTF.IGLTF): void {
  const fits = (start: number, size: number, room: number = 0): boolean =>
    start >= 0 && size >= 0 && start + size <= room;
  for (const { buffer, byteOffset = 0, byteLength } of bufferViews)
    if (!fits(byteOffset, byteLength, buffers[buffer]?.byteLength)) throw damaged("a view lies outside its buffer");
  let total = 0;
  for (const { bufferView, byteOffset = 0, count, type, componentType, sparse } of accessors) {
    const size = Accessor.getElementSize(type) * Accessor.getComponentSize(componentType);
    const { byteStride = size, byteLength = 0 } = bufferViews[bufferView!] ?? {};
    const isInside = bufferView === undefined || fits(byteOffset, (count - 1) * byteStride + size, byteLength);
    if (!isInside || !fits(0, sparse?.count ?? 0, count)) throw damaged("an accessor lies outside its view");
    total += count * size;
  }
  requireAtMost("bytes", total);
}

function checkLinks({ nodes = [], cameras = [], meshes = [], accessors = [] }: GLTF.IGLTF): void {
  requireAtMost("objects", nodes.length);
  const isIn = (list: readonly unknown[], index?: number): boolean => index === undefined || list[index] !== undefined;
  const children = nodes.flatMap((node) => node.children ?? []);
  const used = meshes.flatMap(({ primitives }) =>
    primitives.flatMap((each) => [each.indices, ...Object.values(each.attributes)]),
  );
  const isSound =
    nodes.every(({ camera, mesh }) => isIn(cameras, camera) && isIn(meshes, mesh)) &&
    children.every((child) => isIn(nodes, child)) &&
    used.every((index) => isIn(accessors, index));
  if (!isSound) throw damaged("it refers to a part that is not there");
  if (new Set(children).size < children.length) throw damaged("a node has two parents");
}

/** Without its materials and images, which are never opened. */
export function contentsOf(path: string, disk: Disk): JSONDocument {
  const bytes = disk.read(path);
  const [text = Buffer.alloc(0), own] = spells(bytes, GLB_MAGIC) ? chunksOf(bytes) : [bytes];
  const json = jsonOf(text);
  if (!String(json.asset?.version).startsWith("2.")) throw new Unreadable("only version 2 of glTF can be read");
  const needed = json.extensionsRequired?.find((name) => !HARMLESS.test(name));
  if (needed) throw new Unreadable(`it needs the extension ${needed}, which cannot be read: export it without that`);
  checkSizes(json);
  checkLinks(json);
  const buffers = json.buffers ?? [];
  const named = buffers.map((buffer, index) => [`${GLB_BUFFER}${index}`, bufferOf(buffer, own, path, disk)] as const);
  return {
    json: {
      ...json,
      ...{ images: [], textures: [], materials: [], extensionsUsed: [], extensionsRequired: [] },
      asset: { version: "2.0" },
      buffers: named.map(([uri, { length }]) => ({ uri, byteLength: length })),
    },
    resources: Object.fromEntries(named) as JSONDocument["resources"],
  };
}
