import { statSync } from "node:fs";
import type { OutputTile, WorkTools } from "bipack/sdk";
import type { Decoder } from "../codec.ts";
import { unpackSamples } from "../samples/index.ts";
import { containerOf } from "./containers.ts";
import { changesIn } from "./frame-log.ts";
import { type MovieLayout, readMovieHeader } from "./header.ts";
import { forgetRefusals } from "./options.ts";
import { MovieReader } from "./reader.ts";
import { StreamPool } from "./stream-pool.ts";
import type { Place } from "./timeline.ts";

/** Of decoded frames, for one movie and for all of a thread's. */
const BYTES_FOR_ONE = 64 * 2 ** 20;
const BYTES_FOR_ALL = 256 * 2 ** 20;
/** A render says when it is over. A viewer does not, and its movies are closed when it has left them this long. */
const IDLE_MILLISECONDS = 60_000;

/** This thread's open movies. */
const readers = new Map<string, MovieReader>();
let pool: StreamPool | undefined;
let idleTimer: NodeJS.Timeout | undefined;

function release(): void {
  clearTimeout(idleTimer);
  pool?.closeAll();
  readers.clear();
  forgetRefusals();
}

function readerOf(path: string, layout: MovieLayout): MovieReader {
  pool ??= new StreamPool();
  const stats = statSync(path, { throwIfNoEntry: false });
  const key = JSON.stringify([path, stats?.ino, stats?.size, stats?.ctimeMs, layout]);
  const reader = readers.get(key) ?? new MovieReader(path, layout, pool, key);
  for (const other of readers.keys()) if (pool.of(other).length === 0) readers.delete(other);
  readers.set(key, reader);
  reader.bytesKept = Math.min(BYTES_FOR_ONE, BYTES_FOR_ALL / readers.size);
  return reader;
}

async function decode(
  path: string,
  { place, ...layout }: MovieLayout & { readonly place?: Place },
  output: OutputTile,
  tools: WorkTools,
): Promise<void> {
  const { width, height } = layout.shape.shown;
  const { planes, bits } = layout.sampling;
  clearTimeout(idleTimer);
  try {
    const frame = await readerOf(path, layout).read(place!, tools.checkCancelled);
    for (const change of changesIn(frame.facts, layout)) tools.log.warn(`${path}: ${change}`);
    if (frame.hasMetBadChecksum) tools.log.warn(`${path}: part of a frame is damaged, and ffmpeg has patched it`);
    for (const [index, channels] of planes.entries()) {
      const plane = frame.planes.subarray((index * frame.planes.length) / planes.length);
      unpackSamples(plane, { channels: [...channels], bits }, [0, 0, width, height], output);
    }
  } finally {
    idleTimer = setTimeout(release, IDLE_MILLISECONDS).unref();
  }
}

export const movieDecoder: Decoder<MovieLayout> = {
  name: "movies",
  recognises: (start) => containerOf(start) !== undefined,
  readHeader: readMovieHeader,
  decode,
  release,
};
