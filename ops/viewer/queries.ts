// What the editor shows of a comp besides its pictures.
import { type Files, type Metadata, OpError, type Settings, type WorkTools } from "bipack/sdk";
import { readSound, SAMPLE_RATE } from "../../formats/movie/sound.ts";
import { spellMetadata } from "../draw/text/message.ts";
import { cutSound } from "../io/write/sound.ts";
import { isOwnNote } from "../metadata/entries.ts";

/** A Cryptomatte's manifest may take megabytes. */
const LONGEST_VALUE = 2000;
/** The page holds the samples as floats, which for this long take 230 MB. */
const LONGEST_SOUND_SECONDS = 600;

/** Each key, with its value as a Text would draw it. */
export function listMetadata(metadata: Metadata): [key: string, value: string][] {
  return Object.keys(metadata)
    .filter((key) => !isOwnNote(key))
    .map((key) => {
      const value = spellMetadata(metadata, key);
      return [key, value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value];
    });
}

interface SoundContext extends WorkTools {
  readonly knobs: { readonly audio: string; readonly audio_offset: number };
  readonly settings: Settings;
  readonly files: Files;
}

/** The sound under the comp's range, cut as a Write cuts it. If its key is `known`, only the key is given. */
export async function soundOfRange(
  context: SoundContext,
  known: string | undefined,
): Promise<{ key: string; sampleRate: number; bytes?: Uint8Array }> {
  const { audio: path, audio_offset: offset } = context.knobs;
  const { first, last, fps } = context.settings;
  const identity = context.files.identify(path);
  if (!identity) throw new OpError(`${path}: no such file`);
  const key = JSON.stringify([path, identity.stamp, offset, last - first, fps]);
  if (key === known) return { key, sampleRate: SAMPLE_RATE };
  const cut = await cutSound({ path, firstFrame: first + offset }, [first, last], context);
  if (cut.seconds > LONGEST_SOUND_SECONDS) context.log.warn(`${path}: the editor plays only its first ten minutes`);
  const seconds = Math.min(cut.seconds, LONGEST_SOUND_SECONDS);
  return { key, sampleRate: SAMPLE_RATE, bytes: await readSound({ ...cut, seconds }, context.checkCancelled) };
}
