import { type Box, boxes, IMAGE_LIMITS } from "bipack/sdk";
import { sizeFault } from "../size-limits.ts";
import { damaged, Unreadable } from "../source.ts";
import { type Attributes, toText } from "./attributes.ts";
import { blockOf } from "./block.ts";
import { compressionOf } from "./compression/index.ts";
import { type Channel, LARGEST_CHUNK, type Part, PIXEL_TYPES } from "./layout.ts";

/** The bytes of an attribute that the header must have. */
export function required(attributes: Attributes, name: string, size: number): Buffer {
  const bytes = attributes.get(name)?.bytes;
  if (!bytes || bytes.length < size) throw damaged(`its header has no ${name}`);
  return bytes;
}

export function textOf(attributes: Attributes, name: string): string | undefined {
  const attribute = attributes.get(name);
  return attribute?.type === "string" ? toText(attribute.bytes) : undefined;
}

export function checkSize(what: string, box: Box): Box {
  const fault = sizeFault(boxes.width(box), boxes.height(box));
  if (fault) throw new Unreadable(`${what} is ${fault}`);
  return box;
}

export function checkChannelCount(count: number): void {
  if (count > IMAGE_LIMITS.channels)
    throw new Unreadable(`it has more than the limit of ${IMAGE_LIMITS.channels} channels`);
}

export function windowOf(attributes: Attributes, kind: "data" | "display"): Box {
  const bytes = required(attributes, `${kind}Window`, 16);
  const window: Box = [bytes.readInt32LE(0), bytes.readInt32LE(4), bytes.readInt32LE(8) + 1, bytes.readInt32LE(12) + 1];
  if (boxes.isEmpty(window)) throw damaged(`its ${kind} window is empty`);
  return checkSize(`its ${kind} window`, window);
}

function channelsOf(attributes: Attributes, window: Box, tiled: boolean): Channel[] {
  const bytes = required(attributes, "channels", 1);
  const channels: Channel[] = [];
  for (let at = 0; bytes[at] !== 0; ) {
    const fields = bytes.indexOf(0, at) + 1;
    if (fields === 0 || fields + 16 > bytes.length) throw damaged("its list of channels has no end");
    const name = toText(bytes.subarray(at, fields - 1));
    const type = PIXEL_TYPES[bytes.readUInt32LE(fields)];
    if (!type) throw damaged(`channel ${name} is of an unknown type`);
    const xSampling = bytes.readInt32LE(fields + 8);
    const ySampling = bytes.readInt32LE(fields + 12);
    const fits = (sampling: number, axis: number): boolean =>
      sampling === 1 ||
      (sampling > 1 && !tiled && window[axis]! % sampling === 0 && window[axis + 2]! % sampling === 0);
    if (!fits(xSampling, 0) || !fits(ySampling, 1))
      throw damaged(`the sampling of channel ${name} does not fit its window`);
    checkChannelCount(channels.push({ name, type, perceptual: bytes[fields + 4] !== 0, xSampling, ySampling }));
    at = fields + 16;
  }
  if (channels.length === 0) throw new Unreadable("it has no channels");
  return channels;
}

/** The part that a header describes. Its table of offsets is at `table`. */
export function partOf(attributes: Attributes, tiled: boolean, table: number): Part {
  const window = windowOf(attributes, "data");
  const channels = channelsOf(attributes, window, tiled);
  const compression = required(attributes, "compression", 1)[0]!;
  const { rows } = compressionOf(compression);
  const tiles = tiled ? required(attributes, "tiles", 9) : undefined;
  const chunkWidth = Math.min(tiles?.readUInt32LE(0) ?? Infinity, boxes.width(window));
  const chunkHeight = Math.min(tiles?.readUInt32LE(4) ?? rows, boxes.height(window));
  if (chunkWidth === 0 || chunkHeight === 0) throw damaged("its tiles are empty");
  if (blockOf([0, 0, chunkWidth, chunkHeight], channels).size > LARGEST_CHUNK) {
    throw new Unreadable(
      `its chunks are over the limit of ${LARGEST_CHUNK / 2 ** 20} MiB each. Use zips, or smaller tiles`,
    );
  }
  return { window, channels, compression, tiled, chunkWidth, chunkHeight, table };
}
