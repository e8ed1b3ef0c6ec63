import { COLOUR_SPACES } from "../../colour/spaces.ts";
import { curveOfGamma } from "../../colour/stated-curves.ts";
import type { ColourTag, ImageHeader } from "../codec.ts";
import { spells } from "../disk.ts";
import type { Flips } from "../samples/flips.ts";
import { cutOff, damaged, type Source } from "../source.ts";
import { tagInNote } from "../space-note.ts";
import { linesOf, metadataInLines } from "./comment.ts";

export const HEADER_BYTES = 18;
export const FOOTER_BYTES = 26;
export const SIGNATURE = "TRUEVISION-XFILE.\0";
/** The extension area of TGA 2.0. */
export const EXTENSION = { size: 495, comment: 43, aspect: 474, gamma: 478, correction: 482, alpha: 494 } as const;
export const ALPHA = { none: 0, ignored: 1, notAlpha: 2, straight: 3, premultiplied: 4 } as const;
export const KIND = { palette: 1, colour: 2, grey: 3 } as const;
const RUN_LENGTH = 8;
export const LONGEST_RUN = 128;

const DEPTHS: Readonly<Record<number, readonly number[]>> = {
  [KIND.palette]: [8, 16],
  [KIND.colour]: [15, 16, 24, 32],
  [KIND.grey]: [8, 16],
};

export interface TgaLayout extends Flips {
  readonly width: number;
  readonly height: number;
  readonly isGrey: boolean;
  readonly isRunLength: boolean;
  /** The fourth channel is only padding, and is decoded as 1. */
  readonly isOpaque?: true;
  /** Of a stored pixel, which may be an index. */
  readonly pixelBytes: number;
  readonly offset: number;
  readonly palette?: {
    readonly offset: number;
    readonly first: number;
    readonly length: number;
    readonly bytes: number;
  };
}

/** TGA has no signature at its start, but few other files have a header whose every field is possible. */
export function isTga(start: Uint8Array): boolean {
  if (start.length < HEADER_BYTES) return false;
  const kind = start[2]! & ~RUN_LENGTH;
  const paletteFits =
    start[1] === 1 ? DEPTHS[KIND.colour]!.includes(start[7]!) : start[1] === 0 && kind !== KIND.palette;
  return paletteFits && DEPTHS[kind]?.includes(start[16]!) === true && start[17]! < 64;
}

function readExtension(source: Source): Buffer | undefined {
  if (source.size < HEADER_BYTES + FOOTER_BYTES) return undefined;
  const footer = source.read(source.size - FOOTER_BYTES, FOOTER_BYTES);
  const offset = spells(footer, SIGNATURE, 8) ? footer.readUInt32LE() : 0;
  return offset > 0 && offset + EXTENSION.size <= source.size ? source.read(offset, EXTENSION.size) : undefined;
}

function ratioAt(extension: Buffer | undefined, at: number): number | undefined {
  const ratio = extension ? extension.readUInt16LE(at) / extension.readUInt16LE(at + 2) : 0;
  return ratio >= 0.1 && ratio <= 10 ? ratio : undefined;
}

function colourOf(
  extension: Buffer | undefined,
  comment: readonly string[],
): Exclude<ColourTag<never>, { fault: string }> {
  const gamma = ratioAt(extension, EXTENSION.gamma);
  const curve = curveOfGamma(gamma ?? 2.2);
  const tag = tagInNote(comment[0] ?? "") ?? {
    space: curve === COLOUR_SPACES.sRGB.curve ? COLOUR_SPACES.sRGB : { curve },
    isAssumed: gamma === undefined,
  };
  const hasTable = extension && extension.readUInt32LE(EXTENSION.correction) !== 0;
  return hasTable ? { ...tag, doubt: "its table of colour corrections is not applied" } : tag;
}

export function readTgaHeader(source: Source): ImageHeader<TgaLayout> {
  const header = source.read(0, HEADER_BYTES);
  const [width, height] = [header.readUInt16LE(12), header.readUInt16LE(14)];
  if (width === 0 || height === 0) throw damaged("its size is 0");
  const kind = header[2]! & ~RUN_LENGTH;
  const descriptor = header[17]!;
  const palette = {
    offset: HEADER_BYTES + header[0]!,
    first: header.readUInt16LE(3),
    length: header[1] === 1 ? header.readUInt16LE(5) : 0,
    bytes: Math.ceil(header[7]! / 8),
  };
  const layout: TgaLayout = {
    width,
    height,
    isGrey: kind === KIND.grey,
    isRunLength: kind !== header[2],
    pixelBytes: Math.ceil(header[16]! / 8),
    offset: palette.offset + palette.length * palette.bytes,
    bottomUp: (descriptor & 0x20) === 0,
    rightToLeft: (descriptor & 0x10) !== 0,
    ...(kind === KIND.palette && { palette }),
  };
  const { pixelBytes, offset, isGrey } = layout;
  const area = width * height;
  const fewestBytes = layout.isRunLength ? Math.ceil(area / LONGEST_RUN) * (pixelBytes + 1) : area * pixelBytes;
  if (offset + fewestBytes > source.size) throw cutOff();

  const extension = readExtension(source);
  const comment = extension ? linesOf(extension.subarray(EXTENSION.comment)) : [];
  const colourBytes = layout.palette?.bytes ?? pixelBytes;
  const alphaBits = descriptor & 0x0f;
  const hasFourth = colourBytes === 4 || (colourBytes === 2 && (isGrey || alphaBits > 0));
  const meaning = extension?.[EXTENSION.alpha];
  // Some programs leave the extension's field at 0, and then the header's count of alpha bits is the better guide.
  const isContradicted = hasFourth && meaning === ALPHA.none && alphaBits > 0;
  const isPadding = hasFourth && !isContradicted && (meaning === ALPHA.none || meaning === ALPHA.ignored);
  const isStraight = !isPadding && meaning !== ALPHA.premultiplied && meaning !== ALPHA.notAlpha;
  return {
    format: { width, height, pixelAspect: ratioAt(extension, EXTENSION.aspect) ?? 1 },
    box: [0, 0, width, height],
    channels: [...(hasFourth ? "RGBA" : "RGB")],
    metadata: metadataInLines(comment),
    warnings: isContradicted ? ["it has bits of alpha but says that it has none. They are read as alpha"] : [],
    samples: "integer",
    alpha: isStraight ? "straight" : "premultiplied",
    colour: { ...colourOf(extension, comment), ...(isPadding && { layout: { ...layout, isOpaque: true } }) },
    rows: "all",
    layout,
  };
}
