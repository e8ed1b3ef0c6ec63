import { count, quote } from "../../sdk/wording.ts";

export { count, quote };

const LONGEST_LIST = 40;

/** Joins names, and leaves out the middle of a long list. */
export function list(names: readonly string[], separator: string = ", "): string {
  if (names.length <= LONGEST_LIST) return names.join(separator);
  const kept = LONGEST_LIST / 4;
  return [...names.slice(0, kept), `(${count(names.length - 2 * kept)} more)`, ...names.slice(-kept)].join(separator);
}

/** `A → B → A`. */
export const loop = (steps: readonly string[]): string => list([...steps, steps[0]!], " → ");
