import { FileError, type OutputFiles, type Settings, type WorkTools } from "bipack/sdk";
import { commonMetadata, rateAsRatio, spellRate } from "../../../formats/common-metadata.ts";
import { losesSubsampling } from "../../../formats/movie/encoder.ts";
import type { SoundCut } from "../../../formats/movie/sound.ts";
import { timecodeAtRate } from "../../../formats/movie/time-tags.ts";
import { writeMovie } from "../../../formats/movie/writer.ts";
import { existsAtRate } from "../../../formats/timecode.ts";
import { outputTypeOf } from "./output-type.ts";
import type { WriteJob } from "./plan.ts";
import { cutSound } from "./sound.ts";

interface Frame {
  readonly frame: number;
  readonly job: WriteJob;
  readonly strips: readonly unknown[];
}

interface MovieContext extends WorkTools {
  readonly frames: AsyncIterable<Frame> & { readonly numbers: readonly number[] };
  readonly settings: Settings;
  readonly files: OutputFiles;
}

/** What must be the same in every frame. */
function shapeOf({ request: { format, channels } }: WriteJob): string {
  return `${format.width} × ${format.height} ${channels.map(({ name }) => name).join("")}`;
}

/** A time code track keeps its rate in one byte. */
const FASTEST_TIMECODE = 255;

/** The time code that the movie starts at. It has the comp's rate, and a warning says what that changes. */
function startAtCompRate({ file, request }: WriteJob, { settings: { fps }, log }: MovieContext): string | undefined {
  const { timecode, fps: sourceRate = fps } = commonMetadata(request.metadata);
  const atRate = timecode && (existsAtRate(timecode, fps) ? timecode : timecodeAtRate(timecode, sourceRate, fps));
  const start = fps <= FASTEST_TIMECODE ? atRate : undefined;
  const changes: string[] = [];
  if (String(rateAsRatio(sourceRate)) !== String(rateAsRatio(fps))) {
    changes.push(`its source runs at ${spellRate(sourceRate)} fps, but the movie gets the comp's ${spellRate(fps)}`);
  }
  if (start !== timecode) {
    const outcome = start ? `starts at ${start}` : "has none";
    changes.push(`the time code ${timecode} does not exist at ${spellRate(fps)} fps, so the movie ${outcome}`);
  }
  if (changes.length > 0) log.warn(`${file}: ${changes.join("; ")}`);
  return start;
}

/** Sound can be in step only with frames that follow one another. */
async function soundFrom({ frame, job }: Frame, context: MovieContext): Promise<SoundCut | undefined> {
  if (!job.sound) return undefined;
  const numbers = context.frames.numbers.slice(context.frames.numbers.indexOf(frame));
  if (numbers.every((number, at) => number === frame + at))
    return cutSound(job.sound, [frame, numbers.at(-1)!], context);
  return void context.log.warn(`${job.file}: its frames do not follow one another, so it gets no sound`);
}

/** The first frame settles what the movie holds. */
export async function saveMovie(context: MovieContext): Promise<void> {
  const frames = context.frames[Symbol.asyncIterator]();
  const first = await frames.next();
  if (first.done) return;
  const { job } = first.value;
  const type = outputTypeOf(job);
  const { movie } = type;
  if (losesSubsampling(movie!.codec, job.request)) {
    context.log.warn(
      `${job.file}: a side of the format is odd, so it is saved as 4:4:4, which some players cannot show`,
    );
  }

  const sound = await soundFrom(first.value, context);
  let due = first.value.frame;

  async function* pictures(): AsyncGenerator<Uint8Array[]> {
    for (let next = first; !next.done; next = await frames.next()) {
      if (sound && next.value.frame !== due++) {
        context.log.warn(`${job.file}: the Write is disabled at some frames, so the sound is late after them`);
      }
      const shape = shapeOf(next.value.job);
      if (shape !== shapeOf(job))
        throw new FileError(job.file, `the movie began as ${shapeOf(job)}, but this frame is ${shape}`);
      if (next.value.job.request.format.pixelAspect !== job.request.format.pixelAspect) {
        context.log.warn(`${job.file}: the pixel aspect changes midway, but the whole movie has the first frame's`);
      }
      yield await type.assemble(job.request, next.value.strips, context);
    }
  }
  const request = {
    ...movie!,
    fps: context.settings.fps,
    timecode: startAtCompRate(job, context),
    picture: job.request,
    sound,
  };
  await context.files.write(job.file, (temporaryPath) =>
    writeMovie({ path: job.file, temporaryPath }, request, pictures(), context.checkCancelled),
  );
}
