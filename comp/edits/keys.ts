import type { Catalog, KnobDescription } from "../../sdk/catalog.ts";
import { type Comp, nodeAt, own } from "../document/document.ts";
import { groupBy } from "../document/group-by.ts";
import { isNumber, isObject } from "../document/json.ts";
import { findOp } from "../document/op-lookup.ts";
import { PARTS } from "../evaluate/cells.ts";
import { withChanges } from "../history/patch.ts";
import { holdsAnimation, storedValue } from "../knobs/value.ts";
import { setKnob } from "./fields.ts";
import { isAnimated, keysOf, withKey } from "./key-list.ts";
import { isSameJson } from "./update.ts";

/** The way into a knob's value: `[1]` is the y of an xy, and `[0, "points", 3]` lies deep in a json knob. */
export type ValuePath = readonly (string | number)[];

export interface KnobPlace {
  readonly node: string;
  readonly knob: string;
  /** Without it, the whole value. */
  readonly path?: ValuePath;
}

const isLeaf = (value: unknown): boolean => typeof value !== "object" || value === null || isAnimated(value);

const childOf = (parent: unknown, step: string | number): unknown =>
  isLeaf(parent) ? undefined : own(parent as Record<string, unknown>, String(step));

export const valueAt = (root: unknown, path: ValuePath): unknown => path.reduce(childOf, root);

function updateAt(root: unknown, [step, ...rest]: ValuePath, update: (stored: unknown) => unknown): unknown {
  if (step === undefined) return update(root);
  const child = updateAt(childOf(root, step), rest, update);
  if (typeof step === "number") return Object.assign(Array.isArray(root) ? [...root] : [], { [step]: child });
  return withChanges(isObject(root) ? root : {}, [[step, child]]);
}

/** An item for each part of an xy, colour, box or format, however few were stored. */
export function splitParts(knob: KnobDescription, stored: unknown): unknown[] {
  const names = PARTS[knob.kind] ?? [];
  if (!Array.isArray(stored)) return names.map(() => stored ?? 0);
  const defaultAlpha: unknown = Array.isArray(knob.default) ? knob.default[3] : knob.default;
  const last = knob.kind === "color" ? (knob.alpha ?? (isNumber(defaultAlpha) ? defaultAlpha : 1)) : 1;
  return names.map((_, part) => stored[part] ?? last);
}

export type PlaceUpdate = readonly [place: KnobPlace, update: (stored: unknown) => unknown];

/** The places all lie in one knob. */
function updateWithinKnob(comp: Comp, catalog: Catalog, updates: readonly PlaceUpdate[]): Comp {
  const [{ node: name, knob }] = updates[0]!;
  const node = nodeAt(comp, name);
  const op = node && findOp(catalog, node);
  const description = own(op?.knobs, knob);
  if (!node || !op || !description) return comp;
  const updated = updates.reduce(
    (stored, [{ path = [] }, update]) => {
      const isOfParts = path.length > 0 && PARTS[description.kind] !== undefined;
      return updateAt(isOfParts ? splitParts(description, stored) : stored, path, update);
    },
    storedValue(node, op, knob),
  );
  return setKnob(comp, name, knob, isSameJson(updated, description.default) ? undefined : updated);
}

/** Changes the stored value at a place, starting from the default. A knob that ends at its default is left out. */
export function updateKnob(comp: Comp, catalog: Catalog, place: KnobPlace, update: PlaceUpdate[1]): Comp {
  return updateWithinKnob(comp, catalog, [[place, update]]);
}

/** `updateKnob` at many places. The comp is copied once for each knob, and not for each of a roto's many numbers. */
export function updatePlaces(comp: Comp, catalog: Catalog, updates: readonly PlaceUpdate[]): Comp {
  const byKnob = groupBy(updates, ([{ node, knob }]) => `${node} ${knob}`);
  return byKnob.reduce((changed, [, within]) => updateWithinKnob(changed, catalog, within), comp);
}

/**
 * What to store so that `stored` gives `value` at a frame: a curve gains a key, an expression stays, and all else is
 * replaced. Lists are matched by index, so an item is inserted or removed with `updateKnob`.
 */
export function assignAt(stored: unknown, value: unknown, frame: number): unknown {
  if (value === null || value === undefined || isAnimated(value)) return value;
  if (Array.isArray(value)) {
    const parts = value.map((part, at) => assignAt(isAnimated(stored) ? stored : childOf(stored, at), part, frame));
    return isAnimated(stored) && parts.every((part) => isSameJson(part, parts[0])) ? parts[0] : parts;
  }
  if (isObject(value)) {
    const fields = Object.entries(value).map(([key, field]) => [key, assignAt(childOf(stored, key), field, frame)]);
    return Object.fromEntries(fields);
  }
  if (!isNumber(value) && typeof value !== "boolean") return value;
  if (Array.isArray(stored) && stored.some(isAnimated)) return stored.map((part) => assignAt(part, value, frame));
  const keys = keysOf(stored);
  if (keys) return { keys: withKey(keys, frame, value) };
  return isAnimated(stored) ? stored : value;
}

/** Sets a value as an artist does, by a field or a handle. See `assignAt`. */
export function setKnobAt(comp: Comp, catalog: Catalog, place: KnobPlace, value: unknown, frame: number): Comp {
  return updateKnob(comp, catalog, place, (stored) => assignAt(stored, value, frame));
}

/** Sets several whole knobs of a node, each as `setKnobAt` does. */
export function setKnobsAt(comp: Comp, catalog: Catalog, node: string, values: object, frame: number): Comp {
  return Object.entries(values).reduce(
    (changed, [knob, value]) => setKnobAt(changed, catalog, { node, knob }, value, frame),
    comp,
  );
}

/** Applies `change` to every leaf of `stored`, with what that leaf evaluates to. */
function mapLeaves(stored: unknown, now: unknown, change: (leaf: unknown, now: unknown) => unknown): unknown {
  if (isLeaf(stored)) {
    if (!Array.isArray(now)) return change(stored, now);
    // One stored number may stand for all the parts.
    const parts = now.map((part) => change(stored, part));
    return parts.every((part) => isSameJson(part, parts[0])) ? parts[0] : parts;
  }
  if (Array.isArray(stored)) return stored.map((item, at) => mapLeaves(item, childOf(now, at), change));
  const fields = Object.entries(stored as object);
  return Object.fromEntries(fields.map(([key, field]) => [key, mapLeaves(field, childOf(now, key), change)]));
}

/** Keys every number in `stored` but those with an expression. `now` is what it evaluates to at the frame. */
export function keyAt(stored: unknown, now: unknown, frame: number): unknown {
  const canBeKeyed = (value: unknown): value is number | boolean =>
    isNumber(value) || (typeof value === "boolean" && value === now);
  return mapLeaves(stored, now, (leaf, value) => {
    const keys = isAnimated(leaf) ? keysOf(leaf) : [];
    return keys && canBeKeyed(value) ? { keys: withKey(keys, frame, value) } : leaf;
  });
}

/** A curve that loses its last key becomes that key's value. */
export function unkeyAt(stored: unknown, frame: number): unknown {
  return mapLeaves(stored, undefined, (leaf) => {
    const keys = keysOf(leaf);
    const kept = keys?.filter((key) => key[0] !== frame);
    if (!keys || !kept || kept.length === keys.length) return leaf;
    return kept.length > 0 ? { keys: kept } : keys[0]![1];
  });
}

/** Replaces curves and expressions with `now`, what they evaluate to. */
export const withoutAnimation = (stored: unknown, now: unknown): unknown =>
  mapLeaves(stored, now, (leaf, value) => (isAnimated(leaf) ? (value ?? 0) : leaf));

/** Every curve and expression inside a stored value. */
export function animationsIn(stored: unknown, path: ValuePath = []): { path: ValuePath; stored: unknown }[] {
  if (!holdsAnimation(stored)) return [];
  if (isLeaf(stored)) return [{ path, stored }];
  const children = Array.isArray(stored) ? [...stored.entries()] : Object.entries(stored as object);
  return children.flatMap(([step, child]) => (typeof child === "object" ? animationsIn(child, [...path, step]) : []));
}

/** The frames that have a key anywhere in a stored value, in order. */
export function keyFrames(stored: unknown): number[] {
  const frames = animationsIn(stored).flatMap((found) => keysOf(found.stored)?.map((key) => key[0]) ?? []);
  return [...new Set(frames)].filter(isNumber).sort((a, b) => a - b);
}
