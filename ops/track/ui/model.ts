import type { Tracks, XY } from "bipack/sdk";
import type { DataInKnob } from "bipack/ui";

/** One item of a Tracker's `points`. */
export interface Entry {
  readonly name: string;
  readonly frame: number;
  readonly at: XY;
  readonly pattern?: number;
  readonly search?: number;
}

export interface Key extends Required<Entry> {
  /** Its place in the knob. */
  readonly index: number;
}

interface Point {
  readonly frame: number;
  readonly at: XY;
}

/** What the last Execute found of one track. */
export interface Path {
  readonly places: ReadonlyMap<number, XY>;
  /** The stretches in which no tracked frame is missing. */
  readonly runs: readonly (readonly Point[])[];
  /** The frames next to each end of a run, with the place at that end. */
  readonly breaks: readonly (Point & { readonly isAfter: boolean })[];
}

export interface Track {
  readonly name: string;
  /** In order of frame. There is at least one. */
  readonly keys: readonly Key[];
  readonly path: Path | undefined;
  /** The first frames at which it was not found, each with the last place where it was. */
  readonly losses: readonly Point[];
}

function pathOf(points: readonly Point[], frames: readonly number[]): Path {
  const places = new Map(points.map(({ frame, at }) => [frame, at]));
  const runs: Point[][] = [];
  const breaks: Path["breaks"][number][] = [];
  const all = [...new Set([...frames, ...places.keys()])].sort((a, b) => a - b);
  all.forEach((frame, index) => {
    const [at, before] = [places.get(frame), places.get(all[index - 1]!)];
    if (at && !before) runs.push([]);
    if (at && !before && index > 0) breaks.push({ frame: all[index - 1]!, at, isAfter: false });
    if (at) runs.at(-1)!.push({ frame, at });
    else if (before) breaks.push({ frame, at: before, isAfter: true });
  });
  return { places, runs, breaks };
}

/** Damaged data has nothing to show, and the engine says what is wrong with it. */
export function readPaths(data: DataInKnob<Tracks> | undefined): ReadonlyMap<string, Path> {
  try {
    return new Map(data?.value.tracks.map(({ name, points }) => [name, pathOf(points, data.frames)]));
  } catch {
    return new Map();
  }
}

export function isEntry(item: unknown): item is Entry {
  const { name, frame, at } = Object(item);
  return typeof name === "string" && typeof frame === "number" && Array.isArray(at);
}

/** A name is not enough to make a path a track's own, since the comp's text may have given it to another. */
function passesThrough({ places }: Path, { frame, at, pattern }: Key): boolean {
  return places.get(frame)?.every((place, axis) => Math.abs(place - at[axis]!) <= pattern / 2) ?? false;
}

export function tracksOf(entries: unknown, paths: ReadonlyMap<string, Path>): Track[] {
  const keys = (Array.isArray(entries) ? entries : []).flatMap((entry: unknown, index): Key[] =>
    isEntry(entry) ? [{ pattern: 21, search: Math.max(61, (entry.pattern ?? 0) + 20), ...entry, index }] : [],
  );
  return [...new Set(keys.map(({ name }) => name))].map((name) => {
    const own = keys.filter((key) => key.name === name).sort((a, b) => a.frame - b.frame);
    const named = paths.get(name);
    const path = named && own.some((key) => passesThrough(named, key)) ? named : undefined;
    // A gap between two runs counts once, at its first frame.
    const losses = (path?.breaks ?? []).filter(({ isAfter }, index) => isAfter || index === 0);
    return { name, keys: own, path, losses };
  });
}

/** The key whose pattern serves a frame. */
export const keyFor = ({ keys }: Track, frame: number): Key => keys.findLast((key) => key.frame <= frame) ?? keys[0]!;

export interface Marker {
  readonly at: XY;
  /** `away` is the nearest known place, at a frame that has none. */
  readonly state: "placed" | "tracked" | "away";
}

export function markerOf(track: Track, frame: number): Marker {
  const key = keyFor(track, frame);
  if (key.frame === frame) return { at: key.at, state: "placed" };
  const tracked = track.path?.places.get(frame);
  if (tracked) return { at: tracked, state: "tracked" };
  const gap = (point: Point): number => Math.abs(point.frame - frame);
  const nearest = [...track.keys, ...track.losses].reduce((best, point) => (gap(point) < gap(best) ? point : best));
  return { at: nearest.at, state: "away" };
}

export function freeName(tracks: readonly Track[]): string {
  let number = tracks.length + 1;
  while (tracks.some(({ name }) => name === `track${number}`)) number++;
  return `track${number}`;
}

export const SIZE_LIMITS = { pattern: [5, 255], search: [9, 1023] } as const;
export type Size = keyof typeof SIZE_LIMITS;
/** Leaves a pattern at least 2 pixels to move. */
const LEAST_MARGIN = 4;

/** Sets one size, and pushes the other so that the search stays around the pattern. */
export function resized(key: Key, size: Size, wanted: number): Pick<Key, Size> {
  const value = Math.min(SIZE_LIMITS[size][1], Math.max(SIZE_LIMITS[size][0], Math.round(wanted)));
  return size === "pattern"
    ? { pattern: value, search: Math.max(key.search, value + LEAST_MARGIN) }
    : { pattern: Math.min(key.pattern, value - LEAST_MARGIN), search: value };
}
