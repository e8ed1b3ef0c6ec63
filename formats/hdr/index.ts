import type { InputTile, OutputTile } from "bipack/sdk";
import { isSameGamut, REC_709 } from "../../colour/gamut.ts";
import type { Decoder, Encoder } from "../codec.ts";
import { spells } from "../disk.ts";
import { factsAmong } from "../kept-facts.ts";
import { undoFlips } from "../samples/flips.ts";
import { type Source, withSource } from "../source.ts";
import { type HdrLayout, readHdrHeader, writeHdrHeader } from "./header.ts";
import { mostBytesOfRow, packRow, unpackRow } from "./rows.ts";

/** What one step of a mantissa is worth, by the exponent that the three share. */
const STEPS = Float64Array.from({ length: 256 }, (_, exponent) => (exponent === 0 ? 0 : 2 ** (exponent - 136)));
const LARGEST = 255 * STEPS[255]!;

function decode(source: Source, layout: HdrLayout, output: OutputTile): void {
  const { width, height, offset } = layout;
  const file = source.read(offset, Math.min(Math.max(0, source.size - offset), height * mostBytesOfRow(width)));
  const pixels = new Uint8Array(width * height * 4);
  for (let row = 0, from = 0; row < height; row++) {
    from = unpackRow(file, from, pixels.subarray(row * width * 4, (row + 1) * width * 4));
  }
  undoFlips(pixels, width, 4, layout);
  const [left, bottom, right, top] = output.box;
  for (const channel of output.channels) {
    const plane = output.plane(channel);
    const part = "RGB".indexOf(channel);
    for (let y = bottom, to = 0; y < top; y++) {
      const start = (height - 1 - y) * width;
      for (let from = (start + left) * 4; from < (start + right) * 4; from += 4) {
        plane[to++] = pixels[from + part]! * STEPS[pixels[from + 3]!]!;
      }
    }
  }
}

/** NaN becomes 0 too. */
const storable = (value: number): number => (value > 0 ? Math.min(value, LARGEST) : 0);

function encodeStrip(tile: InputTile): Uint8Array {
  const { width, height } = tile;
  const [reds, greens, blues] = [tile.plane("R"), tile.plane("G"), tile.plane("B")];
  const strip = new Uint8Array(height * mostBytesOfRow(width));
  const row = new Uint8Array(width * 4);
  let size = 0;
  for (let y = height - 1; y >= 0; y--) {
    for (let from = y * width, to = 0; to < row.length; from++) {
      const red = storable(reds[from]!);
      const green = storable(greens[from]!);
      const blue = storable(blues[from]!);
      // The smallest exponent with which the brightest still rounds to 255 or less.
      const exponent = Math.max(0, Math.floor(Math.log2(Math.max(red, green, blue) / 255.499)) + 137);
      const scale = exponent === 0 ? 0 : 1 / STEPS[exponent]!;
      row[to++] = red * scale + 0.5;
      row[to++] = green * scale + 0.5;
      row[to++] = blue * scale + 0.5;
      row[to++] = exponent;
    }
    size = packRow(row, strip, size);
  }
  return strip.slice(0, size);
}

export const hdrDecoder: Decoder<HdrLayout> = {
  name: "Radiance HDR",
  recognises: (start) => spells(start, "#?RADIANCE") || spells(start, "#?RGBE"),
  readHeader: (path) => withSource(path, readHdrHeader),
  decode: (path, layout, output) => withSource(path, (source) => decode(source, layout, output)),
};

export const hdrEncoder: Encoder<Uint8Array> = {
  name: "Radiance HDR",
  rows: () => 1,
  // Most programs skip the header's PRIMARIES and PIXASPECT, and take any file for linear Rec.709 with square pixels.
  keeps: ({ colour }) =>
    factsAmong({ colourSpace: colour?.curve.kind === "linear" && isSameGamut(colour.gamut, REC_709) }),
  encodeStrip: (_, tile) => encodeStrip(tile),
  assemble: (request, strips) => [writeHdrHeader(request), ...strips],
};
