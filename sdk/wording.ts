const LONGEST_QUOTE = 60;

/** A value as JSON, cut short enough for a message. */
export function quote(value: unknown): string {
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "nothing");
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** `50,000`, without the start-up cost of `Intl`. */
export const count = (number: number): string => String(number).replace(/\B(?=(\d{3})+$)/g, ",");
