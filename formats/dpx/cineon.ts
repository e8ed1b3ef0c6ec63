import { COLOUR_SPACES } from "../../colour/spaces.ts";
import type { ColourTag, ImageHeader } from "../codec.ts";
import { plausibleAspect } from "../pixel-aspect.ts";
import { damaged, type Source, Unreadable } from "../source.ts";
import { type DpxLayout, Fields, headerOf } from "./layout.ts";
import { rateAt } from "./time.ts";

const GENERIC_BYTES = 1024;
/** With the film header. */
const HEADER_BYTES = 2048;
const AT = {
  pixels: 4,
  orientation: 192,
  channelCount: 193,
  interleave: 680,
  packing: 681,
  signed: 682,
  sense: 683,
  rowPadding: 684,
  samplesAcross: 972,
  samplesDown: 976,
  rate: 1072,
} as const;
/** Where the fields of the three channels start. */
const CHANNELS = [196, 224, 252];
const WORDS_FROM_THE_TOP = 5;

/** What the first channel is, where 1 is red printing density. */
const VIDEO_RED = 4;

function colourOf({ byte }: Fields): ColourTag<never> {
  const isVideo = byte(CHANNELS[0]!) === 0 && byte(CHANNELS[0]! + 1) === VIDEO_RED;
  const space = isVideo ? COLOUR_SPACES.rec709 : COLOUR_SPACES.Cineon;
  return byte(AT.sense) === 1 ? { space, doubt: "it is marked as a negative, but is read as a positive" } : { space };
}

/** Reads the one kind of Cineon file that scanners make, whose pixels lie as in a 10-bit DPX file. */
export function readCineonHeader(source: Source): ImageHeader<DpxLayout> {
  const bytes = source.read(0, source.size < HEADER_BYTES ? GENERIC_BYTES : HEADER_BYTES);
  const fields = new Fields(bytes, bytes[0] === 0x80);
  const { byte, word, float, bigEndian } = fields;
  const [width, height] = [word(CHANNELS[0]! + 4), word(CHANNELS[0]! + 8)];
  const orientation = byte(AT.orientation);
  const isUsual =
    byte(AT.channelCount) === 3 &&
    CHANNELS.every((at) => byte(at + 2) === 10 && word(at + 4) === width && word(at + 8) === height) &&
    byte(AT.interleave) === 0 &&
    byte(AT.packing) === WORDS_FROM_THE_TOP &&
    byte(AT.signed) !== 1 &&
    word(AT.rowPadding) === 0 &&
    orientation < 4;
  if (!isUsual)
    throw new Unreadable("it is a Cineon file, but not 10-bit RGB with a pixel to a word, so it is not supported");
  const offset = word(AT.pixels);
  if (offset < GENERIC_BYTES) throw damaged("its pixels start inside its header");

  const elements = [{ channels: [..."RGB"], bits: 10, packing: "high", offset, rowBytes: width * 4 }] as const;
  const layout = { width, height, bigEndian, bottomUp: orientation % 2 === 1, rightToLeft: orientation >= 2, elements };
  // The scanner's samples to a millimetre. Wide pixels make for fewer across.
  const header = headerOf(layout, source.size, plausibleAspect(float(AT.samplesDown) / float(AT.samplesAcross)));
  const fps = offset >= HEADER_BYTES ? rateAt(fields, AT.rate) : undefined;
  return { ...header, metadata: fps ? { fps } : {}, colour: colourOf(fields) };
}
