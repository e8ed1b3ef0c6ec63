import type { SampleType } from "../codec.ts";

export interface Encoding {
  readonly bits: number;
  /** From 1 to 100. */
  readonly quality: number;
  readonly container: string;
}

export interface MovieCodec {
  readonly title: string;
  readonly datatypes: readonly [SampleType, ...SampleType[]];
  readonly chroma: "420" | "422" | "444";
  holdsAlpha?(container: string, datatype: string): boolean;
  /** It holds 4:2:0 only in a picture whose sides are even. */
  readonly needsEvenSides?: true;
  options(encoding: Encoding): string;
}

/** Quality 90 gives `usual`, and each point moves it by 0.4. */
const rateFactor = (quality: number, usual: number): number => Math.round(usual + (90 - quality) * 0.4);

const PRORES = "-c:v prores_ks -vendor apl0 -profile:v";

export const MOVIE_CODECS = {
  h264: {
    title: "H.264",
    datatypes: ["8", "10"],
    chroma: "420",
    needsEvenSides: true,
    options: ({ quality }) => `-c:v libx264 -preset fast -crf ${rateFactor(quality, 14)}`,
  },
  h265: {
    title: "H.265",
    datatypes: ["8", "10", "12"],
    chroma: "420",
    needsEvenSides: true,
    // QuickTime plays it only under the name hvc1.
    options: ({ quality, container }) =>
      `-c:v libx265 -preset fast -crf ${rateFactor(quality, 14)} -x265-params log-level=error${container === "matroska" ? "" : " -tag:v hvc1"}`,
  },
  prores422: { title: "ProRes 422 HQ", datatypes: ["10"], chroma: "422", options: () => `${PRORES} hq` },
  prores4444: {
    title: "ProRes 4444",
    datatypes: ["10"],
    chroma: "444",
    holdsAlpha: () => true,
    options: () => `${PRORES} 4444`,
  },
  dnxhr: {
    title: "DNxHR",
    datatypes: ["8", "10"],
    chroma: "422",
    options: ({ bits }) => `-c:v dnxhd -profile:v ${bits === 8 ? "dnxhr_hq" : "dnxhr_hqx"}`,
  },
  vp9: {
    title: "VP9",
    datatypes: ["8", "10", "12"],
    chroma: "420",
    // Its alpha is a second stream of 8 bits, for which only Matroska and WebM have a place.
    holdsAlpha: (container, datatype) => container !== "mp4" && ["auto", "8"].includes(datatype),
    options: ({ quality }) => `-c:v libvpx-vp9 -b:v 0 -crf ${rateFactor(quality, 18)} -cpu-used 4 -row-mt 1`,
  },
  ffv1: {
    title: "FFV1",
    datatypes: ["8", "10", "16"],
    chroma: "444",
    holdsAlpha: () => true,
    options: () => "-c:v ffv1 -level 3 -g 1",
  },
} as const satisfies Record<string, MovieCodec>;

export type CodecName = keyof typeof MOVIE_CODECS;

/** By extension: ffmpeg's name for the container, and the codecs that it holds. The first is what `auto` means. */
export const MOVIE_CONTAINERS: Readonly<Record<string, { name: string; codecs: readonly CodecName[] }>> = {
  ".mov": { name: "mov", codecs: ["prores422", "prores4444", "dnxhr", "h264", "h265", "ffv1"] },
  ".mp4": { name: "mp4", codecs: ["h264", "h265", "vp9"] },
  ".m4v": { name: "mp4", codecs: ["h264", "h265"] },
  ".mkv": { name: "matroska", codecs: ["h264", "h265", "prores422", "prores4444", "dnxhr", "vp9", "ffv1"] },
  ".webm": { name: "webm", codecs: ["vp9"] },
};
