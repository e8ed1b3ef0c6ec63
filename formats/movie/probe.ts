import { text } from "node:stream/consumers";
import { FileError } from "bipack/sdk";
import { inputArguments } from "./containers.ts";
import { failure, Program, ProgramError, unlessCancelled } from "./process.ts";

type Tags = Readonly<Record<string, string>>;

export interface SideData {
  readonly side_data_type?: string;
  readonly displaymatrix?: string;
  readonly dv_profile?: number;
  readonly dv_bl_signal_compatibility_id?: number;
}

/** What ffprobe says both of a stream and of a frame. It leaves out whatever it does not know. */
export interface Picture {
  readonly width?: number;
  readonly height?: number;
  readonly pix_fmt?: string;
  readonly sample_aspect_ratio?: string;
  readonly color_range?: string;
  readonly color_space?: string;
  readonly color_transfer?: string;
  readonly color_primaries?: string;
  readonly chroma_location?: string;
  readonly alpha_mode?: string;
  readonly tags?: Tags;
  readonly side_data_list?: readonly SideData[];
}

export interface Stream extends Picture {
  readonly index: number;
  readonly codec_type?: string;
  readonly codec_name?: string;
  readonly codec_tag_string?: string;
  readonly r_frame_rate?: string;
  readonly avg_frame_rate?: string;
  readonly time_base?: string;
  readonly start_pts?: number;
  readonly duration_ts?: number;
  readonly start_time?: string;
  readonly duration?: string;
  readonly nb_frames?: string;
  /** By how many frames showing lags behind decoding. */
  readonly has_b_frames?: number;
  readonly disposition?: { readonly attached_pic?: number };
}

export interface Frame extends Picture {
  readonly key_frame?: number;
  readonly interlaced_frame?: number;
  /** Where its packet lies in the file. */
  readonly pkt_pos?: string;
}

export interface PixelFormat {
  readonly name: string;
  readonly log2_chroma_w?: number;
  readonly log2_chroma_h?: number;
  readonly flags: Readonly<Record<"rgb" | "alpha" | "planar" | "palette", number>>;
  readonly components?: readonly { readonly bit_depth: number }[];
}

export interface Probe {
  /** The first video stream that is not a cover picture. */
  readonly stream: Stream;
  /** Its first frame, or nothing if that is damaged or left out by an edit. */
  readonly frame: Frame;
  /** Only in an MPEG stream. */
  readonly secondFrame?: Frame;
  /** Every stream as the container alone describes it. A decoder may overwrite those tags, even with blanks. */
  readonly declared: readonly Stream[];
  readonly pixels: PixelFormat;
  /** The container's and the stream's, with their names in lower case. */
  readonly tags: Tags;
}

interface Report {
  readonly streams?: readonly Stream[];
  readonly frames?: readonly Frame[];
  readonly pixel_formats: readonly PixelFormat[];
  readonly format?: { readonly tags?: Tags };
}

/** "V" passes over cover pictures. */
const FIRST_VIDEO = ["-select_streams", "V:0"];

export async function ffprobe(
  path: string,
  args: readonly string[],
  checkCancelled: () => void,
): Promise<{ output: string; complaints: readonly string[] }> {
  const program = new Program("ffprobe", args);
  try {
    const [output] = await unlessCancelled(Promise.all([text(program.child.stdout), program.ended]), checkCancelled);
    if (output === "") throw new ProgramError("ffprobe printed nothing");
    return { output, complaints: program.complaints };
  } catch (error) {
    await program.stop();
    if (!(error instanceof ProgramError)) throw error;
    throw error.isDamage
      ? new FileError(path, `the movie is cut off or damaged (${error.message})`)
      : failure(path, error);
  }
}

export const isStated = (name: string | undefined): name is string =>
  name !== undefined && !["unknown", "reserved", "unspecified"].includes(name);

/** For a stream whose pictures ffprobe could not describe. Only if it has their decoder is the file at fault. */
async function undecodable(path: string, stream: Stream, checkCancelled: () => void): Promise<Error> {
  const { output } = await ffprobe(path, ["-codecs"], checkCancelled);
  const name = isStated(stream.codec_name) ? stream.codec_name : stream.codec_tag_string;
  const hasDecoder = [...output.matchAll(/^ D.V\S+ (\w+)/gm)].some(([, decodable]) => decodable === name);
  if (hasDecoder) return new FileError(path, `its video (${name}) is damaged`);
  return failure(path, new ProgramError(`this ffmpeg has no decoder for its video (${name})`));
}

/** Unlike `Promise.all`, it leaves no process running when one of them fails. */
async function both<T>(first: Promise<T>, second: Promise<T>): Promise<[T, T]> {
  await Promise.allSettled([first, second]);
  return [await first, await second];
}

export async function probe(path: string, container: string, checkCancelled: () => void): Promise<Probe> {
  const report = async (...args: string[]): Promise<Report> => {
    const all = [...args, "-show_streams", "-of", "json", ...inputArguments(path, container)];
    return JSON.parse((await ffprobe(path, all, checkCancelled)).output);
  };
  // MPEG-2 gives its time code only to a first frame that others follow. Other containers have one of their own.
  const packets = container.startsWith("mpeg") ? 2 : 1;
  const [{ streams, frames, pixel_formats, format }, declared] = await both(
    report(...FIRST_VIDEO, "-show_frames", "-read_intervals", `%+#${packets}`, "-show_format", "-show_pixel_formats"),
    report("-nofind_stream_info"),
  );
  const stream = streams?.[0];
  if (!stream) throw new FileError(path, "it holds no video");
  const frame = frames?.[0] ?? {};
  const pixels = pixel_formats.find(({ name }) => name === (frame.pix_fmt ?? stream.pix_fmt));
  if (!pixels || !stream.width || !stream.height) throw await undecodable(path, stream, checkCancelled);
  if (pixels.name.startsWith("xyz"))
    throw new FileError(path, "its video is X′Y′Z′, as in a DCP, which is not supported");
  const tags = Object.entries({ ...format?.tags, ...stream.tags }).map(([name, value]) => [name.toLowerCase(), value]);
  return {
    stream,
    frame,
    secondFrame: frames?.[1],
    declared: declared.streams ?? [],
    pixels,
    tags: Object.fromEntries(tags),
  };
}

const SECONDS_SAMPLED = 16;

/**
 * The pixel aspects of an MPEG stream's key frames, which a broadcast may change at any time. Newer versions of ffmpeg
 * hide that while they decode. Of a long stream, only some seconds spread over it are looked at.
 */
export async function sampleAspects(
  path: string,
  container: string,
  { start_time = "0", duration }: Stream,
  checkCancelled: () => void,
): Promise<number[]> {
  if (!container.startsWith("mpeg")) return [];
  const spacing = Number(duration) / SECONDS_SAMPLED;
  const startOf = (index: number): string => (Number(start_time) + (index + 0.5) * spacing).toFixed(3);
  const seconds = Array.from({ length: SECONDS_SAMPLED }, (_, index) => `${startOf(index)}%+1`);
  const args = [
    ...[...FIRST_VIDEO, "-skip_frame", "nokey", "-show_entries", "frame=sample_aspect_ratio", "-of", "json"],
    ...(spacing > 2 ? ["-read_intervals", seconds.join()] : []),
    ...inputArguments(path, container),
  ];
  const { frames = [] }: Report = JSON.parse((await ffprobe(path, args, checkCancelled)).output);
  return frames.map(({ sample_aspect_ratio }) => ratioOf(sample_aspect_ratio) || 1);
}

/** Times are in the stream's time base, and NaN where the container does not say. */
export interface Packet {
  readonly time: number;
  readonly decodingTime: number;
  readonly duration: number;
  readonly isKey: boolean;
  /** An edit list leaves it out. */
  readonly isHidden: boolean;
}

const CUT_OFF = /ended prematurely|partial file/i;

/** In the file's order. It reads the whole file, but decodes nothing. */
export async function listPackets(path: string, container: string, checkCancelled: () => void): Promise<Packet[]> {
  const args = [...FIRST_VIDEO, "-show_entries", "packet=pts,dts,duration,flags:stream=index", "-of", "csv=p=0"];
  const { output, complaints } = await ffprobe(path, [...args, ...inputArguments(path, container)], checkCancelled);
  if (complaints.some((complaint) => CUT_OFF.test(complaint))) {
    throw new FileError(path, "the movie is cut off, or is still being written");
  }
  const lines = output.matchAll(/^([^,\n]+),([^,\n]+),([^,\n]+),([K_])([D_])/gm);
  return [...lines].map(([, time, decodingTime, duration, key, hidden]) => ({
    time: Number(time),
    decodingTime: Number(decodingTime),
    duration: Number(duration),
    isKey: key === "K",
    isHidden: hidden === "D",
  }));
}

/** Of text such as "30000/1001" or "4:3". */
export function ratioOf(fraction: string | undefined): number {
  const [top, bottom] = (fraction ?? "").split(/[/:]/).map(Number);
  return top! / bottom!;
}
