import type { Lifetime } from "./format.ts";

export const SPANS = [
  { value: "frame", label: "This frame" },
  { value: "onward", label: "From here on" },
  { value: "range", label: "Range" },
  { value: "all", label: "All frames" },
] as const;

export type Span = (typeof SPANS)[number]["value"];
export type Range = NonNullable<Lifetime>;

export function lifetimeOf(span: Span, frame: number, range: Range): Lifetime {
  if (span === "frame") return [frame, frame];
  if (span === "onward") return [frame, null];
  return span === "range" && range.some((end) => end !== null) ? range : undefined;
}

export function spanOf([first, last]: Range, frame: number): Span {
  if (first === frame && last === frame) return "frame";
  if (last !== null) return "range";
  return first === null ? "all" : first === frame ? "onward" : "range";
}

/** An end that passes the other takes it along, so that no stroke is left without a frame. */
export function withEnd([first, last]: Range, end: "first" | "last", to: number | null): Range {
  if (end === "first") return [to, to === null || last === null ? last : Math.max(last, to)];
  return [to === null || first === null ? first : Math.min(first, to), to];
}

export function describeLifetime([first, last]: Range = [null, null]): string {
  if (first === last) return first === null ? "all" : String(first);
  return first === null ? `to ${last}` : last === null ? `${first} on` : `${first}–${last}`;
}
