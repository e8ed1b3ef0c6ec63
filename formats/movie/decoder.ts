import { statSync } from "node:fs";
import type { OutputTile, WorkTools } from "bipack/sdk";
import type { Decoder } from "../codec.ts";
import { unpackSamples } from "../samples/index.ts";
import { containerOf } from "./containers.ts";
import { type MovieLayout, readMovieHeader } from "./header.ts";
import { MovieReader } from "./reader.ts";
import type { Place } from "./timeline.ts";

const MOVIES_KEPT = 8;
/** A render says when it is over. A viewer does not, and its movies are closed when it has left them this long. */
const IDLE_MILLISECONDS = 60_000;

/** This thread's open movies, the most recently used last. */
const readers = new Map<string, MovieReader>();
let idleTimer: NodeJS.Timeout | undefined;

function release(): void {
  clearTimeout(idleTimer);
  for (const reader of readers.values()) reader.close();
  readers.clear();
}

function readerOf(path: string, layout: MovieLayout): MovieReader {
  const stats = statSync(path, { throwIfNoEntry: false });
  const key = JSON.stringify([path, stats?.ino, stats?.size, stats?.ctimeMs, layout]);
  const reader = readers.get(key) ?? new MovieReader(path, layout);
  readers.delete(key);
  readers.set(key, reader);
  if (readers.size > MOVIES_KEPT) {
    const [oldestKey, oldest] = readers.entries().next().value!;
    oldest.close();
    readers.delete(oldestKey);
  }
  return reader;
}

async function decode(
  path: string,
  layout: MovieLayout,
  output: OutputTile,
  tools: WorkTools,
  place: unknown,
): Promise<void> {
  const { width, height, planes, bits } = layout;
  clearTimeout(idleTimer);
  try {
    const frame = await readerOf(path, layout).read(place as Place, tools.checkCancelled);
    for (const [index, channel] of planes.entries()) {
      const plane = frame.subarray((index * frame.length) / planes.length);
      unpackSamples(plane, { channels: [channel], bits }, [0, 0, width, height], output);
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
