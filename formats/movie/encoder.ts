import { codePointsOf, UNSPECIFIED } from "../code-points.ts";
import type { EncodeRequest, Encoder } from "../codec.ts";
import { packSamples } from "../samples/index.ts";
import { noteOf } from "../space-note.ts";
import type { MovieCodec } from "./codecs.ts";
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
    encodeStrip: ({ channels }, tile) =>
      channels.map(({ name, type }) => packSamples(tile, { channels: [name], bits: Number(type) })),
    assemble: ({ channels }, strips) => channels.flatMap((_, plane) => strips.map((strip) => strip[plane]!)),
  };
}

/** 23.976 and its like stand for a whole rate slowed by 1000/1001. */
function rateOf(fps: number): string {
  const whole = Math.round(fps);
  return whole !== fps && Math.abs(whole / 1.001 - fps) < 0.005 ? `${whole * 1000}/1001` : String(fps);
}

export const losesSubsampling = (codec: MovieCodec, { format }: EncodeRequest): boolean =>
  codec.needsEvenSides === true && (format.width % 2 === 1 || format.height % 2 === 1);

export interface MovieRequest {
  readonly container: string;
  readonly codec: MovieCodec;
  readonly fps: number;
  /** What every frame holds. */
  readonly picture: EncodeRequest;
}

/** All but the output's name. */
export function encodingArguments({ container, codec, fps, picture }: MovieRequest): string[] {
  const { format, channels, colour, quality } = picture;
  const { matrix, bits } = codingOf(picture);
  const family = channels.length === 4 ? "yuva" : "yuv";
  // Raw values are most likely video already.
  const { primaries, transfer } = colour ? codePointsOf(colour) : { primaries: 1, transfer: 1 };
  const needsNote = colour && ([primaries, transfer].includes(UNSPECIFIED) || colour.name === "rec709");
  const filters = [
    `setparams=range=tv:colorspace=${matrix}:color_primaries=${primaries}:color_trc=${transfer}`,
    // BT.709 puts each chroma sample on the left one of its two pixels.
    "scale=in_range=tv:out_range=tv:out_h_chr_pos=0:flags=area+accurate_rnd",
    `format=${planarFormat(family + (losesSubsampling(codec, picture) ? "444" : codec.chroma), bits)}`,
    `setsar=${format.pixelAspect}:max=10000`,
  ];
  const words = [
    `-xerror -f rawvideo -pixel_format ${planarFormat(`${family}444`, bits)} -video_size ${format.width}x${format.height}`,
    `-framerate ${rateOf(fps)} -i pipe:0 -vf ${filters.join()} ${codec.options({ bits, quality, container })}`,
    `-color_range tv -colorspace ${matrix} -color_primaries ${primaries} -color_trc ${transfer}`,
    ...(["mov", "mp4"].includes(container) ? ["-movflags +write_colr+faststart"] : []),
    `-f ${container}`,
  ];
  return [
    ...words.flatMap((line) => line.split(" ")),
    ...(needsNote ? ["-metadata", `comment=${noteOf(colour)}`] : []),
  ];
}
