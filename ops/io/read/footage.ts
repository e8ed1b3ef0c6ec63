import { FileError, OpError, sequence } from "bipack/sdk";
import type { Clip } from "../../../formats/codec.ts";
import type { ReadContext } from "./knobs.ts";
import { hintForFile, hintForSequence } from "./near-miss.ts";
import { frameOfClip, MissingFileError, openFile, type SourceFile } from "./source-file.ts";
import { byDistance, frameWithin, type Range, timedAsAsked } from "./timing.ts";

/** A black frame takes its format and channels from `file`, the nearest good one, if there is any. */
type Choice =
  | { readonly isBlack: false; readonly file: SourceFile }
  | { readonly isBlack: true; readonly file: SourceFile | undefined };

/** What a Read shows at one frame. `range` is in the comp's frames. */
export type Footage = Choice & { readonly range: Range | null };

/** The files of a sequence, or the frames of a movie. */
interface Frames {
  readonly onDisk: readonly number[];
  open(frame: number): SourceFile | Promise<SourceFile>;
}

async function attempt(open: () => SourceFile | Promise<SourceFile>): Promise<SourceFile | FileError> {
  try {
    return await open();
  } catch (error) {
    if (error instanceof FileError) return error;
    throw error;
  }
}

function withHint(error: FileError): FileError {
  return error instanceof MissingFileError ? new FileError(error.path, error.reason + hintForFile(error.path)) : error;
}

/** Opens the file, or does as `on_error` says. */
async function choose(
  open: () => SourceFile | Promise<SourceFile>,
  nearestGood: () => Promise<SourceFile | undefined>,
  context: ReadContext,
): Promise<Choice> {
  const found = await attempt(open);
  if (!(found instanceof FileError)) return { isBlack: false, file: found };
  const { on_error } = context.knobs;
  if (on_error === "error") throw withHint(found);
  const file = await nearestGood();
  if (on_error === "black") {
    context.log.warn(`${found.message}. Black is shown instead`);
    return { isBlack: true, file };
  }
  if (!file) throw withHint(found);
  context.log.warn(
    `${found.message}. ${file.index === undefined ? file.path : `Frame ${file.index + 1}`} is shown instead`,
  );
  return { isBlack: false, file };
}

function rangeOf(onDisk: readonly number[], { knobs }: ReadContext): Range {
  const first = knobs.first ?? onDisk[0];
  const last = knobs.last ?? onDisk.at(-1);
  const isGiven = knobs.first !== null && knobs.last !== null;
  if (first === undefined || last === undefined || (onDisk.length === 0 && knobs.on_error !== "black")) {
    throw new FileError(knobs.file, `no frame of this sequence is on disk${hintForSequence(knobs.file)}`);
  }
  if (first > last) {
    const found = isGiven ? "" : `; the frames on disk are ${onDisk[0]} to ${onDisk.at(-1)}`;
    throw new OpError(`"first" (${first}) is after "last" (${last})${found}`);
  }
  return [first, last];
}

/** Footage that lies wholly outside the comp's range is not short of frames: the range is wrong. */
function describeShortfall([first, last]: Range, { knobs, settings, frame }: ReadContext): string {
  const needed = `${knobs.file} is needed outside frames ${first} to ${last}`;
  const [start, end] = [first + knobs.offset, last + knobs.offset];
  const isApart = (end < settings.first || start > settings.last) && frame >= settings.first && frame <= settings.last;
  return isApart
    ? `${needed}, since the comp's range is ${settings.first} to ${settings.last}. ` +
        `Set the comp's range to ${start}-${end}, or move the footage with "offset"`
    : `${needed}, so the footage may be incomplete. If it is whole, set "first" and "last", or change the comp's range`;
}

async function fromFrames({ onDisk, open }: Frames, frame: number, context: ReadContext): Promise<Footage> {
  const { knobs, log } = context;
  const range = rangeOf(onDisk, context);
  const [first, last] = range;
  if ((frame < first && knobs.first === null) || (frame > last && knobs.last === null))
    log.warn(describeShortfall(range, context));

  const shown = frameWithin(range, frame, frame < first ? knobs.before : knobs.after);
  const nearestGood = async (): Promise<SourceFile | undefined> => {
    for (const other of byDistance(onDisk, range, shown ?? frame)) {
      const found = await attempt(() => open(other));
      if (!(found instanceof FileError)) return found;
    }
    return undefined;
  };
  const choice: Choice =
    shown === undefined
      ? { isBlack: true, file: await nearestGood() }
      : await choose(() => open(shown), nearestGood, context);
  return { ...choice, range: [first + knobs.offset, last + knobs.offset] };
}

const clipFrames = new WeakMap<Clip, readonly number[]>();

function framesOfClip(file: SourceFile, { files }: ReadContext): Frames {
  const clip = file.header.clip!;
  const onDisk = clipFrames.get(clip) ?? Array.from({ length: clip.length }, (_, index) => index + 1);
  clipFrames.set(clip, onDisk);
  return { onDisk, open: (frame) => frameOfClip(file, frame, files) };
}

/** A still has no range of its own, but `first` and `last` can still say where it turns black. */
async function fromOneFile(frame: number, context: ReadContext): Promise<Footage> {
  const { file, first, last, before, after } = context.knobs;
  const choice = await choose(
    () => openFile(file, context),
    async () => undefined,
    context,
  );
  if (choice.file?.header.clip)
    return fromFrames(framesOfClip(timedAsAsked(choice.file, context), context), frame, context);
  const isHidden = (before === "black" && frame < (first ?? frame)) || (after === "black" && frame > (last ?? frame));
  return isHidden ? { isBlack: true, file: choice.file, range: null } : { ...choice, range: null };
}

export function findFootage(context: ReadContext): Promise<Footage> {
  const frame = Math.round(context.frame) - context.knobs.offset;
  const { file } = context.knobs;
  if (!sequence.isPattern(file)) return fromOneFile(frame, context);
  const onDisk = context.files.frames(file);
  // A still may be named `take #2.png`.
  if (onDisk.length === 0 && context.files.identify(file)) return fromOneFile(frame, context);
  const open = (number: number): Promise<SourceFile> => openFile(sequence.at(file, number), context);
  return fromFrames({ onDisk, open }, frame, context);
}
