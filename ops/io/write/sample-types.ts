import { channels, type Image } from "bipack/sdk";
import { holdsData } from "../../../colour/layers.ts";
import type { SampleType } from "../../../formats/codec.ts";
import { cameAsWholeNumbers } from "../whole-numbers.ts";
import type { WriteKnobs } from "./knobs.ts";

/** An op that makes an ST map sets this metadata to "stmap". */
const CONTENTS_KEY = "bipack:contents";

export const isStMap = (image: Image): boolean => image.metadata[CONTENTS_KEY] === "stmap";

/** DWA tells channels apart only by their type and the end of their name, and is lossy for half R, G and B. */
const isLossyAsHalf = (channel: string, knobs: WriteKnobs): boolean =>
  knobs.compression === "dwaa" && /^[RGB]$/.test(channels.partOf(channel));

/** Where channels can differ, ids are always exact. Half is too coarse for other data too, unless it is asked for. */
export function sampleTypeOf(channel: string, image: Image, datatype: SampleType, knobs: WriteKnobs): SampleType {
  if (image.roles[channel] === "id") return cameAsWholeNumbers(channel, image.metadata) ? "uint" : "float";
  if (knobs.datatype === "auto") return isStMap(image) || holdsData(image, channel) ? "float" : datatype;
  return holdsData(image, channel) && isLossyAsHalf(channel, knobs) ? "float" : datatype;
}
