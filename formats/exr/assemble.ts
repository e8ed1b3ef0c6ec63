import { type Box, boxes } from "bipack/sdk";
import type { EncodeRequest } from "../codec.ts";
import { type Attribute, attributesToBytes, float32s, int32s } from "./attributes.ts";
import { withStandardAttributes } from "./common-keys.ts";
import { dwaLevel } from "./compression/dwa-pack.ts";
import { COMPRESSIONS, dwaa } from "./compression/index.ts";
import { screenWindowOf } from "./display-window.ts";
import { leaderBytesOf } from "./encode.ts";
import { type Channel, FLAGS, MAGIC, PIXEL_TYPES, VERSION } from "./layout.ts";
import { toAttributes } from "./metadata.ts";
import { withViewsOf } from "./views.ts";
import { type PartPlan, planWrite, type WritePlan } from "./write-plan.ts";

const LONGEST_SHORT_NAME = 31;

const windowAttribute = ([x, y, r, b]: Box): Attribute => ({ type: "box2i", bytes: int32s(x, y, r - 1, b - 1) });

function channelList(channels: readonly Channel[]): Attribute {
  const entries = channels.flatMap(({ name, type }) => [
    Buffer.from(`${name}\0`),
    int32s(PIXEL_TYPES.indexOf(type), 0, 1, 1),
  ]);
  return { type: "chlist", bytes: Buffer.concat([...entries, Buffer.of(0)]) };
}

const text = (value: string): Attribute => ({ type: "string", bytes: Buffer.from(value) });

const chunksInPart = ({ window, compression }: WritePlan): number => Math.ceil(boxes.height(window) / compression.rows);

/** Parts need names that differ, and a layer may be called rgba too. */
function nameOf({ layer }: PartPlan, { parts }: WritePlan): string {
  let name = layer || "rgba";
  while (layer === "" && parts.some((other) => other.layer === name)) name += "_";
  return name;
}

function headersOf({ format, metadata, quality }: EncodeRequest, plan: WritePlan): Buffer {
  const channelNames = plan.parts.flatMap(({ channels }) => channels.map(({ name }) => name));
  const shared = new Map<string, Attribute>([
    ["compression", { type: "compression", bytes: Buffer.of(COMPRESSIONS.indexOf(plan.compression)) }],
    ["dataWindow", windowAttribute(plan.window)],
    ["displayWindow", windowAttribute(plan.display)],
    ["lineOrder", { type: "lineOrder", bytes: Buffer.of(0) }],
    ["pixelAspectRatio", { type: "float", bytes: float32s(format.pixelAspect) }],
    ...screenWindowOf(format, metadata),
    ...toAttributes(withStandardAttributes(withViewsOf(metadata, channelNames))),
  ]);
  if (plan.compression === dwaa) {
    shared.set("dwaCompressionLevel", { type: "float", bytes: float32s(dwaLevel(quality)) });
  }
  const isMultiPart = plan.parts.length > 1;
  const headers = plan.parts.map((part, index) => {
    // A Cryptomatte's manifest may take megabytes, and programs look for it in the first part.
    const kept = [...shared].filter(([name]) => index === 0 || !name.startsWith("cryptomatte/"));
    const attributes = new Map([["channels", channelList(part.channels)], ...kept]);
    if (isMultiPart) {
      attributes.set("name", text(nameOf(part, plan))).set("type", text("scanlineimage"));
      attributes.set("chunkCount", { type: "int", bytes: int32s(chunksInPart(plan)) });
    }
    return attributesToBytes(attributes);
  });
  const names = [...shared].flatMap(([name, { type }]) => [name, type]).concat(channelNames);
  const longNames = names.some((name) => Buffer.byteLength(name) > LONGEST_SHORT_NAME);
  const flags = VERSION | (longNames ? FLAGS.longNames : 0) | (isMultiPart ? FLAGS.multiPart : 0);
  return Buffer.concat([int32s(MAGIC, flags), ...headers, ...(isMultiPart ? [Buffer.of(0)] : [])]);
}

/** Each part's chunks, from the top down. */
function chunksByPart(strips: readonly Uint8Array[], plan: WritePlan): Uint8Array[][] {
  const leaderBytes = leaderBytesOf(plan);
  const parts = plan.parts.map((): Uint8Array[] => []);
  for (const strip of strips) {
    const view = new DataView(strip.buffer, strip.byteOffset, strip.length);
    for (let at = 0; at < strip.length; ) {
      const end = at + leaderBytes + view.getUint32(at + leaderBytes - 4, true);
      parts[parts.length > 1 ? view.getUint32(at, true) : 0]!.push(strip.subarray(at, end));
      at = end;
    }
  }
  if (parts.some(({ length }) => length !== chunksInPart(plan))) throw new Error("The strips do not cover the box");
  return parts;
}

/** Each part lies in one piece, so that a program that wants one layer reads no other. */
export function assemble(request: EncodeRequest, strips: readonly Uint8Array[]): Uint8Array[] {
  const plan = planWrite(request);
  const headers = headersOf(request, plan);
  const chunks = chunksByPart(strips, plan).flat();
  const table = Buffer.alloc(8 * chunks.length);
  let start = headers.length + table.length;
  for (const [index, chunk] of chunks.entries()) {
    table.writeBigUInt64LE(BigInt(start), 8 * index);
    start += chunk.length;
  }
  return [headers, table, ...(plan.parts.length > 1 ? chunks : strips)];
}
