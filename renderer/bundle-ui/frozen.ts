// A bundle's code shares values with the comp. They are frozen, so that it cannot change the comp behind undo's back.

const isPlain = (value: unknown): value is object =>
  Array.isArray(value) ||
  (typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype);

/** Freezes every list and plain object inside. One that is frozen already is passed over. */
export function frozen<T>(value: T): T {
  if (isPlain(value) && !Object.isFrozen(value)) for (const child of Object.values(Object.freeze(value))) frozen(child);
  return value;
}

/** Each step of a drag stores a value that is mostly the last one's, so what has been checked is remembered. */
const checked = new WeakSet<object>();

/** Throws unless a comp's file could hold the value. `place` names it in the message. */
export function requireJson(value: unknown, place: string): void {
  if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) return;
  if (!isPlain(value))
    throw new Error(`${place} cannot hold ${typeof value === "function" ? "a function" : String(value)}`);
  if (checked.has(value)) return;
  // A field that is undefined is left out of the file, but an item of a list would turn into null.
  const children = Array.isArray(value) ? value : Object.values(value).filter((field) => field !== undefined);
  for (const child of children) requireJson(child, place);
  Object.freeze(value);
  // A list of numbers is checked as quickly as it is looked up, and a paint job holds a million of them.
  if (children.some(isPlain)) checked.add(value);
}
