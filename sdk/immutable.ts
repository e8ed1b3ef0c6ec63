const immutables = new WeakSet<object>();

/**
 * Promises that nothing in `value` will ever change, its typed arrays included, and gives it back. The host then hashes
 * it once, however many descriptions have it in a stage's params.
 */
export function immutable<T extends object>(value: T): T {
  immutables.add(Object.freeze(value));
  return value;
}

/** @internal */
export const isImmutable = (value: object): boolean => immutables.has(value);
