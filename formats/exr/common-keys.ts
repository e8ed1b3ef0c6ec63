// The keys `timecode`, `reel` and `fps`, to and from OpenEXR's attributes.
import type { Metadata } from "bipack/sdk";
import { type CommonMetadata, commonMetadata, rateAsRatio } from "../common-metadata.ts";
import { asTimecode, packTimecode, unpackTimecode } from "../timecode.ts";
import { TYPES } from "./metadata.ts";
import { toBytes } from "./values.ts";

type CommonKey = keyof CommonMetadata;

/**
 * The attributes that state each key, in any case and best first: the standard one, then those that Nuke, OpenImageIO
 * and we have made of another file's fields.
 */
const ATTRIBUTES = {
  timecode: ["timeCode", "smpte:TimeCode", "nuke/input/timecode", "input/timecode", "dpx:timeCode"],
  reel: ["reelName", "reel", "nuke/input/reel", "nuke/quicktime/reel"],
  fps: ["framesPerSecond", "fps", "nuke/input/frame_rate", "input/frame_rate", "movie:fps", "dpx:FrameRate"],
} as const satisfies Record<CommonKey, readonly string[]>;

const COMMON_KEYS: ReadonlyMap<string, CommonKey> = new Map(
  (Object.keys(ATTRIBUTES) as CommonKey[]).flatMap((key) => ATTRIBUTES[key].map((name) => [name.toLowerCase(), key])),
);

/** The common key that an entry of this name is, or states in its own type's way. */
export const commonKeyOf = (name: string): CommonKey | undefined => COMMON_KEYS.get(name.toLowerCase());

/** It is true of a movie's first frame alone, so it is neither followed nor written. */
const MOVIE_START = "movie:timeCode";

const isPair = (value: unknown): value is [number, number] =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isInteger);

function toRate(value: unknown): number | undefined {
  const rate = isPair(value) ? value[0] / value[1] : typeof value === "string" ? Number(value) : value;
  return commonMetadata({ fps: rate }).fps;
}

/** A camera that runs fast may count its time code at a lower rate, which it then states. */
const timecodeRate = (metadata: Metadata, fps: number | undefined): number | undefined =>
  toRate(metadata.timecodeRate) ?? fps;

/** The time code in an attribute of `metadata`, which is text, or a word of digits and a word of user bits. */
export const toTimecode = (value: unknown, metadata: Metadata): string | undefined =>
  isPair(value) ? unpackTimecode(value[0], timecodeRate(metadata, toRate(metadata.fps))) : asTimecode(value);

/** Adds the common keys that a file's attributes state. */
export function withCommonKeys(metadata: Metadata): Metadata {
  const inLowerCase = new Map(Object.entries(metadata).map(([name, value]) => [name.toLowerCase(), value]));
  const find = <Value>(key: CommonKey, parse: (value: unknown) => Value | undefined): Value | undefined =>
    ATTRIBUTES[key].map((name) => parse(metadata[name]) ?? parse(inLowerCase.get(name.toLowerCase()))).find(Boolean);
  const fps = find("fps", toRate);
  const timecode = find("timecode", (value) => toTimecode(value, { ...metadata, fps }));
  const reel = find("reel", (value) => commonMetadata({ reel: value }).reel);
  return { ...metadata, ...commonMetadata({ timecode, reel, fps }) };
}

/**
 * The standard attribute's value for each common key that is set, or undefined where it does not fit. One that already
 * says the same is kept, and with it a time code's flags and user bits.
 */
function standardValues(metadata: Metadata): Map<CommonKey, unknown> {
  const { timecode, reel, fps } = commonMetadata(metadata);
  const { timeCode, framesPerSecond } = metadata;
  const values = new Map<CommonKey, unknown>();
  if (timecode) {
    const word = packTimecode(timecode, timecodeRate(metadata, fps));
    const isCurrent = isPair(timeCode) && toTimecode(timeCode, metadata) === timecode;
    values.set("timecode", isCurrent ? timeCode : word === undefined ? undefined : [word, 0]);
  }
  if (reel) values.set("reel", reel);
  if (fps) {
    const ratio = isPair(framesPerSecond) && toRate(framesPerSecond) === fps ? framesPerSecond : rateAsRatio(fps);
    values.set("fps", toBytes("rational", ratio) && ratio);
  }
  return values;
}

export const commonKeysKept = (metadata: Metadata): CommonKey[] =>
  [...standardValues(metadata)].flatMap(([key, value]) => (value === undefined ? [] : [key]));

/** Replaces the common keys with the standard attributes. */
export function withStandardAttributes(metadata: Metadata): Metadata {
  const entries = new Map(Object.entries(metadata));
  const types = new Map(Object.entries(metadata[TYPES] ?? {}));
  entries.delete(MOVIE_START);
  for (const [key, value] of standardValues(metadata)) {
    const [standard] = ATTRIBUTES[key];
    entries.delete(key);
    // OpenImageIO ignores case, and could take a stale FramesPerSecond for the rate.
    for (const [name, stale] of entries) {
      if (name.toLowerCase() === standard.toLowerCase() && String(stale) !== String(value)) entries.delete(name);
    }
    entries.set(standard, value);
    types.delete(standard);
  }
  return Object.fromEntries(entries.set(TYPES, Object.fromEntries(types)));
}
