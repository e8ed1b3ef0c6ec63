import { type InputTile, OpError } from "bipack/sdk";
import type { EncodeRequest, Encoder, Fact } from "../codec.ts";
import { deflate } from "../deflate/index.ts";
import { profileCanState, writeProfile } from "../icc/write.ts";
import { aspectToStore, factsAmong } from "../kept-facts.ts";
import { bytesOf, packFloats } from "../samples/floats.ts";
import { packSamples } from "../samples/index.ts";
import { noteOf } from "../space-note.ts";
import { metadataInXmp, writeXmp } from "../xmp.ts";
import { EXTRA, PHOTOMETRIC, SAMPLE_FORMAT, TAG, TYPE } from "./directory.ts";

const ROWS_PER_STRIP = 32;
const HEADER_BYTES = 8;
const DEFLATE = 8;
const PREDICTOR = { pixels: 2, floats: 3 } as const;
const DOTS_PER_INCH = 72;

const isFloat = ({ channels }: EncodeRequest): boolean => channels[0]!.type === "float";
const bitsOf = (request: EncodeRequest): number => (isFloat(request) ? 32 : Number(request.channels[0]!.type));

function subtractLeft(samples: Uint8Array | Uint16Array, rowLength: number, step: number): void {
  for (let start = 0; start < samples.length; start += rowLength) {
    for (let at = start + rowLength - 1; at >= start + step; at--) samples[at] = samples[at]! - samples[at - step]!;
  }
}

/** Each row's most significant bytes come first. */
function sortBytes(floats: Uint8Array, count: number): Uint8Array {
  const sorted = new Uint8Array(floats.length);
  for (let start = 0; start < floats.length; start += count * 4) {
    for (let byte = 3, to = start; byte >= 0; byte--) {
      for (let from = start + byte; from < start + count * 4; from += 4) sorted[to++] = floats[from]!;
    }
  }
  return sorted;
}

function predicted(request: EncodeRequest, tile: InputTile): Uint8Array {
  const channels = request.channels.map(({ name }) => name);
  const bits = bitsOf(request);
  const count = tile.width * channels.length;
  const bytes =
    bits === 32 ? sortBytes(bytesOf(packFloats(tile, channels)), count) : packSamples(tile, { channels, bits });
  subtractLeft(bits === 16 ? new Uint16Array(bytes.buffer) : bytes, bits === 32 ? count * 4 : count, channels.length);
  return bytes;
}

function encodeStrip(request: EncodeRequest, tile: InputTile): Uint8Array[] {
  const bytes = predicted(request, tile);
  const rowBytes = bytes.length / tile.height;
  const size = rowBytes * ROWS_PER_STRIP;
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    deflate(bytes.subarray(index * size, (index + 1) * size), { rowBytes }).slice(),
  );
}

type Field = readonly [tag: number, type: number, count: number, data: Uint8Array];

const shorts = (tag: number, ...values: number[]): Field => [
  tag,
  TYPE.short,
  values.length,
  bytesOf(Uint16Array.from(values)),
];
const longs = (tag: number, values: readonly number[]): Field => [
  tag,
  TYPE.long,
  values.length,
  bytesOf(Uint32Array.from(values)),
];
const ratio = (tag: number, value: number): Field => [
  tag,
  TYPE.ratio,
  1,
  bytesOf(Uint32Array.of(Math.round(value * 10_000), 10_000)),
];

function colourFields(request: EncodeRequest): Field[] {
  const { colour, channels } = request;
  if (!colour) return [];
  const profile = writeProfile(colour, channels.length === 1 ? "GRAY" : "RGB");
  const tagged: Field = [TAG.profile, TYPE.bytes, profile.length, profile];
  // The profile of a file of floats is not trusted on reading, but this is.
  const note = Buffer.from(`${noteOf(colour)}\0`, "latin1");
  return isFloat(request) ? [tagged, [TAG.description, TYPE.text, note.length, note]] : [tagged];
}

function xmpFields(request: EncodeRequest): Field[] {
  const packet = Buffer.from(writeXmp(request) ?? "");
  return packet.length > 0 ? [[TAG.xmp, TYPE.byte, packet.length, packet]] : [];
}

const keeps = (request: EncodeRequest): Fact[] =>
  factsAmong({
    ...metadataInXmp(request),
    pixelAspect: aspectToStore(request),
    colourSpace: isFloat(request) ? request.colour : profileCanState(request.colour),
  });

function pictureFields(request: EncodeRequest): Field[] {
  const { format, channels } = request;
  return [
    longs(TAG.width, [format.width]),
    longs(TAG.height, [format.height]),
    shorts(TAG.bits, ...channels.map(() => bitsOf(request))),
    shorts(TAG.compression, DEFLATE),
    shorts(TAG.photometric, channels.length === 1 ? PHOTOMETRIC.grey : PHOTOMETRIC.rgb),
    shorts(TAG.samples, channels.length),
    shorts(TAG.rowsPerStrip, ROWS_PER_STRIP),
    ratio(TAG.xResolution, DOTS_PER_INCH),
    ratio(TAG.yResolution, DOTS_PER_INCH * format.pixelAspect),
    shorts(TAG.planar, 1),
    shorts(TAG.resolutionUnit, 2),
    shorts(TAG.predictor, isFloat(request) ? PREDICTOR.floats : PREDICTOR.pixels),
    shorts(TAG.sampleFormat, ...channels.map(() => (isFloat(request) ? SAMPLE_FORMAT.float : SAMPLE_FORMAT.unsigned))),
    ...(channels.length === 4
      ? [shorts(TAG.extraSamples, isFloat(request) ? EXTRA.associated : EXTRA.unassociated)]
      : []),
  ];
}

/** The table of tags, and after it the values that are too long for it. Each starts on an even byte. */
function directoryAt(start: number, fields: readonly Field[]): Uint8Array[] {
  const table = Buffer.alloc(2 + fields.length * 12 + 4);
  const values: Uint8Array[] = [];
  let end = start + table.length;
  table.writeUInt16LE(fields.length);
  for (const [index, [tag, type, count, data]] of fields.toSorted((a, b) => a[0] - b[0]).entries()) {
    const entry = table.subarray(2 + index * 12);
    entry.writeUInt16LE(tag);
    entry.writeUInt16LE(type, 2);
    entry.writeUInt32LE(count, 4);
    if (data.length <= 4) entry.set(data, 8);
    else {
      entry.writeUInt32LE(end, 8);
      values.push(data, new Uint8Array(data.length % 2));
      end += data.length + (data.length % 2);
    }
  }
  return [table, ...values];
}

function assemble(request: EncodeRequest, groups: readonly Uint8Array[][]): Uint8Array[] {
  const strips = groups.flat();
  const sizes = strips.map((strip) => strip.length);
  let end = HEADER_BYTES;
  const offsets = sizes.map((size) => {
    end += size;
    return end - size;
  });
  if (end > 2 ** 32 - 2 ** 20) throw new OpError("the file would be over 4 GB, the limit for TIFF. Use OpenEXR");
  const header = Buffer.from("II*\0\0\0\0\0", "latin1");
  const start = end + (end % 2);
  header.writeUInt32LE(start, 4);
  const fields = [
    ...pictureFields(request),
    ...colourFields(request),
    ...xmpFields(request),
    longs(TAG.stripOffsets, offsets),
    longs(TAG.stripSizes, sizes),
  ];
  return [header, ...strips, new Uint8Array(start - end), ...directoryAt(start, fields)];
}

/** Ours, since sharp cannot keep floats or associated alpha as they are, and compresses on one thread. */
export const tiffEncoder: Encoder<Uint8Array[]> = {
  name: "TIFF",
  rows: () => ROWS_PER_STRIP,
  keeps,
  encodeStrip,
  assemble,
};
