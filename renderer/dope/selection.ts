import type { PlacedClip } from "../../comp/clips/clips.ts";
import type { Span } from "../../comp/clips/timing.ts";
import type { StoredKey } from "../../comp/edits/key-list.ts";
import type { AnimatedCurve } from "../curves/animated.ts";

/** Keys and clips: all that a row shows, or some of it. */
export interface Contents {
  readonly curves: readonly AnimatedCurve[];
  readonly clips: readonly PlacedClip[];
}

/**
 * Keys pass each other here, so neither an index nor a frame names one. A key is known by its stored object, which no
 * other edit replaces, and which undo brings back. An edit of selected keys adds their successors to the same set.
 */
export interface Selection {
  /** By the id of a curve. */
  readonly keys: ReadonlyMap<string, WeakSet<StoredKey>>;
  /** The paths of their nodes. */
  readonly clips: ReadonlySet<string>;
}

export const NOTHING: Selection = { keys: new Map(), clips: new Set() };

export type Picker = (key: StoredKey, curve: AnimatedCurve) => boolean;

export function selectedKeys({ keys }: Selection, { id, stored }: AnimatedCurve): StoredKey[] {
  const picked = keys.get(id);
  return picked ? stored.filter((key) => picked.has(key)) : [];
}

/** The selection with the clips of `contents`, and those of its keys that `picks`, added or taken out. */
export function withSelected(
  selection: Selection,
  { curves, clips }: Contents,
  isSelected: boolean,
  picks: Picker = () => true,
): Selection {
  const keys = new Map(selection.keys);
  for (const curve of curves) {
    const before = selection.keys.get(curve.id);
    const after = curve.stored.filter((key) => (picks(key, curve) ? isSelected : before?.has(key)));
    if (after.length > 0) keys.set(curve.id, new WeakSet(after));
    else keys.delete(curve.id);
  }
  const named = new Set(clips.map(({ node }) => node));
  const others = [...selection.clips].filter((node) => !named.has(node));
  return { keys, clips: new Set(isSelected ? [...others, ...named] : others) };
}

export function areSelected(selection: Selection, { curves, clips }: Contents, picks: Picker = () => true): boolean {
  return (
    clips.every(({ node }) => selection.clips.has(node)) &&
    curves.every((curve) => curve.stored.every((key) => !picks(key, curve) || selection.keys.get(curve.id)?.has(key)))
  );
}

export interface Chosen {
  /** Each curve that has selected keys, with those keys. */
  readonly keys: readonly (readonly [AnimatedCurve, readonly StoredKey[]])[];
  readonly clips: readonly PlacedClip[];
  /** From the first frame of any of them to the last. Undefined if there are none. */
  readonly span: Span | undefined;
}

/** What is selected among the things that are listed. Nothing else is ever edited. */
export function chosenIn({ curves, clips: listed }: Contents, selection: Selection): Chosen {
  const keys = curves
    .map((curve) => [curve, selectedKeys(selection, curve)] as const)
    .filter(([, picked]) => picked.length > 0);
  const clips = listed.filter(({ node }) => selection.clips.has(node));
  const spans = [
    ...keys.map(([, picked]): Span => [picked[0]![0], picked.at(-1)![0]]),
    ...clips.map(({ span }) => span),
  ];
  return { keys, clips, span: spanAround(spans) };
}

export const spanAround = (spans: readonly Span[]): Span | undefined =>
  spans.length === 0 ? undefined : spans.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
