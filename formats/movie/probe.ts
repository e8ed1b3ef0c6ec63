import { text } from "node:stream/consumers";
import { FileError } from "bipack/sdk";
import { inputArguments } from "./containers.ts";
import { failure, Program, ProgramError, unlessCancelled } from "./process.ts";

/** What ffprobe says of a video stream. It leaves out whatever it does not know. */
export interface Stream {
  readonly codec_name?: string;
  readonly codec_tag_string?: string;
  readonly width?: number;
  readonly height?: number;
  readonly pix_fmt?: string;
  readonly sample_aspect_ratio?: string;
  readonly color_range?: string;
  readonly color_space?: string;
  readonly color_transfer?: string;
  readonly color_primaries?: string;
  readonly chroma_location?: string;
  readonly r_frame_rate?: string;
  readonly time_base?: string;
  readonly start_pts?: number;
  readonly duration_ts?: number;
  readonly nb_frames?: string;
  readonly tags?: Readonly<Record<string, string>>;
  readonly side_data_list?: readonly { readonly rotation?: number }[];
}

export interface PixelFormat {
  readonly name: string;
  readonly flags: { readonly rgb: number; readonly alpha: number };
  readonly components?: readonly { readonly bit_depth: number }[];
}

export interface Probe {
  readonly stream: Stream;
  readonly pixels: PixelFormat;
  /** The container's and the stream's, with their names in lower case. */
  readonly tags: Readonly<Record<string, string>>;
}

interface Report {
  readonly streams?: readonly Stream[];
  readonly pixel_formats: readonly PixelFormat[];
  readonly format?: { readonly tags?: Stream["tags"] };
}

/** "V" passes over cover pictures. */
async function ffprobe(
  path: string,
  container: string,
  args: readonly string[],
  checkCancelled: () => void,
): Promise<{ output: string; complaints: readonly string[] }> {
  const program = new Program("ffprobe", ["-select_streams", "V:0", ...args, ...inputArguments(path, container)]);
  try {
    const [output] = await unlessCancelled(Promise.all([text(program.child.stdout), program.ended]), checkCancelled);
    return { output, complaints: program.complaints };
  } catch (error) {
    await program.stop();
    if (!(error instanceof ProgramError)) throw error;
    throw error.gaveUp
      ? new FileError(path, `the movie is cut off or damaged (${error.message})`)
      : failure(path, error);
  }
}

export const isStated = (name: string | undefined): name is string =>
  name !== undefined && !["unknown", "reserved"].includes(name);

const COLOUR_TAGS = ["color_space", "color_transfer", "color_primaries"] as const;

/** ffprobe lets a ProRes frame's own tags replace the container's, even where the frame leaves them blank. */
async function withContainerTags(
  stream: Stream,
  path: string,
  container: string,
  checkCancelled: () => void,
): Promise<Stream> {
  const blank = COLOUR_TAGS.filter((tag) => !isStated(stream[tag]));
  if (stream.codec_name !== "prores" || blank.length === 0) return stream;
  const args = ["-nofind_stream_info", "-show_entries", `stream=${blank.join()}`, "-of", "json"];
  const { streams }: Report = JSON.parse((await ffprobe(path, container, args, checkCancelled)).output);
  return { ...stream, ...Object.fromEntries(blank.map((tag) => [tag, streams?.[0]?.[tag]])) };
}

export async function probe(path: string, container: string, checkCancelled: () => void): Promise<Probe> {
  const args = ["-show_streams", "-show_format", "-show_pixel_formats", "-of", "json"];
  const { output } = await ffprobe(path, container, args, checkCancelled);
  const { streams, pixel_formats, format }: Report = JSON.parse(output);
  const stream = streams?.[0];
  if (!stream) throw new FileError(path, "it holds no video");
  const pixels = pixel_formats.find(({ name }) => name === stream.pix_fmt);
  if (!pixels || !stream.width || !stream.height) {
    throw new FileError(
      path,
      `its video (${stream.codec_name ?? stream.codec_tag_string}) is damaged, or is of a kind that this ffmpeg cannot decode`,
    );
  }
  if (pixels.name.startsWith("xyz"))
    throw new FileError(path, "its video is X′Y′Z′, as in a DCP, which is not supported");
  const tags = Object.entries({ ...format?.tags, ...stream.tags }).map(([name, value]) => [name.toLowerCase(), value]);
  return {
    stream: await withContainerTags(stream, path, container, checkCancelled),
    pixels,
    tags: Object.fromEntries(tags),
  };
}

export interface Packet {
  /** In the stream's time base. NaN where the container does not say. */
  readonly time: number;
  readonly isKey: boolean;
  /** An edit list leaves it out. */
  readonly isHidden: boolean;
}

const CUT_OFF = /ended prematurely|partial file/i;

/** In the file's order. It reads the whole file, but decodes nothing. */
export async function listPackets(path: string, container: string, checkCancelled: () => void): Promise<Packet[]> {
  const args = ["-show_entries", "packet=pts,flags", "-of", "csv=p=0"];
  const { output, complaints } = await ffprobe(path, container, args, checkCancelled);
  if (complaints.some((complaint) => CUT_OFF.test(complaint))) {
    throw new FileError(path, "the movie is cut off, or is still being written");
  }
  return [...output.matchAll(/^(-?\d+|N\/A),([K_])([D_])/gm)].map(([, time, key, hidden]) => ({
    time: Number(time),
    isKey: key === "K",
    isHidden: hidden === "D",
  }));
}

/** Of text such as "30000/1001" or "4:3". */
export function ratioOf(fraction: string | undefined): number {
  const [top, bottom] = (fraction ?? "").split(/[/:]/).map(Number);
  return top! / bottom!;
}
