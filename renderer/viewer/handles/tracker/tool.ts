import { useMemo } from "react";
import { create } from "zustand";
import { nodeAt, own } from "../../../../comp/document/document.ts";
import { isObject } from "../../../../comp/document/json.ts";
import type { XY } from "../../../../sdk/knobs.ts";
import { rewrite } from "../../../properties/knob.ts";
import { useComp, useKnobValue, useSession } from "../../../store/index.ts";
import { toast } from "../../../ui/index.ts";
import {
  type Entry,
  freeName,
  type Key,
  keyFor,
  readPaths,
  resized,
  type Size,
  type Track,
  tracksOf,
} from "./model.ts";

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

export const useTool = create<ToolState>(() => ({ addingTo: null, selected: null, isDragging: false }));

export const selectTrack = (node: string, name: string): void => useTool.setState({ selected: { node, name } });
export const useSelectedName = (node: string): string | undefined =>
  useTool(({ selected }) => (selected?.node === node ? selected.name : undefined));
export const stopAdding = (): void => useTool.setState({ addingTo: null });
export const toggleAdding = (node: string): void =>
  useTool.setState(({ addingTo }) => ({ addingTo: addingTo === node ? null : node }));

export function useTracks({ node, points, tracks }: Subject): Track[] {
  const entries = useKnobValue(node, points);
  const stored = useComp((comp) => own(nodeAt(comp, node)?.knobs, tracks));
  const paths = useMemo(() => readPaths(stored), [stored]);
  return useMemo(() => tracksOf(entries, paths), [entries, paths]);
}

function change(verb: string, { node, points }: Subject, update: (entries: readonly unknown[]) => unknown[]): void {
  rewrite(verb, { node, knob: points }, (stored) => update(Array.isArray(stored) ? stored : []));
}

const amend = (subject: Subject, keys: readonly Key[], changes: Partial<Entry>): void =>
  change("Set", subject, (entries) =>
    entries.map((entry, at) => (keys.some(({ index }) => index === at) ? { ...(entry as Entry), ...changes } : entry)),
  );

/** Puts a track at a place at the playhead. At a frame where it has no key, that adds a correction. */
export function placeTrack(subject: Subject, { name, pattern, search }: Pick<Key, "name" | Size>, at: XY): void {
  const { frame } = useSession.getState();
  change("Set", subject, (entries) => {
    const index = entries.findLastIndex((entry) => isObject(entry) && entry.name === name && entry.frame === frame);
    if (index < 0) return [...entries, { name, frame, at, pattern, search }];
    return entries.with(index, { ...(entries[index] as Entry), at });
  });
}

/** It takes the sizes of the last track, which the artist has most likely fitted to the shot. */
export function newTrack(tracks: readonly Track[]): Pick<Key, "name" | Size> {
  const { pattern = 21, search = 61 } = tracks.at(-1)?.keys[0] ?? {};
  return { name: freeName(tracks), pattern, search };
}

export function resizeTrack(subject: Subject, track: Track, size: Size, value: number): void {
  const key = keyFor(track, useSession.getState().frame);
  amend(subject, [key], resized(key, size, value));
}

export function renameTrack(subject: Subject, track: Track, name: string, tracks: readonly Track[]): void {
  if (name === "" || name === track.name) return;
  if (tracks.some((other) => other.name === name)) {
    toast(`There is already a track named ${name}.`, { level: "warning" });
    return;
  }
  amend(subject, track.keys, { name });
  selectTrack(subject.node, name);
}

export const removeKeys = (subject: Subject, keys: readonly Key[]): void =>
  change("Delete from", subject, (entries) => entries.filter((_, at) => !keys.some(({ index }) => index === at)));
