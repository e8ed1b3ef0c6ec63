/** Data that never changes, so it is hashed once and sent to each thread once, however many tasks use it. */
export interface SharedValue {
  /** Names this object, among the threads of one engine. */
  readonly key: number;
  /** Names the object's content, on any machine. */
  readonly hash: string;
  readonly value: object;
}

const LARGE_ARRAY_BYTES = 16_384;
/** How deep in a message to look for shared values: enough for `params.inputs.lens.samples`. */
const SEARCH_DEPTH = 5;
const MARK = "bipack.shared";

const registered = new WeakMap<object, SharedValue>();
let lastKey = 0;

export const sharedValueOf = (value: object): SharedValue | undefined => registered.get(value);

/** Freezes all of a value that JavaScript can. Gives the parts that it cannot, such as typed arrays. */
export function freezeDeeply(value: unknown): object[] {
  const unfrozen: object[] = [];
  const pending = [value];
  while (pending.length > 0) {
    const part = pending.pop();
    if (typeof part !== "object" || part === null) continue;
    const isCollection = part instanceof Map || part instanceof Set;
    if (isCollection || part instanceof Date || ArrayBuffer.isView(part)) unfrozen.push(part);
    if (ArrayBuffer.isView(part)) continue;
    for (const child of isCollection ? part.values() : Object.values(Object.freeze(part))) pending.push(child);
  }
  return unfrozen;
}

/** Freezes a value and registers it as shared. It gives false if a part, such as a typed array, could not be frozen. */
export function share(value: unknown, hash: string): boolean {
  if (typeof value !== "object" || value === null) return true;
  const unfrozen = freezeDeeply(value);
  // An op's params often hold one part of its data rather than the whole.
  const largeArrays = unfrozen.filter((part) => ArrayBuffer.isView(part) && part.byteLength >= LARGE_ARRAY_BYTES);
  const fields = Array.isArray(value) || ArrayBuffer.isView(value) ? [] : Object.values(value).slice(0, 64);
  [...fields, ...largeArrays, value].forEach((part: unknown, index) => {
    if (typeof part !== "object" || part === null) return;
    registered.set(part, { key: ++lastKey, hash: `${hash}/${index}`, value: part });
  });
  return unfrozen.length === 0;
}

/** A value with the parts replaced for which `replace` gives something. Only their containers are copied. */
function substitute(value: unknown, replace: (part: object) => unknown, depth: number): unknown {
  if (typeof value !== "object" || value === null) return value;
  const replacement = replace(value);
  if (replacement !== undefined) return replacement;
  if (depth === 0 || !(Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype)) return value;

  let copy: object | undefined;
  for (const [key, child] of Object.entries(value)) {
    const changed = substitute(child, replace, depth - 1);
    if (Object.is(changed, child)) continue;
    copy ??= Array.isArray(value) ? [...value] : { ...value };
    Reflect.set(copy, key, changed);
  }
  return copy ?? value;
}

/** Replaces each shared value in a message with its key, and tells `found` of it. */
export function packShared<T>(message: T, found: (shared: SharedValue) => void): T {
  const mark = (part: object): object | undefined => {
    const shared = registered.get(part);
    if (shared) found(shared);
    return shared && { [MARK]: shared.key };
  };
  return substitute(message, mark, SEARCH_DEPTH) as T;
}

export function unpackShared<T>(message: T, values: ReadonlyMap<number, unknown>): T {
  return substitute(
    message,
    (part) => (MARK in part ? values.get(part[MARK] as number) : undefined),
    SEARCH_DEPTH,
  ) as T;
}
