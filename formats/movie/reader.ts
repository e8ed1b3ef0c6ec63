import { FileError } from "bipack/sdk";
import { type DecodedFrame, FrameStream, frameBytesOf } from "./frame-stream.ts";
import type { MovieLayout } from "./header.ts";
import { failure, ProgramError, unlessCancelled } from "./process.ts";
import type { Place } from "./timeline.ts";

/** One for each of a few Reads that show the same movie at different times. */
const STREAMS_KEPT = 3;
const FRAMES_KEPT = 16;
const BYTES_KEPT = 64 * 2 ** 20;
/** Decoding this many frames that are not wanted takes about as long as starting ffmpeg again. */
const FRAMES_WORTH_A_SEEK = 12;

/** The frames of one movie, in any order. Those asked for in order, or nearly so, are decoded once. */
export class MovieReader {
  /** The most recently used last. */
  private streams: FrameStream[] = [];
  /** By index, the oldest first. */
  private readonly recent = new Map<number, DecodedFrame>();
  private readonly room: number;

  constructor(
    private readonly path: string,
    private readonly layout: MovieLayout,
  ) {
    this.room = Math.max(2, Math.min(FRAMES_KEPT, Math.floor(BYTES_KEPT / frameBytesOf(layout))));
  }

  async read(place: Place, checkCancelled: () => void): Promise<Buffer> {
    const isRight = (frame: DecodedFrame | undefined): frame is DecodedFrame =>
      frame !== undefined && frame.time === (place.time ?? frame.time);
    const known = this.recent.get(place.index);
    if (isRight(known)) return known.planes;

    // A stream may have lost a frame on its way, and a seek may have gone too far.
    const open = this.streamBefore(place);
    const attempts = [
      ...(open ? [() => open] : []),
      () => this.start(open ? place : this.leadIn(place)),
      ...(place.key ? [() => this.start({ ...place, key: undefined })] : []),
    ];
    let cause = "ffmpeg skips it";
    for (const attempt of attempts) {
      const stream = attempt();
      try {
        const frame = await unlessCancelled(this.advance(stream, place), checkCancelled);
        if (isRight(frame)) return frame.planes;
        this.drop(stream);
      } catch (error) {
        this.drop(stream);
        if (!(error instanceof ProgramError)) throw error;
        if (!error.gaveUp) throw failure(this.path, error);
        cause = error.message;
        if (stream !== open) break;
      }
    }
    throw new FileError(
      this.path,
      `frame ${place.index + 1} of the movie is cut off or damaged (${cause})`,
      place.index,
    );
  }

  close(): void {
    for (const stream of this.streams) this.drop(stream);
  }

  private streamBefore({ index, key }: Place): FrameStream | undefined {
    const usable = this.streams.filter(
      ({ position }) => position <= index && position + FRAMES_WORTH_A_SEEK >= (key?.index ?? 0),
    );
    return usable.sort((a, b) => a.position - b.position).at(-1);
  }

  /** Someone who goes backwards will want the frames before this one too, which are decoded on the way anyhow. */
  private leadIn(place: Place): Place {
    return this.recent.has(place.index + 1) ? { ...place, ...place.leadIn } : place;
  }

  private start(first: Place): FrameStream {
    if (this.streams.length >= STREAMS_KEPT) this.drop(this.streams[0]!);
    return new FrameStream(this.path, this.layout, first);
  }

  private async advance(stream: FrameStream, { index }: Place): Promise<DecodedFrame> {
    this.streams = [...this.streams.filter((other) => other !== stream), stream];
    for (;;) {
      const frame = await stream.next();
      this.recent.delete(stream.position - 1);
      this.recent.set(stream.position - 1, frame);
      if (this.recent.size > this.room) this.recent.delete(this.recent.keys().next().value!);
      if (stream.position > index) return frame;
    }
  }

  private drop(stream: FrameStream): void {
    stream.close();
    this.streams = this.streams.filter((other) => other !== stream);
  }
}
