import { inflateSync } from "node:zlib";
import { FileError } from "bipack/sdk";
import { gammaCurve, LINEAR_CURVE } from "../../colour/curve.ts";
import { tagOfCodePoints, UNSPECIFIED } from "../code-points.ts";
import type { ColourTag } from "../codec.ts";
import { readProfile } from "../icc/read.ts";
import { leadingChunks, SIGNATURE } from "../png/chunks.ts";
import { tagOfChunks } from "../png/colour-tags.ts";
import { withSource } from "../source.ts";
import { tagInNote } from "../space-note.ts";
import { isStated, type Probe } from "./probe.ts";
import type { Sampling } from "./sampling.ts";
import type { TrackNotes } from "./track-notes.ts";
import { LUMA_WEIGHTS } from "./ycbcr.ts";

// ffprobe's names, at the places that are their numbers in ITU-T H.273.
const PRIMARIES = "- bt709 unknown - bt470m bt470bg smpte170m smpte240m film bt2020 smpte428 smpte431 smpte432".split(
  " ",
);
const TRANSFERS = [
  "- bt709 unknown - bt470m bt470bg smpte170m smpte240m linear log100 log316 iec61966-2-4 bt1361e iec61966-2-1",
  "bt2020-10 bt2020-12 smpte2084 smpte428 arib-std-b67",
].flatMap((line) => line.split(" "));

const TAG_NAMES = ["color_range", "color_space", "color_primaries", "color_transfer", "chroma_location"] as const;

export type ColourTags = { readonly [Name in (typeof TAG_NAMES)[number]]?: string };

/** Room for the chunks that come before a PNG's pixels. */
const PNG_HEAD_BYTES = 2 ** 20;

/** The first frame's tags count for more than the container's, which fill in those that it leaves blank. */
export function colourTagsOf({ stream, frame, declared }: Probe): ColourTags {
  const container = declared.find(({ index }) => index === stream.index) ?? {};
  // Only newer versions turn a PNG's chunks into tags, and roughly. `colourOf` reads the chunks themselves.
  const sources: ColourTags[] = stream.codec_name === "png" ? [container] : [frame, stream, container];
  // Old ProRes frames leave their matrix at 0, which stands for RGB.
  const stated = (name: keyof ColourTags): string | undefined =>
    sources.map((source) => source[name]).find((value) => isStated(value) && value !== "gbr");
  return Object.fromEntries(TAG_NAMES.map((name) => [name, stated(name)]));
}

/** Dolby Vision's profile 5 holds a signal of its own. The others lie over ordinary video, which the tags describe. */
const needsDolbyVision = ({ stream }: Probe): boolean =>
  stream.side_data_list?.some((data) => data.dv_profile && data.dv_bl_signal_compatibility_id === 0) ?? false;

/** As players do, it takes an untagged movie to be BT.709 if it is larger than standard definition. */
export function matrixOf(path: string, found: Probe, { color_space: name }: ColourTags): string {
  const { width, height } = found.stream;
  if (!name || needsDolbyVision(found)) return width! >= 1280 || height! > 576 ? "bt709" : "smpte170m";
  if (!LUMA_WEIGHTS[name]) throw new FileError(path, `its Y′CbCr matrix is ${name}, which is not supported`);
  return name;
}

function tagOfProfile(profile: Buffer, { model }: Sampling): ColourTag<never> {
  const meaning = readProfile(profile, model === "grey" ? "GRAY" : "RGB");
  return "tables" in meaning ? { fault: "its ICC profile is made of tables, which a movie cannot follow" } : meaning;
}

/** What the chunks of the first frame say, in a movie of PNGs. */
function tagOfPng(path: string, position: number, sampling: Sampling): ColourTag<never> | undefined {
  const packet = withSource(path, (source) => source.read(position, Math.min(PNG_HEAD_BYTES, source.size - position)));
  const png = packet.subarray(Math.max(0, packet.indexOf(SIGNATURE, 0, "latin1")));
  const chunks = leadingChunks(png);
  const iccp = chunks.get("iCCP");
  if (!iccp || chunks.has("cICP")) return tagOfChunks(chunks);
  try {
    return tagOfProfile(inflateSync(iccp.subarray(iccp.indexOf(0) + 2), { maxOutputLength: 2 ** 24 }), sampling);
  } catch {
    return { fault: "its ICC profile is damaged" };
  }
}

/** Of what frames can carry beside their tags. */
function tagOfFrame(path: string, { stream, frame }: Probe, sampling: Sampling): ColourTag<never> | undefined {
  if (stream.codec_name === "png") return frame.pkt_pos ? tagOfPng(path, Number(frame.pkt_pos), sampling) : undefined;
  const hasProfile = frame.side_data_list?.some(({ side_data_type }) => side_data_type === "ICC profile");
  return hasProfile ? { fault: "its frames have an ICC profile, which is not followed" } : undefined;
}

/** Our own note counts for most, then a curve that the tags name, and then whatever else the movie says. */
export function colourOf(
  path: string,
  found: Probe,
  tags: ColourTags,
  notes: TrackNotes,
  sampling: Sampling,
): ColourTag<never> {
  if (needsDolbyVision(found)) return { fault: "its colours are Dolby Vision's own, which are not supported" };
  const noted = tagInNote(found.tags.comment ?? "");
  if (noted) return noted;
  const numberOf = (names: readonly string[], name: string | undefined): number =>
    name ? names.indexOf(name) : UNSPECIFIED;
  const points = {
    primaries: numberOf(PRIMARIES, tags.color_primaries),
    transfer: numberOf(TRANSFERS, tags.color_transfer),
  };
  const tagged = tagOfCodePoints(points, sampling.model === "ycbcr" || isLuma(sampling, tags) ? "Rec.1886" : "sRGB");
  if (tags.color_transfer) return tagged;
  const { logCurve, profile, gamma } = notes;
  if (logCurve) return { fault: `its curve is ${logCurve}, which is not supported` };
  if (profile) return tagOfProfile(profile, sampling);
  if (gamma && "space" in tagged) {
    return { space: { ...tagged.space, curve: gamma === 1 ? LINEAR_CURVE : gammaCurve(gamma) } };
  }
  return (tags.color_primaries ? undefined : tagOfFrame(path, found, sampling)) ?? tagged;
}

/** Grey is full range unless it is tagged as limited, and then it is luma that has no chroma. */
export const isLuma = ({ model }: Sampling, { color_range }: ColourTags): boolean =>
  model === "grey" && color_range === "tv";
