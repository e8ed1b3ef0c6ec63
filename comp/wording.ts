const LONGEST_QUOTE = 60;
const LONGEST_LIST = 40;

/** A value as JSON, cut short enough for a message. */
export function quote(value: unknown): string {
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "nothing");
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** Joins names, and leaves out the middle of a long list. */
export function list(names: readonly string[], separator: string = ", "): string {
  if (names.length <= LONGEST_LIST) return names.join(separator);
  const kept = LONGEST_LIST / 4;
  return [...names.slice(0, kept), `(${count(names.length - 2 * kept)} more)`, ...names.slice(-kept)].join(separator);
}

/** `A → B → A`. */
export const loop = (steps: readonly string[]): string => list([...steps, steps[0]!], " → ");

/** `50,000`, without the start-up cost of `Intl`. */
export const count = (number: number): string => String(number).replace(/\B(?=(\d{3})+$)/g, ",");
