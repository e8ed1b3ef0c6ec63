import { own } from "../document/document.ts";
import { isObject, type JsonObject, put } from "../document/json.ts";

/** Some of the old list's items as they are, or one item that is made from the old one at `at`. */
type Piece = readonly [start: number, end: number] | { readonly at: number; readonly delta: Delta };

/**
 * What turns one JSON value into another, down to the items of its lists. The editor sends its document this way, so a
 * point that is added to one of thousands of strokes travels alone, and the others stay the same objects on arrival.
 */
export type Delta =
  | { readonly value: unknown }
  /** `keys` lists all of the object's, if they have changed. */
  | { readonly fields: readonly (readonly [key: string, delta: Delta])[]; readonly keys?: readonly string[] }
  | { readonly items: readonly Piece[] };

const keysOf = (object: JsonObject): string[] => Object.keys(object).filter((key) => object[key] !== undefined);

function betweenObjects(before: JsonObject, after: JsonObject): Delta | undefined {
  const [old, keys] = [keysOf(before), keysOf(after)];
  const fields: [string, Delta][] = [];
  for (const key of keys) {
    const delta = deltaBetween(own(before, key), after[key]);
    if (delta) fields.push([key, delta]);
  }
  if (old.length !== keys.length || keys.some((key, at) => key !== old[at])) return { fields, keys };
  return fields.length > 0 ? { fields } : undefined;
}

function betweenLists(before: readonly unknown[], after: readonly unknown[]): Delta | undefined {
  const items: ([number, number] | Exclude<Piece, readonly number[]>)[] = [];
  let places: Map<unknown, number> | undefined;
  let at = 0;
  for (const item of after) {
    if (before[at] !== item && typeof item === "object" && at < before.length) {
      // Items may have been removed or moved. Where only the last was edited, there is no need to look.
      if (before.length !== after.length || at < before.length - 1)
        places ??= new Map(before.map((old, index) => [old, index]));
      at = places?.get(item) ?? at;
    }
    const delta = deltaBetween(before[at], item ?? null);
    const last = items.at(-1);
    if (delta) items.push({ at, delta });
    else if (Array.isArray(last) && last[1] === at) last[1]++;
    else items.push([at, at + 1]);
    at++;
  }
  const [first] = items;
  const isWhole = Array.isArray(first) ? first[0] === 0 && first[1] === before.length : before.length === 0;
  if (isWhole && after.length === before.length) return undefined;
  return items.every((piece) => "delta" in piece && "value" in piece.delta) ? { value: after } : { items };
}

/** Undefined if the two are equal. Edits share what they leave alone, so that is passed over at once. */
export function deltaBetween(before: unknown, after: unknown): Delta | undefined {
  if (before === after) return undefined;
  if (Array.isArray(before) && Array.isArray(after)) return betweenLists(before, after);
  return isObject(before) && isObject(after) ? betweenObjects(before, after) : { value: after };
}

/** It throws if the delta was not made from an equal value. */
export function applyDelta(before: unknown, delta: Delta): unknown {
  if ("value" in delta) return delta.value;
  if ("items" in delta) {
    if (!Array.isArray(before)) throw new TypeError("it changes a list where there is none");
    const after: unknown[] = [];
    for (const piece of delta.items) {
      if ("delta" in piece) after.push(applyDelta(before[piece.at], piece.delta));
      else for (const item of before.slice(piece[0], piece[1])) after.push(item);
    }
    return after;
  }
  if (!isObject(before)) throw new TypeError("it changes an object where there is none");
  const changes = new Map(delta.fields);
  const after: Record<string, unknown> = {};
  for (const key of delta.keys ?? Object.keys(before)) {
    const change = changes.get(key);
    put(after, key, change ? applyDelta(own(before, key), change) : own(before, key));
  }
  return after;
}
