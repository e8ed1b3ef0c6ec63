import type { InputTile } from "bipack/sdk";
import type { EncodeRequest, Fact } from "../codec.ts";
import { aspectToStore, factsAmong } from "../kept-facts.ts";
import { packSamples } from "../samples/index.ts";
import { noteOf } from "../space-note.ts";
import { AT, ELEMENT, GENERIC_BYTES, HEADER_BYTES, TRANSFER } from "./fields.ts";
import { UNSET } from "./layout.ts";
import { packTenBits } from "./ten-bits.ts";
import { timeToStore, writeTime } from "./time.ts";

const TRANSFERS: Partial<Record<string, number>> = {
  Cineon: TRANSFER.density,
  linear: TRANSFER.linear,
  rec709: TRANSFER.bt709,
  "Rec.1886": TRANSFER.bt709,
};

/** A field that is not set holds all ones, except in these runs of text, which hold zeros. */
const TEXT_FIELDS = [
  [AT.version, 16],
  [36, 660],
  [1432, 1620],
  [1664, 1712],
  [1732, 1864],
] as const;

const bitsOf = ({ channels }: EncodeRequest): number => Number(channels[0]!.type);

export function encodeDpxStrip(request: EncodeRequest, tile: InputTile): Uint8Array {
  const bits = bitsOf(request);
  const channels = request.channels.map(({ name }) => name);
  // The standard pads a 16-bit row to a whole word, but OpenImageIO, ffmpeg and Blender do not, and the first misreads it.
  if (bits === 16) return packSamples(tile, { channels, bits, bigEndian: true });
  return packTenBits(new Uint16Array(packSamples(tile, { channels, bits }).buffer), tile.width * channels.length);
}

function writeElement(element: Buffer, request: EncodeRequest): void {
  const { colour, channels } = request;
  const transfer = (colour && TRANSFERS[colour.name]) ?? TRANSFER.user;
  const bits = bitsOf(request);
  element.fill(0).writeUInt32BE(2 ** bits - 1, ELEMENT.highCode);
  for (const code of [ELEMENT.lowCode, ELEMENT.highCode]) element.writeUInt32BE(UNSET, code + 4);
  const colorimetry = transfer === TRANSFER.linear ? TRANSFER.user : transfer;
  element.set([channels.length === 4 ? 51 : 50, transfer, colorimetry, bits], ELEMENT.descriptor);
  element.writeUInt16BE(bits === 10 ? 1 : 0, ELEMENT.packing);
  element.writeUInt32BE(HEADER_BYTES, ELEMENT.offset);
  if (colour) element.write(noteOf(colour), ELEMENT.description, 32, "latin1");
}

export const keptInDpx = (request: EncodeRequest): Fact[] =>
  factsAmong({ ...timeToStore(request.metadata), pixelAspect: aspectToStore(request), colourSpace: request.colour });

export function assembleDpx(request: EncodeRequest, strips: readonly Uint8Array[]): Uint8Array[] {
  const { width, height, pixelAspect } = request.format;
  const header = Buffer.alloc(HEADER_BYTES, 0xff);
  for (const [start, end] of TEXT_FIELDS) header.fill(0, start, end);
  const words = (at: number, ...values: number[]): void => {
    for (const [index, value] of values.entries()) header.writeUInt32BE(Math.min(value, UNSET), at + index * 4);
  };
  header.write("SDPX");
  header.write("V2.0", AT.version);
  header.write("Bipack", AT.creator);
  words(AT.pixels, HEADER_BYTES);
  const size = strips.reduce((sum, strip) => sum + strip.length, HEADER_BYTES);
  words(AT.fileSize, size, 1, GENERIC_BYTES, HEADER_BYTES - GENERIC_BYTES, 0);
  header.writeUInt16BE(0, AT.orientation);
  header.writeUInt16BE(1, AT.elementCount);
  words(AT.width, width, height);
  writeElement(header.subarray(AT.elements, AT.elements + ELEMENT.size), request);
  words(AT.aspect, Math.round(pixelAspect * 10_000), 10_000);
  writeTime(header, request.metadata);
  return [header, ...strips];
}
