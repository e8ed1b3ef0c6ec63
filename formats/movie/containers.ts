import { type Source, withSource } from "../source.ts";
import { matroskaNotes } from "./matroska.ts";
import { mxfNotes } from "./mxf.ts";
import { asFileUrl } from "./process.ts";
import { quickTimeNotes } from "./quicktime.ts";
import type { TrackNotes } from "./track-notes.ts";

/** ffmpeg's name for each container that we read, and how its files start. None of them can name another file. */
const CONTAINERS: readonly (readonly [name: string, start: RegExp])[] = [
  ["mov", /^.{4}(ftyp(?!hei[cx]|mif1|avis|crx )|moov|mdat|wide|free|skip)/s],
  ["matroska", /^.\x45\xdf\xa3/s],
  ["avi", /^RIFF.{4}AVI /s],
  ["mxf", /^..\x2b\x34.{4}\r/s],
  ["mpegts", /^(G.{187}){3}|^(.{4}G.{187}){3}/s],
  ["mpeg", /^\0\0.\xba/s],
  ["ogg", /^OggS/],
  ["asf", /^0&\xb2\x75\x8e\x66\xcf/],
];

export const CONTAINER_NAMES: readonly string[] = CONTAINERS.map(([name]) => name);

export function containerOf(start: Uint8Array): string | undefined {
  const text = Buffer.from(start).toString("latin1");
  return CONTAINERS.find(([, pattern]) => pattern.test(text))?.[0];
}

/** Left to guess, ffmpeg would follow a playlist to other files and to the network. */
export const inputArguments = (path: string, container: string): string[] => [
  ...["-protocol_whitelist", "file", "-f", container],
  ...["-i", asFileUrl(path)],
];

const NOTE_READERS: Readonly<Record<string, (source: Source) => TrackNotes>> = {
  mov: quickTimeNotes,
  matroska: matroskaNotes,
  mxf: mxfNotes,
};

export const readTrackNotes = (path: string, container: string): TrackNotes =>
  withSource(path, (source) => NOTE_READERS[container]?.(source) ?? {});
