import { FileError, type OutputFiles, type Settings, type WorkTools } from "bipack/sdk";
import { losesSubsampling } from "../../../formats/movie/encoder.ts";
import { writeMovie } from "../../../formats/movie/writer.ts";
import { outputTypeOf } from "./output-type.ts";
import type { WriteJob } from "./plan.ts";

interface Frame {
  readonly job: WriteJob;
  readonly strips: readonly unknown[];
}

interface MovieContext extends WorkTools {
  readonly frames: AsyncIterable<Frame>;
  readonly settings: Settings;
  readonly files: OutputFiles;
}

/** What must be the same in every frame. */
function shapeOf({ request: { format, channels } }: WriteJob): string {
  return `${format.width} × ${format.height} ${channels.map(({ name }) => name).join("")}`;
}

/** The first frame settles what the movie holds. */
export async function saveMovie(context: MovieContext): Promise<void> {
  const frames = context.frames[Symbol.asyncIterator]();
  const first = await frames.next();
  if (first.done) return;
  const { job } = first.value;
  const { encoder, movie } = outputTypeOf(job);
  if (losesSubsampling(movie!.codec, job.request)) {
    context.log.warn(
      `${job.file}: a side of the format is odd, so it is saved as 4:4:4, which some players cannot show`,
    );
  }

  async function* pictures(): AsyncGenerator<Uint8Array[]> {
    for (let next = first; !next.done; next = await frames.next()) {
      const shape = shapeOf(next.value.job);
      if (shape !== shapeOf(job))
        throw new FileError(job.file, `the movie began as ${shapeOf(job)}, but this frame is ${shape}`);
      yield await encoder.assemble(job.request, next.value.strips, context);
    }
  }
  const request = { ...movie!, fps: context.settings.fps, picture: job.request };
  await context.files.write(job.file, (temporaryPath) =>
    writeMovie({ path: job.file, temporaryPath }, request, pictures(), context.checkCancelled),
  );
}
