// Sound, from a file of its own or from a movie, cut to a run of frames.
import { buffer } from "node:stream/consumers";
import { FileError } from "bipack/sdk";
import { CONTAINER_NAMES, inputArguments } from "./containers.ts";
import { ffprobe, type Stream } from "./probe.ts";
import { asFileUrl, Program, ProgramError, unlessCancelled } from "./process.ts";

export const SAMPLE_RATE = 48_000;

/** As with movies, none of these can name another file. */
const FORMATS = ["wav", "w64", "aiff", "caf", "flac", "mp3", "aac", "ac3", "eac3", ...CONTAINER_NAMES];

export interface SoundFile {
  readonly path: string;
  /** ffmpeg's name for its container. */
  readonly container: string;
  /** Only the first is used. */
  readonly tracks: number;
  /** In a movie, the time stamp of the first picture, from which its sound is counted. In seconds. */
  readonly origin: number | undefined;
  /** NaN if the file does not say. */
  readonly seconds: number;
}

/** A stretch of a file's sound, in seconds. What lies before or after the file's is silence. */
export interface SoundCut {
  readonly file: SoundFile;
  readonly start: number;
  readonly seconds: number;
}

export async function probeSound(path: string, checkCancelled: () => void): Promise<SoundFile> {
  const allowed = ["-protocol_whitelist", "file", "-format_whitelist", FORMATS.join()];
  const args = ["-show_streams", "-show_format", "-of", "json", ...allowed, "-i", asFileUrl(path)];
  const { output } = await ffprobe(path, args, checkCancelled).catch((error: Error) => {
    const isFilesFault = error instanceof FileError || error.message.includes("whitelist");
    if (!isFilesFault) throw error;
    throw new FileError(path, "it is damaged, or is no movie and no WAV, AIFF, CAF, FLAC, MP3, AAC, AC-3 or Ogg file");
  });
  const { streams, format }: { streams: Stream[]; format: Record<string, string> } = JSON.parse(output);
  const tracks = streams.filter(({ codec_type }) => codec_type === "audio").length;
  if (tracks === 0) throw new FileError(path, "it holds no sound");
  const picture = streams.find(({ codec_type, disposition }) => codec_type === "video" && !disposition?.attached_pic);
  const origin = picture?.start_time === undefined ? undefined : Number(picture.start_time);
  return { path, container: format.format_name!.split(",")[0]!, tracks, origin, seconds: Number(format.duration) };
}

/** `-copyts` keeps the time stamps that `origin` was read from. */
export const soundInput = ({ path, container }: SoundFile): string[] => ["-copyts", ...inputArguments(path, container)];

/** The filters that make the cut, to the sample. */
function cutFilters({ file: { origin }, start, seconds }: SoundCut): string[] {
  const [first, length] = [Math.round(start * SAMPLE_RATE), Math.round(seconds * SAMPLE_RATE)];
  const delay = Math.min(length, Math.max(0, -first));
  const skipped = Math.max(0, first);
  return [
    `asetpts=PTS-${origin === undefined ? "STARTPTS" : `(${origin})/TB`}`,
    `aresample=${SAMPLE_RATE}:async=1:first_pts=0`,
    ...(delay > 0 ? [`adelay=delays=${delay}S:all=1`] : []),
    "apad",
    "asetpts=N/SR/TB",
    `atrim=start_sample=${skipped}:end_sample=${skipped + length}`,
    "asetpts=N/SR/TB",
  ];
}

/** AAC and Opus take only the usual layouts of channels. */
const USUAL_LAYOUT = "aformat=channel_layouts=mono|stereo|5.1|7.1";

/** How a movie stores the cut, which must be ffmpeg's second input. */
export function soundOutput(cut: SoundCut, container: string): string[] {
  const lossy = { mp4: "aac", webm: "libopus" }[container];
  return [
    ...["-map", "0:v", "-map", "1:a:0", "-map_metadata", "-1", "-map_chapters", "-1"],
    ...["-af", [...cutFilters(cut), ...(lossy ? [USUAL_LAYOUT] : [])].join()],
    ...(lossy ? ["-c:a", lossy, "-b:a", "256k"] : ["-c:a", "pcm_s24le"]),
  ];
}

/** The cut as 16-bit samples, left and right in turn. */
export async function readSound(cut: SoundCut, checkCancelled: () => void): Promise<Uint8Array> {
  const output = ["-map", "0:a:0", "-af", cutFilters(cut).join(), "-ac", "2", "-f", "s16le", "pipe:1"];
  const program = new Program("ffmpeg", ["-nostdin", ...soundInput(cut.file), ...output]);
  try {
    const [bytes] = await unlessCancelled(Promise.all([buffer(program.child.stdout), program.ended]), checkCancelled);
    return new Uint8Array(bytes);
  } catch (error) {
    throw error instanceof ProgramError ? new FileError(cut.file.path, error.message) : error;
  } finally {
    await program.stop();
  }
}
