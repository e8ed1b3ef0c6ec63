import { closeSync, openSync, readSync, statSync } from "node:fs";
import { defineFileType, FileError, type FileHeader, type InputTile, type OutputTile } from "bipack/sdk";

// A Portable Float Map is three lines of text, and then interleaved 32-bit floats, bottom row first.

/** PF for colour or Pf for grey, the size, and a scale that is negative if the floats are little-endian. */
const HEADER = /^P([Ff])\s+(\d+)\s+(\d+)\s+([-+.\de]+)(?:\r\n|\s)/;

interface Layout {
  readonly offset: number;
  readonly width: number;
  /** Floats in each pixel. */
  readonly count: number;
  readonly isLittleEndian: boolean;
}

function readPart(path: string, position: number, length: number): Buffer {
  const file = openSync(path, "r");
  try {
    const bytes = Buffer.allocUnsafeSlow(length);
    return bytes.subarray(0, readSync(file, bytes, 0, length, position));
  } finally {
    closeSync(file);
  }
}

function readHeader(path: string): FileHeader<Layout> {
  const match = HEADER.exec(readPart(path, 0, 256).toString("latin1"));
  const [width = 0, height = 0, scale = 0] = match?.slice(2).map(Number) ?? [];
  if (!match || !scale) throw new FileError(path, "its header is damaged");
  const layout = { offset: match[0].length, width, count: match[1] === "F" ? 3 : 1, isLittleEndian: scale < 0 };
  if (statSync(path).size < layout.offset + 4 * layout.count * width * height)
    throw new FileError(path, "it is cut off");
  return {
    format: { width, height, pixelAspect: 1 },
    channels: ["R", "G", "B"],
    samples: "float",
    alpha: "premultiplied",
    warnings: Math.abs(scale) === 1 ? [] : [`its scale of ${Math.abs(scale)} is not applied`],
    rows: 1,
    layout,
  };
}

function decode(path: string, { offset, width, count, isLittleEndian }: Layout, output: OutputTile): void {
  const [left, bottom] = output.box;
  const rowBytes = 4 * count * width;
  const bytes = readPart(path, offset + bottom * rowBytes, output.height * rowBytes);
  if (bytes.length < output.height * rowBytes) throw new FileError(path, "it is cut off");
  const floats = new Float32Array((isLittleEndian ? bytes : bytes.swap32()).buffer);
  for (const channel of output.channels) {
    const plane = output.plane(channel);
    const part = count === 1 ? 0 : "RGB".indexOf(channel);
    for (let y = 0, to = 0; y < output.height; y++) {
      for (let x = left; x < left + output.width; x++) plane[to++] = floats[(y * width + x) * count + part]!;
    }
  }
}

function interleave(tile: InputTile, names: readonly string[]): Uint8Array {
  const floats = new Float32Array(tile.width * tile.height * names.length);
  names.forEach((name, part) => {
    const plane = tile.plane(name);
    for (let index = 0; index < plane.length; index++) floats[index * names.length + part] = plane[index]!;
  });
  return new Uint8Array(floats.buffer);
}

export const Pfm = defineFileType({
  name: "PFM",
  extensions: [".pfm"],
  read: { recognises: (start) => /^P[Ff]\s/.test(String.fromCharCode(...start.subarray(0, 3))), readHeader, decode },
  write: {
    datatypes: ["float"],
    alpha: "none",
    // The format states no colour space, but programs take it to be linear.
    keeps: ({ colourSpace }) => (colourSpace === "linear" ? ["colourSpace"] : []),
    encodeStrip: ({ channels }, tile) =>
      interleave(
        tile,
        channels.map(({ name }) => name),
      ),
    assemble: ({ format, channels }, strips) => [
      Buffer.from(`P${channels.length === 1 ? "f" : "F"}\n${format.width} ${format.height}\n-1.0\n`),
      ...strips.toReversed(),
    ],
  },
});
