// The one rule by which a link's words lead through data of any type.
import { suggest } from "../problems/nearest.ts";
import { list, quote } from "../problems/wording.ts";
import { type DataLink, type DataReading, isIndex, spellDataLink } from "./data-link.ts";
import { PARTS } from "./link-path.ts";

/** A name in data as one word of a link: `top left` is `top_left`. */
export const asDataWord = (name: string): string =>
  name.replace(/[^\p{L}\p{Nl}\p{M}\p{Nd}_]/gu, "_").replace(/^(?=\p{Nd})/u, "_");

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);

/** An image in data is an instance of a class, and has no fields for a link. */
function isPlainObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** `label` is the name that the list goes by, since `r` is a box's third number but a colour's first. */
function partsOfNumbers(numbers: ArrayLike<unknown>, label: string | undefined): [string, unknown][] {
  const spellings = label === "box" ? [PARTS.box!] : numbers.length > 2 ? ["xyzw", "rgba"] : ["xy"];
  return spellings.flatMap((names) => Array.from(numbers, (number, at): [string, unknown] => [names[at]!, number]));
}

/** What may follow a value in a link. Where two things have one name, the first counts. */
function partsOf(value: unknown, label: string | undefined): [name: string, part: unknown][] {
  if (value instanceof Map) return [...value].map(([key, item]) => [asDataWord(String(key)), item]);
  if (isList(value)) {
    if (typeof value[0] === "number") return value.length <= 4 ? partsOfNumbers(value, label) : [];
    return Array.from(value).flatMap((item): [string, unknown][] =>
      isPlainObject(item) && typeof item.name === "string" && item.name !== "" ? [[asDataWord(item.name), item]] : [],
    );
  }
  if (!isPlainObject(value)) return [];
  const fields = Object.entries(value).map(([key, item]): [string, unknown] => [asDataWord(key), item]);
  // A track or a shape's point stands for its place.
  return isList(value.at) ? [...partsOf(value.at, "at").filter(([name]) => "xyz".includes(name)), ...fields] : fields;
}

const isReadable = (part: unknown): boolean => part !== undefined && part !== null && typeof part !== "string";

/** The words that can lead on from a value. A list of things with no names offers the index of its first. */
function namesIn(value: unknown, label: string | undefined): string[] {
  const names = partsOf(value, label).flatMap(([name, part]) => (isReadable(part) ? [name] : []));
  return names.length === 0 && isList(value) && value.length > 0 ? ["0"] : [...new Set(names)];
}

function describeMiss(where: string, value: unknown, label: string | undefined, word: string): string {
  const names = namesIn(value, label).filter((name) => !isIndex(name));
  if (isList(value) && value.length > 0 && (isIndex(word) || names.length === 0))
    return `${where} has no ${isIndex(word) ? `[${word}]` : quote(word)}; it has [0] to [${value.length - 1}]`;
  if (names.length === 0) return `${where} has no ${quote(word)}, nor any other part`;
  return `${where} has no ${quote(word)}${suggest(word, () => names) || `; it has ${list(names)}`}`;
}

/** Follows a link's path from `root`, which is its data at one time, or the field of it that the link names. */
export function readData(root: unknown, link: DataLink): DataReading {
  let [value, label] = [root, link.field];
  for (const [depth, word] of link.path.entries()) {
    const part =
      isIndex(word) && isList(value) ? value[Number(word)] : partsOf(value, label).find(([name]) => name === word)?.[1];
    if (part === undefined || part === null)
      return { fault: describeMiss(spellDataLink({ ...link, path: link.path.slice(0, depth) }), value, label, word) };
    [value, label] = [part, word];
  }
  if (typeof value === "number" || typeof value === "boolean") return { value: Number(value) };
  if (typeof value === "string") return { fault: `${spellDataLink(link)} is text, and expressions work on numbers` };
  return { parts: namesIn(value, label) };
}
