import { FileError, type Metadata, type WorkTools } from "bipack/sdk";
import { tagOfCodePoints, UNSPECIFIED } from "../code-points.ts";
import type { ColourTag, ImageHeader } from "../codec.ts";
import { readBytes } from "../disk.ts";
import { tagInNote } from "../space-note.ts";
import { containerOf } from "./containers.ts";
import { isStated, type Probe, probe, ratioOf } from "./probe.ts";
import { findFrames } from "./timeline.ts";
import { fromYCbCr, LUMA_WEIGHTS, planarFormat } from "./ycbcr.ts";

/** How frames are asked of ffmpeg: as planes of the movie's own code values, with only the chroma resized. */
export interface MovieLayout {
  readonly container: string;
  readonly decoder?: string;
  readonly secondsPerTick: number;
  readonly width: number;
  readonly height: number;
  readonly pixelFormat: string;
  readonly isFullRange: boolean;
  /** Whether a chroma sample lies on the first of its pixels, across and down. Otherwise it lies between them. */
  readonly isCosited: readonly [across: boolean, down: boolean];
  readonly bits: number;
  /** The channel that each plane fills. */
  readonly planes: readonly string[];
}

// ffprobe's names, at the places that are their numbers in ITU-T H.273.
const PRIMARIES = "- bt709 unknown - bt470m bt470bg smpte170m smpte240m film bt2020 smpte428 smpte431 smpte432".split(
  " ",
);
const TRANSFERS = [
  "- bt709 unknown - bt470m bt470bg smpte170m smpte240m linear log100 log316 iec61966-2-4 bt1361e iec61966-2-1",
  "bt2020-10 bt2020-12 smpte2084 smpte428 arib-std-b67",
].flatMap((line) => line.split(" "));

function colourOf({ stream, tags }: Probe, isRgb: boolean): ColourTag<never> {
  const numberOf = (names: readonly string[], name: string | undefined): number =>
    isStated(name) ? names.indexOf(name) : UNSPECIFIED;
  const points = {
    primaries: numberOf(PRIMARIES, stream.color_primaries),
    transfer: numberOf(TRANSFERS, stream.color_transfer),
  };
  return tagInNote(tags.comment ?? "") ?? tagOfCodePoints(points, isRgb ? "sRGB" : "Rec.1886");
}

/** As players do, it takes an untagged movie to be BT.709 if it is larger than standard definition. */
function matrixOf({ stream }: Probe, path: string): string {
  const { color_space: name, width, height } = stream;
  if (!isStated(name) || name === "gbr") return width! >= 1280 || height! > 576 ? "bt709" : "smpte170m";
  if (!LUMA_WEIGHTS[name]) throw new FileError(path, `its Y′CbCr matrix is ${name}, which is not supported`);
  return name;
}

/** Video's standards put chroma on the left pixel, and JPEG's between the two. A turned picture has it elsewhere. */
function sitingOf({ stream }: Probe): MovieLayout["isCosited"] {
  const { chroma_location: place = "unspecified", side_data_list = [] } = stream;
  if (side_data_list.some(({ rotation }) => rotation)) return [false, false];
  return [place.endsWith("left") || place === "unspecified", place.startsWith("top")];
}

function metadataOf({ stream, tags }: Probe): Metadata {
  const fps = ratioOf(stream.r_frame_rate);
  return { ...(fps > 0 && { "movie:fps": fps }), ...(tags.timecode && { "movie:timeCode": tags.timecode }) };
}

export async function readMovieHeader(path: string, { checkCancelled }: WorkTools): Promise<ImageHeader<MovieLayout>> {
  const container = containerOf(readBytes(path, 1024)) ?? "mov";
  const found = await probe(path, container, checkCancelled);
  const { stream, pixels, tags } = found;
  const clip = await findFrames(path, container, stream, checkCancelled);
  if (clip.length === 0) throw new FileError(path, "the movie has no frames");

  const components = pixels.components ?? [];
  // Grey of limited range is luma that has no chroma.
  const isLuma = pixels.name.startsWith("gray") && stream.color_range === "tv";
  const isRgb = pixels.flags.rgb === 1 || (components.length < 3 && !isLuma);
  // Only libvpx decodes the alpha that WebM keeps beside the picture.
  const decoder = tags.alpha_mode === "1" ? { vp8: "libvpx", vp9: "libvpx-vp9" }[stream.codec_name!] : undefined;
  const hasAlpha = pixels.flags.alpha === 1 || decoder !== undefined;
  const bits = [8, 10, 12].find((depth) => components.every(({ bit_depth }) => bit_depth <= depth)) ?? 16;
  const isFullRange = isRgb || stream.color_range === "pc" || pixels.name.startsWith("yuvj");
  const coding = isRgb ? undefined : { matrix: matrixOf(found, path), isFullRange, bits };

  // ffmpeg turns a phone's movie upright.
  const isOnItsSide = stream.side_data_list?.some(({ rotation = 0 }) => Math.abs(rotation) % 180 === 90);
  const [width, height] = isOnItsSide ? [stream.height!, stream.width!] : [stream.width!, stream.height!];
  const aspect = ratioOf(stream.sample_aspect_ratio) || 1;
  const family = isRgb ? (hasAlpha ? "gbra" : "gbr") : hasAlpha ? "yuva444" : "yuv444";
  return {
    format: { width, height, pixelAspect: isOnItsSide ? 1 / aspect : aspect },
    box: [0, 0, width, height],
    channels: [...(hasAlpha ? "RGBA" : "RGB")],
    metadata: metadataOf(found),
    samples: "integer",
    alpha: "straight",
    colour: colourOf(found, isRgb),
    rows: "all",
    clip,
    toRgb: coding && ((decoded) => fromYCbCr(decoded, coding)),
    layout: {
      container,
      decoder,
      secondsPerTick: ratioOf(stream.time_base),
      width,
      height,
      pixelFormat: planarFormat(family, bits),
      isFullRange,
      isCosited: sitingOf(found),
      bits,
      planes: [...(isRgb ? "GBR" : "RGB"), ...(hasAlpha ? "A" : "")],
    },
  };
}
