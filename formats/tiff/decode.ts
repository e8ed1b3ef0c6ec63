import { type Box, channels, FileError, type OutputTile, type Tools } from "bipack/sdk";
import type { Decoder, ImageHeader } from "../codec.ts";
import { unpackNumbers } from "../samples/floats.ts";
import { type SharpLayout, sharpDecoder } from "../sharp/decoder.ts";
import { openWithSharp, type SharpInput } from "../sharp/open.ts";
import { cutOff, Unreadable } from "../source.ts";
import { tagInNote } from "../space-note.ts";
import { Directory, EXTRA, PHOTOMETRIC, SAMPLE_FORMAT, TAG } from "./directory.ts";

interface TiffLayout extends SharpLayout {
  /** For samples that sharp would not pass on as a picture: floats, wide or signed integers, and extra channels. */
  readonly numbers?: { readonly channels: readonly string[]; readonly scale: number };
}

const unsupported = (what: string): Unreadable => new Unreadable(`it is a TIFF file ${what}, which is not supported`);

const MOST_CHANNELS = 64;
const DEPTHS: Readonly<Record<number, readonly number[]>> = {
  [SAMPLE_FORMAT.unsigned]: [1, 2, 4, 8, 16, 32],
  [SAMPLE_FORMAT.signed]: [8, 16, 32],
  [SAMPLE_FORMAT.float]: [16, 32],
};

const sampleFormatOf = (tags: Directory): number => tags.numbers(TAG.sampleFormat)[0] ?? SAMPLE_FORMAT.unsigned;

function numbersOf(tags: Directory): TiffLayout["numbers"] {
  const [photometric = PHOTOMETRIC.grey] = tags.numbers(TAG.photometric);
  const [bits = 1] = tags.numbers(TAG.bits);
  const [samples = 1] = tags.numbers(TAG.samples);
  const format = sampleFormatOf(tags);
  if (photometric > PHOTOMETRIC.ycbcr)
    throw unsupported(photometric <= 10 ? "in Lab colour" : "of LogLuv or camera raw data");
  if (!DEPTHS[format]?.includes(bits)) throw unsupported(`with ${bits}-bit samples of this kind`);

  const picture = [...(photometric === PHOTOMETRIC.rgb ? "RGBA" : "YA")];
  const isPlain = photometric === PHOTOMETRIC.rgb || photometric === PHOTOMETRIC.grey;
  if (format === SAMPLE_FORMAT.unsigned && bits <= 16 && !(isPlain && samples > picture.length)) return undefined;
  if (!isPlain || bits < 8 || samples > MOST_CHANNELS) throw unsupported("with an unusual mix of channels and depth");
  return {
    channels: Array.from({ length: samples }, (_, index) => picture[index] ?? `extra.${index + 1}`),
    scale: format === SAMPLE_FORMAT.float ? 1 : 1 / (2 ** (format === SAMPLE_FORMAT.signed ? bits - 1 : bits) - 1),
  };
}

/** Changes the tags, in memory, that would have libvips alter the samples. */
function disarm(file: Buffer): Buffer {
  const copy = Buffer.from(file);
  const tags = new Directory(copy);
  const sizes = [...tags.numbers(TAG.stripSizes), ...tags.numbers(TAG.tileSizes)];
  const offsets = [...tags.numbers(TAG.stripOffsets), ...tags.numbers(TAG.tileOffsets)];
  if (offsets.some((offset, index) => offset + (sizes[index] ?? 0) > file.length)) throw cutOff();
  // A kind of picture that it does not know is copied as it is.
  if (numbersOf(tags)) tags.fill(TAG.photometric, PHOTOMETRIC.mask);
  // It would divide by associated alpha, and round.
  tags.fill(TAG.extraSamples, EXTRA.unassociated);
  return copy;
}

function pixelAspectOf(tags: Directory): number {
  const [across, down] = [TAG.xResolution, TAG.yResolution].map((tag) => tags.numbers(tag)).map(([a, b]) => a! / b!);
  const aspect = down! / across!;
  return aspect >= 0.1 && aspect <= 10 ? aspect : 1;
}

function amend(header: ImageHeader<TiffLayout>, file: Buffer): ImageHeader<TiffLayout> {
  const tags = new Directory(file);
  const numbers = numbersOf(tags);
  const names = numbers?.channels.flatMap((name) => (name === "Y" ? [..."RGB"] : name));
  const samples = sampleFormatOf(tags) === SAMPLE_FORMAT.float ? "float" : "integer";
  return {
    ...header,
    format: { ...header.format, pixelAspect: pixelAspectOf(tags) },
    channels: names ? channels.sort(names) : header.channels,
    samples,
    alpha: tags.numbers(TAG.extraSamples)[0] === EXTRA.unassociated ? "straight" : "premultiplied",
    // Photoshop leaves a picture's old profile on its floats, which are linear whatever that says.
    colour: samples === "float" ? tagInNote(tags.text(TAG.description)) : header.colour,
    layout: { ...header.layout, numbers },
  };
}

const INPUT: SharpInput = {
  name: "TIFF",
  prepare: disarm,
  options: (file) => ({
    // To libvips a broken tile is only a warning, while in a file of strips so is any tag that it does not know.
    failOn: new Directory(file).numbers(TAG.tileOffsets).length > 0 ? "warning" : "error",
    // The limit on memory would refuse a large picture in one strip.
    unlimited: true,
    limitInputChannels: MOST_CHANNELS,
  }),
};

const asPicture = sharpDecoder({
  ...INPUT,
  recognises: (start) => /^(II[*+]\0|MM\0[*+])/.test(String.fromCharCode(...start.subarray(0, 4))),
  amend,
});

async function decodeNumbers(
  path: string,
  box: Box,
  numbers: NonNullable<TiffLayout["numbers"]>,
  output: OutputTile,
  tools: Tools,
): Promise<void> {
  const { data, info } = await openWithSharp(path, INPUT, tools).use({ autoOrient: true, ignoreIcc: true }, (image) =>
    image
      .pipelineColourspace("multiband")
      .toColourspace("multiband")
      .raw({ depth: "float" })
      .toBuffer({ resolveWithObject: true }),
  );
  if (info.width !== box[2] || info.height !== box[3] || info.channels !== numbers.channels.length) {
    throw new FileError(path, "its pixels are not those that its header describes");
  }
  unpackNumbers(new Float32Array(data.buffer, data.byteOffset, data.length / 4), numbers, box, output);
}

export const tiffDecoder: Decoder<TiffLayout> = {
  ...asPicture,
  decode: (path, layout, output, tools) =>
    layout.numbers
      ? decodeNumbers(path, layout.box, layout.numbers, output, tools)
      : asPicture.decode(path, layout, output, tools),
};
