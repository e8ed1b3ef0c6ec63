import type { Tokens } from "../tokens.ts";
import type { Attribute, UsdValue } from "./layer.ts";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const WORDS: Readonly<Record<string, number>> = { inf: Infinity, "-inf": -Infinity, nan: NaN, true: 1, false: 0 };
const QUOTED = /^("""|'''|@@@|["'@<])([\s\S]*?)(?:\1|>)$/;

export const isQuoted = (token: string): boolean => QUOTED.test(token);

/** The text of a string, a file's name or a prim's path. */
export function textOf(tokens: Tokens): string {
  const text = QUOTED.exec(tokens.next)?.[2];
  if (text === undefined) throw tokens.expected("a text in quotes");
  tokens.take();
  return text;
}

/** Passes over one token, or all that lies between brackets. */
export function skip(tokens: Tokens): void {
  if (/^[)\]}]$/.test(tokens.next)) throw tokens.expected("a value");
  const opener = tokens.take();
  if (Object.hasOwn(CLOSERS, opener)) while (!tokens.accept(CLOSERS[opener]!)) skip(tokens);
}

/** Calls `read` for each item between commas, up to `closer`. Gives their count. */
export function eachItem(tokens: Tokens, closer: string, read: () => void): number {
  let count = 0;
  while (!tokens.accept(closer)) {
    read();
    count++;
    if (!tokens.accept(",") && tokens.next !== closer) throw tokens.expected(`"," or "${closer}"`);
  }
  return count;
}

export function numberOf(tokens: Tokens): number {
  if (Object.hasOwn(WORDS, tokens.next)) return WORDS[tokens.take()]!;
  if (tokens.next === "" || Number.isNaN(Number(tokens.next))) throw tokens.expected("a number");
  return Number(tokens.take());
}

/** `width` is how many numbers each tuple must have, if that is known. */
function gather(tokens: Tokens, into: (number | string)[], width: number | undefined): void {
  if (tokens.accept("[")) eachItem(tokens, "]", () => gather(tokens, into, width));
  else if (tokens.accept("(")) {
    const count = eachItem(tokens, ")", () => gather(tokens, into, width));
    if (width && count !== width) throw tokens.expected(`${width} numbers between the brackets before`);
  } else into.push(/^["'@<]/.test(tokens.next) ? textOf(tokens) : numberOf(tokens));
}

export function readValue(tokens: Tokens, type: string = ""): UsdValue {
  if (tokens.accept("None") || tokens.accept("AnimationBlock")) return null;
  const isList = tokens.next === "[" || tokens.next === "(";
  const items: (number | string)[] = [];
  const isQuaternion = type.startsWith("quat");
  gather(tokens, items, isQuaternion ? 4 : Number(/^\D+([234])[dfh]?(\[|$)/.exec(type)?.[1] ?? 0));
  // Text has a quaternion's real part first.
  if (isQuaternion && items.length === 4) items.push(items.shift()!);
  return isList ? (items as number[]) : items[0]!;
}

export function samplesOf(tokens: Tokens, type: string): Attribute["samples"] {
  const samples = new Map<number, UsdValue>();
  tokens.require("{");
  eachItem(tokens, "}", () => {
    const time = numberOf(tokens);
    tokens.require(":");
    samples.set(time, readValue(tokens, type));
  });
  const times = [...samples.keys()].sort((a, b) => a - b);
  return { times, values: times.map((time) => samples.get(time)!) };
}
