import { codePointsOf, UNSPECIFIED } from "../code-points.ts";
import type { EncodeRequest, Encoder } from "../codec.ts";
import { commonMetadata, rateAsRatio } from "../common-metadata.ts";
import { packSamples } from "../samples/index.ts";
import { noteOf } from "../space-note.ts";
import type { MovieCodec } from "./codecs.ts";
import { type SoundCut, soundInput, soundOutput } from "./sound.ts";
import { type Coding, planarFormat, toYCbCr } from "./ycbcr.ts";

const REC_2020 = 9;

function codingOf({ channels, colour }: EncodeRequest): Coding {
  const matrix = codePointsOf(colour).primaries === REC_2020 ? "bt2020nc" : "bt709";
  return { matrix, isFullRange: false, bits: Number(channels[0]!.type) };
}

/** Makes one frame as ffmpeg takes it: planes of finished codes, of which it only has to shrink the chroma. */
export function frameEncoder(codec: MovieCodec): Encoder<Uint8Array[]> {
  return {
    name: codec.title,
    fromRgb: (picture, request) => toYCbCr(picture, codingOf(request)),
    rows: () => 1,
    keeps: ({ colour }) => ["timecode", "reel", "fps", "pixelAspect", ...(colour ? (["colourSpace"] as const) : [])],
    encodeStrip: ({ channels }, tile) =>
      channels.map(({ name, type }) => packSamples(tile, { channels: [name], bits: Number(type) })),
    assemble: ({ channels }, strips) => channels.flatMap((_, plane) => strips.map((strip) => strip[plane]!)),
  };
}

/** ffmpeg finds the fraction of any rate but those slowed by 1000/1001, which people round. */
function rateOf(fps: number): string {
  const [frames, seconds] = rateAsRatio(fps);
  return seconds === 1001 && frames > 0 ? `${frames}/${seconds}` : String(fps);
}

export const losesSubsampling = (codec: MovieCodec, { format }: EncodeRequest): boolean =>
  codec.needsEvenSides === true && (format.width % 2 === 1 || format.height % 2 === 1);

export interface MovieRequest {
  readonly container: string;
  readonly codec: MovieCodec;
  readonly fps: number;
  /** The first frame's. It must exist at that rate. */
  readonly timecode?: string;
  /** What every frame holds. */
  readonly picture: EncodeRequest;
  readonly sound?: SoundCut;
}

/** The time code, the reel, and what MOV and MP4 need in order to state them and the colours. */
function tagArguments({ container, timecode, picture }: MovieRequest): string[] {
  const reel = commonMetadata(picture.metadata).reel?.replaceAll("\0", "");
  // A MOV's time code track has a field for the reel. Without that, the reel is one of the file's own keys.
  const isInTrack = container === "mov" && timecode !== undefined;
  const flags = `+write_colr+faststart${reel && !isInTrack ? "+use_metadata_tags" : ""}`;
  return [
    ...(timecode ? ["-timecode", timecode] : []),
    ...(reel ? [isInTrack ? "-metadata:s:v:0" : "-metadata", `reel_name=${reel}`] : []),
    ...(["mov", "mp4"].includes(container) ? ["-movflags", flags] : []),
  ];
}

/** All but the output's name. */
export function encodingArguments(request: MovieRequest): string[] {
  const { container, codec, fps, picture, sound } = request;
  const { format, channels, colour, colourSpace, quality } = picture;
  const { matrix, bits } = codingOf(picture);
  const family = channels.length === 4 ? "yuva" : "yuv";
  // Raw values are most likely video already. A config's space whose curve is not known gets no tags.
  const { primaries, transfer } = colourSpace !== undefined ? codePointsOf(colour) : { primaries: 1, transfer: 1 };
  const needsNote = colour && ([primaries, transfer].includes(UNSPECIFIED) || colour.name === "rec709");
  const filters = [
    `setparams=range=tv:colorspace=${matrix}:color_primaries=${primaries}:color_trc=${transfer}`,
    // BT.709 puts each chroma sample on the left one of its two pixels.
    "scale=in_range=tv:out_range=tv:out_h_chr_pos=0:flags=area+accurate_rnd",
    `format=${planarFormat(family + (losesSubsampling(codec, picture) ? "444" : codec.chroma), bits)}`,
    `setsar=${format.pixelAspect}:max=10000`,
  ];
  const input = [
    `-xerror -f rawvideo -pixel_format ${planarFormat(`${family}444`, bits)} -video_size ${format.width}x${format.height}`,
    `-framerate ${rateOf(fps)} -i pipe:0`,
  ];
  const output = [
    `-vf ${filters.join()} ${codec.options({ bits, quality, container })}`,
    `-color_range tv -colorspace ${matrix} -color_primaries ${primaries} -color_trc ${transfer}`,
    `-f ${container}`,
  ];
  return [
    ...input.flatMap((line) => line.split(" ")),
    ...(sound ? [...soundInput(sound.file), ...soundOutput(sound, container)] : []),
    ...output.flatMap((line) => line.split(" ")),
    ...tagArguments(request),
    ...(needsNote ? ["-metadata", `comment=${noteOf(colour)}`] : []),
  ];
}
