import { FileError, type Files, type Log, OpError, type Settings, type WorkTools } from "bipack/sdk";
import { exactRate } from "../../../formats/common-metadata.ts";
import type { OutputType } from "../../../formats/file-types.ts";
import { probeSound, type SoundCut } from "../../../formats/movie/sound.ts";
import type { WriteKnobs } from "./knobs.ts";

/** The sound that goes with one frame of a movie. */
export interface SoundPlan {
  readonly path: string;
  /** The frame at which the sound begins. */
  readonly firstFrame: number;
}

const DAY = 24 * 60 * 60;

export function planSound(
  type: OutputType,
  { knobs, settings, files, log }: { knobs: WriteKnobs; settings: Settings; files: Files; log: Log },
): SoundPlan | undefined {
  const { audio: path, audio_offset: offset } = knobs;
  if (path === "") return undefined;
  if (!type.movie) return void log.warn(`${knobs.file}: "audio" is set, but ${type.name} cannot hold sound`);
  if (!files.identify(path)) throw new OpError(`${path}: no such file`, { knob: "audio" });
  if (Math.abs(offset) > DAY * settings.fps) throw new OpError("it is over a day", { knob: "audio_offset" });
  return { path, firstFrame: settings.first + offset };
}

/** The stretch of sound that lies under the frames from `first` to `last`. */
export async function cutSound(
  { path, firstFrame }: SoundPlan,
  [first, last]: readonly [number, number],
  { settings, log, checkCancelled }: WorkTools & { readonly settings: Settings },
): Promise<SoundCut> {
  const file = await probeSound(path, checkCancelled).catch((error: unknown) =>
    Promise.reject(error instanceof FileError ? new OpError(error.message, { knob: "audio" }) : error),
  );
  const fps = exactRate(settings.fps);
  const cut = { file, start: (first - firstFrame) / fps, seconds: (last - first + 1) / fps };
  if (file.tracks > 1) log.warn(`${path}: it has ${file.tracks} sound tracks, and only the first is used`);
  if (cut.start >= file.seconds || cut.start + cut.seconds <= 0) {
    const end = Number.isFinite(file.seconds) ? ` and lasts ${Math.ceil(file.seconds * fps)} frames` : "";
    log.warn(`${path}: it starts at frame ${firstFrame}${end}, so frames ${first}-${last} are silent`);
  }
  return cut;
}
