import { type Box, boxes, channels as channelNames, IMAGE_LIMITS, OpError } from "bipack/sdk";
import type { EncodeRequest } from "../codec.ts";
import { sizeFault } from "../size-limits.ts";
import { LONGEST_NAME } from "./attributes.ts";
import { blockOf } from "./block.ts";
import type { Compression } from "./compression/compression.ts";
import { COMPRESSIONS } from "./compression/index.ts";
import { displayWindowOf } from "./display-window.ts";
import { type Channel, type Corner, LARGEST_CHUNK, toWindow } from "./layout.ts";
import { isStorableName } from "./metadata.ts";

export interface PartPlan {
  /** The layer that it holds, or "" for the bare channels. */
  readonly layer: string;
  /** In the file's order. */
  readonly channels: readonly Channel[];
}

/** How a request is stored. */
export interface WritePlan {
  readonly corner: Corner;
  readonly display: Box;
  readonly window: Box;
  /** With only one, the file is a plain one, of a single part. */
  readonly parts: readonly PartPlan[];
  readonly compression: Compression;
}

function checkSize(what: string, box: Box): void {
  const fault = sizeFault(boxes.width(box), boxes.height(box));
  if (fault) throw new OpError(`${what} is ${fault}`);
}

function chooseCompression(asked: string): Compression {
  const writable = COMPRESSIONS.filter(({ pack }) => pack);
  const compression = writable.find(({ name }) => name === (asked === "auto" ? "zip" : asked));
  if (compression) return compression;
  throw new OpError(`OpenEXR is written with ${writable.map(({ name }) => name).join(", ")}, not "${asked}"`);
}

function toChannel({ name, type }: EncodeRequest["channels"][number]): Channel {
  if (type !== "half" && type !== "float" && type !== "uint") {
    throw new OpError(`OpenEXR holds half or float, not ${type}-bit integers`);
  }
  if (!isStorableName(name))
    throw new OpError(`OpenEXR needs channel names of 1 to ${LONGEST_NAME} bytes, not "${name}"`);
  return { name, type, perceptual: false, xSampling: 1, ySampling: 1 };
}

/** The picture comes first, since some programs read only the first part. */
function partsOf(channels: readonly Channel[]): PartPlan[] {
  const layers = [...new Set(channels.map(({ name }) => channelNames.layerOf(name)))].sort();
  return layers.map((layer) => ({
    layer,
    channels: channels.filter(({ name }) => channelNames.layerOf(name) === layer),
  }));
}

/** Throws an `OpError` for what OpenEXR cannot hold. */
export function planWrite(request: EncodeRequest): WritePlan {
  checkSize("the format", boxes.ofFormat(request.format));
  checkSize("the bounding box", request.box);
  const count = request.channels.length;
  if (count === 0 || count > IMAGE_LIMITS.channels) {
    throw new OpError(`OpenEXR is written with 1 to ${IMAGE_LIMITS.channels} channels, not ${count}`);
  }
  const compression = chooseCompression(request.compression);
  const channels = request.channels.map(toChannel).sort((a, b) => Buffer.from(a.name).compare(Buffer.from(b.name)));
  const rows = Math.min(compression.rows, boxes.height(request.box));
  if (blockOf([0, 0, boxes.width(request.box), rows], channels).size > LARGEST_CHUNK) {
    throw new OpError(`${compression.name} chunks would be over the limit of ${LARGEST_CHUNK / 2 ** 20} MiB. Use zips`);
  }
  const display = displayWindowOf(request.format, request.metadata);
  const corner: Corner = [display[0], display[3]];
  const parts = request.parts ? partsOf(channels) : [{ layer: "", channels }];
  return { corner, display, window: toWindow(request.box, corner), parts, compression };
}
