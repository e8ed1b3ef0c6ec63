import { type Box, boxes } from "bipack/sdk";

export const MAGIC = 20_000_630;
export const VERSION = 2;
export const FLAGS = { tiled: 0x200, longNames: 0x400, deep: 0x800, multiPart: 0x1000 } as const;

/** In the order of their numbers in a file. */
export const PIXEL_TYPES = ["uint", "half", "float"] as const;
export type PixelType = (typeof PIXEL_TYPES)[number];

export const bytesOf = (type: PixelType): number => (type === "half" ? 2 : 4);

/** A chunk is worked on whole, in a WebAssembly memory, beside a few copies of itself. */
export const LARGEST_CHUNK = 2 ** 28;

export interface Channel {
  /** As the file spells it. */
  readonly name: string;
  readonly type: PixelType;
  /** Whether its values are already spaced as the eye sees them, which lossy compressions heed. */
  readonly perceptual: boolean;
  /** It has a sample where x and y are multiples of these. */
  readonly xSampling: number;
  readonly ySampling: number;
}

/** One of a file's images. */
export interface Part {
  /** The data window in the file's own coordinates, y down, but with its ends exclusive. */
  readonly window: Box;
  readonly channels: readonly Channel[];
  readonly compression: number;
  readonly tiled: boolean;
  readonly chunkWidth: number;
  readonly chunkHeight: number;
  /** Where its table of chunk offsets starts in the file. */
  readonly table: number;
  /** The offsets themselves, where that table was never filled in. */
  readonly offsets?: readonly number[];
}

/** Where one of our channels comes from: a part, and a channel of it. */
export type Origin = readonly [name: string, part: number, channel: number];

/** A layer's R, G and B, which are worked out from the Y, RY and BY of one part. */
export interface Colour {
  readonly names: readonly string[];
  readonly part: number;
  readonly channels: readonly number[];
  readonly weights: readonly [red: number, green: number, blue: number];
}

export interface Layout {
  readonly multiPart: boolean;
  readonly parts: readonly Part[];
  /** The display window's bottom left corner, in the file's coordinates. */
  readonly corner: Corner;
  readonly origins: readonly Origin[];
  readonly colours: readonly Colour[];
}

export type Corner = readonly [x: number, y: number];

// These two run for each channel of each chunk, where destructuring an array would cost more than all the rest.
export function toWindow(box: Box, corner: Corner): Box {
  return [box[0] + corner[0], corner[1] - box[3], box[2] + corner[0], corner[1] - box[1]];
}

export function toBox(window: Box, corner: Corner): Box {
  return [window[0] - corner[0], corner[1] - window[3], window[2] - corner[0], corner[1] - window[1]];
}

export const chunksAcross = (part: Part): number => Math.ceil(boxes.width(part.window) / part.chunkWidth);

/** Those of the top level, which come first in the table. */
export const chunkCount = (part: Part): number =>
  chunksAcross(part) * Math.ceil(boxes.height(part.window) / part.chunkHeight);

/** A chunk starts with 32-bit numbers: its part if there are several, its line or its tile and level, and its size. */
export const leaderBytes = (part: Part, multiPart: boolean): number => (multiPart ? 4 : 0) + (part.tiled ? 20 : 8);
