import { type Box, channels, FileError, type OutputTile, type Tools } from "bipack/sdk";
import { COLOUR_SPACES } from "../../colour/spaces.ts";
import type { ColourTag, Decoder, ImageHeader } from "../codec.ts";
import { plausibleAspect } from "../pixel-aspect.ts";
import { unpackNumbers } from "../samples/floats.ts";
import { type ColourClues, type SharpLayout, sharpDecoder } from "../sharp/decoder.ts";
import { openWithSharp, type SharpInput } from "../sharp/open.ts";
import { cutOff } from "../source.ts";
import { colourOfFloats, colourOfIntegers } from "./colour.ts";
import { Directory, EXTRA, PHOTOMETRIC, SAMPLE_FORMAT, TAG } from "./directory.ts";
import { alphaAmongExtras, checkKind, MOST_CHANNELS, type Numbers, numbersOf, sampleFormatOf } from "./samples.ts";
import { unreadIn } from "./unread.ts";

interface TiffLayout extends SharpLayout {
  readonly numbers?: Numbers;
}

/** Changes the tags, in memory, that would have libvips alter the samples. */
function disarm(file: Buffer): Buffer {
  const copy = Buffer.from(file);
  const tags = new Directory(copy);
  checkKind(tags, copy);
  const sizes = [...tags.numbers(TAG.stripSizes), ...tags.numbers(TAG.tileSizes)];
  const offsets = [...tags.numbers(TAG.stripOffsets), ...tags.numbers(TAG.tileOffsets)];
  if (offsets.some((offset, index) => offset + (sizes[index] ?? 0) > file.length)) throw cutOff();
  // A kind of picture that it does not know is copied as it is.
  if (numbersOf(tags)) tags.fill(TAG.photometric, PHOTOMETRIC.mask);
  // It would divide by associated alpha, and round.
  tags.fill(TAG.extraSamples, EXTRA.unassociated);
  return copy;
}

function pixelAspect(file: Buffer): number | undefined {
  const tags = new Directory(file);
  const [across, down] = [TAG.xResolution, TAG.yResolution].map((tag) => tags.ratios(tag)[0]);
  return plausibleAspect(down! / across!);
}

function colourTag(file: Buffer, { byProfile, layout }: ColourClues): ColourTag<SharpLayout> | undefined {
  const tags = new Directory(file);
  if (sampleFormatOf(tags) === SAMPLE_FORMAT.float) return colourOfFloats(tags, byProfile);
  const tag = byProfile ?? colourOfIntegers(() => tags) ?? { space: COLOUR_SPACES.sRGB, isAssumed: true };
  if ("fault" in tag) return tag;
  if (numbersOf(tags) && tag.layout)
    return { fault: "its ICC profile of lookup tables cannot be used on these samples" };
  // libtiff follows the reference levels only for Y′CbCr.
  const [black = 0, white = 0, greenBlack] = tags.ratios(TAG.referenceLevels);
  const isNarrow =
    tags.numbers(TAG.photometric)[0] === PHOTOMETRIC.rgb && black > 0 && white > black && greenBlack === black;
  if (!isNarrow) return tag;
  if (numbersOf(tags) || tag.layout)
    return { ...tag, doubt: `its black is code ${black}, but it is read as full range` };
  return { ...tag, layout: { ...layout, levels: { black, white } } };
}

function amend(header: ImageHeader<TiffLayout>, file: Buffer): ImageHeader<TiffLayout> {
  const tags = new Directory(file);
  const numbers = numbersOf(tags);
  const names = numbers?.channels.flatMap((name) => (name === "Y" ? [..."RGB"] : name));
  const samples = sampleFormatOf(tags) === SAMPLE_FORMAT.float ? "float" : "integer";
  return {
    ...header,
    channels: names ? channels.sort(names) : header.channels,
    samples,
    alpha: tags.numbers(TAG.extraSamples)[alphaAmongExtras(tags)] === EXTRA.unassociated ? "straight" : "premultiplied",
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
  colourTag,
  pixelAspect,
  warnings: (file) => unreadIn(new Directory(file)),
  amend,
});

async function decodeNumbers(
  path: string,
  box: Box,
  numbers: Numbers,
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
