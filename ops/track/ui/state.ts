import type { Tracks, XY } from "bipack/sdk";
import {
  followRename,
  frameOf,
  knobValue,
  sharedState,
  storedKnob,
  storeKnob,
  toast,
  undoStep,
  useComp,
  useDataKnob,
} from "bipack/ui";
import { useMemo } from "react";
import {
  type Entry,
  freeName,
  isEntry,
  type Key,
  keyFor,
  readPaths,
  resized,
  type Size,
  type Track,
  tracksOf,
} from "./model.ts";
import { withoutPath, withPathRenamed } from "./stored-paths.ts";

/** A node, and the names of its two knobs. */
export interface Subject {
  readonly node: string;
  readonly points: string;
  readonly tracks: string;
}

interface ToolState {
  /** The node to which a press on the picture adds a track. */
  readonly addingTo: string | null;
  readonly selected: { readonly node: string; readonly name: string } | null;
  readonly isDragging: boolean;
}

export const tool = sharedState<ToolState>({ addingTo: null, selected: null, isDragging: false });

const nameSelectedIn = (node: string, { selected }: ToolState): string | undefined =>
  selected?.node === node ? selected.name : undefined;

export const selectTrack = (node: string, name: string): void => tool.set({ selected: { node, name } });
export const selectedName = (node: string): string | undefined => nameSelectedIn(node, tool.get());
export const useSelectedName = (node: string): string | undefined => nameSelectedIn(node, tool.use());
export const stopAdding = (): void => tool.set({ addingTo: null });
export const toggleAdding = (node: string): void => tool.set({ addingTo: tool.get().addingTo === node ? null : node });

/** Tracks have places at whole frames, though a time op may show one between. */
export const shownFrame = (node: string): number => Math.round(frameOf(node));

/** The tracks as they were placed, without what was found of them. */
export const placedTracks = ({ node, points }: Subject): Track[] => tracksOf(knobValue(node, points), new Map());

export function useTracks({ node, points, tracks }: Subject): Track[] {
  const entries = useComp(() => knobValue(node, points));
  const data = useDataKnob<Tracks>(node, tracks);
  const paths = useMemo(() => readPaths(data), [data]);
  return useMemo(() => tracksOf(entries, paths), [entries, paths]);
}

/** One undo step, in which the stored paths follow what happens to the entries. */
function change(
  verb: string,
  { node, points, tracks }: Subject,
  update: (entries: readonly unknown[]) => unknown[],
  updatePaths?: (stored: unknown) => unknown,
): void {
  const [entries, paths] = [storedKnob(node, points), storedKnob(node, tracks)];
  const updatedPaths = updatePaths ? updatePaths(paths) : paths;
  undoStep(`${verb} in ${node}`, () => {
    storeKnob(node, points, update(Array.isArray(entries) ? entries : []));
    if (updatedPaths !== paths) storeKnob(node, tracks, updatedPaths);
  });
}

const amended =
  (keys: readonly Key[], changes: Partial<Entry>) =>
  (entries: readonly unknown[]): unknown[] =>
    entries.map((entry, at) => (keys.some(({ index }) => index === at) ? { ...(entry as Entry), ...changes } : entry));

/** Puts a track at a place at the frame that is shown. At a frame where it has no key, that adds a correction. */
export function placeTrack(subject: Subject, { name, pattern, search }: Pick<Key, "name" | Size>, at: XY): void {
  const frame = shownFrame(subject.node);
  const isNew = !placedTracks(subject).some((track) => track.name === name);
  const place = (entries: readonly unknown[]): unknown[] => {
    const index = entries.findLastIndex((entry) => isEntry(entry) && entry.name === name && entry.frame === frame);
    if (index < 0) return [...entries, { name, frame, at, pattern, search }];
    return entries.with(index, { ...(entries[index] as Entry), at });
  };
  change(`Place ${name}`, subject, place, (stored) => (isNew ? withoutPath(stored, name) : stored));
}

/** It takes the sizes of the last track, which the artist has most likely fitted to the shot. */
export function newTrack(tracks: readonly Track[]): Pick<Key, "name" | Size> {
  const { pattern = 21, search = 61 } = tracks.at(-1)?.keys[0] ?? {};
  return { name: freeName(tracks), pattern, search };
}

export function resizeTrack(subject: Subject, track: Track, size: Size, value: number): void {
  const key = keyFor(track, shownFrame(subject.node));
  change(`Resize ${track.name}`, subject, amended([key], resized(key, size, value)));
}

export function renameTrack(subject: Subject, track: Track, name: string, tracks: readonly Track[]): void {
  if (name === "" || name === track.name) return;
  if (tracks.some((other) => other.name === name)) {
    toast(`There is already a track named ${name}.`, { level: "warning" });
    return;
  }
  const verb = `Rename ${track.name}`;
  undoStep(`${verb} in ${subject.node}`, () => {
    change(verb, subject, amended(track.keys, { name }), (stored) => withPathRenamed(stored, track.name, name));
    followRename(subject.node, [subject.tracks, track.name], name);
  });
  selectTrack(subject.node, name);
}

/** A track that loses its last key loses its path too. */
export function removeKeys(subject: Subject, keys: readonly Key[]): void {
  const isRemoved = (index: number): boolean => keys.some((key) => key.index === index);
  const deleted = placedTracks(subject).filter((track) => track.keys.every(({ index }) => isRemoved(index)));
  change(
    deleted.length > 0 ? "Delete Track" : "Delete Correction",
    subject,
    (entries) => entries.filter((_, index) => !isRemoved(index)),
    (stored) => deleted.reduce((paths, { name }) => withoutPath(paths, name), stored),
  );
}
