import { OpError } from "bipack/sdk";
import { floatOfId, idOfFloat, idOfName } from "./ids.ts";
import type { Manifest } from "./manifest.ts";

export interface Entry {
  /** As the artist wrote it. */
  readonly text: string;
  /** The plain text between its stars. A whole name is one piece. */
  readonly pieces: readonly string[];
}

const TOKEN = /\\[\\,"*<?[\] ]|./gsu;
const BARE_ID = /^<([-+]?\d*\.?\d+(?:e[-+]?\d+)?)>$/i;

function entryOf(tokens: readonly string[]): Entry {
  const isInk = (token: string): boolean => token.trim() !== "";
  const trimmed = tokens.slice(tokens.findIndex(isInk), tokens.findLastIndex(isInk) + 1);
  const pieces = [""];
  for (const token of trimmed) {
    if (token === "*") pieces.push("");
    else if (token !== '"') pieces[pieces.length - 1] += token.replace(/^\\(?=.)/, "");
  }
  return { text: trimmed.join(""), pieces };
}

/** Commas and line ends part the entries, except in double quotes. A backslash makes the next sign plain. */
export function parseList(list: string): Entry[] {
  const groups: string[][] = [[]];
  let isQuoted = false;
  for (const token of list.match(TOKEN) ?? []) {
    if (token === '"') isQuoted = !isQuoted;
    if (!isQuoted && (token === "," || token === "\n")) groups.push([]);
    else groups.at(-1)!.push(token);
  }
  if (isQuoted) throw new OpError('a quote is not closed. Write \\" for one in a name', { knob: "matteList" });
  return groups.map(entryOf).filter(({ text }) => text !== "");
}

/** The entry that stands for this name and no other. */
export function spell(name: string): string {
  // Empty quotes keep a variable's opening from being read as one.
  const escaped = name.replace(/[\\"*]/g, "\\$&").replace(/\$(?=\{)/g, '$&""');
  return /[,\s]|^<|^$/.test(name) ? `"${escaped}"` : escaped;
}

/** No regular expression, which many stars would make take for ever. */
function matches(name: string, pieces: readonly string[]): boolean {
  const [first, last] = [pieces[0]!, pieces.at(-1)!];
  if (!name.startsWith(first) || !name.endsWith(last)) return false;
  let from = first.length;
  for (const piece of pieces.slice(1, -1)) {
    const at = name.indexOf(piece, from);
    if (at < 0) return false;
    from = at + piece.length;
  }
  return from <= name.length - last.length;
}

/** An object that a list names. */
export interface Member {
  readonly id: number;
  readonly name?: string;
}

export function membersOf({ text, pieces }: Entry, { ids, fault }: Manifest): Member[] {
  const bare = BARE_ID.exec(text);
  if (bare) return [{ id: idOfFloat(Number(bare[1])) }];
  const [name = ""] = pieces;
  if (pieces.length === 1) return [{ name, id: ids.get(name) ?? idOfName(name) }];
  if (fault) throw new OpError(`"${text}" needs the objects' names, but ${fault}`, { knob: "matteList" });
  return [...ids].filter(([each]) => matches(each, pieces)).map(([each, id]) => ({ name: each, id }));
}

/** Nine digits tell any two floats apart. */
const spellMember = ({ id, name }: Member): string =>
  name === undefined ? `<${Number(floatOfId(id).toPrecision(9))}>` : spell(name);

export interface Toggled {
  readonly list: string;
  readonly name: string;
  readonly isAdded: boolean;
}

/** Adds an object, or removes it if the list has it. A pattern that matched it gives way to its other matches. */
export function toggle(list: string, id: number, manifest: Manifest): Toggled {
  let name = [...manifest.ids].find(([, each]) => each === id)?.[0];
  let isAdded = true;
  const kept = parseList(list).flatMap((entry) => {
    const members = membersOf(entry, manifest);
    const found = members.find((member) => member.id === id);
    if (!found) return [entry.text];
    isAdded = false;
    name ??= found.name;
    return members.filter((member) => member.id !== id).map(spellMember);
  });
  if (isAdded) kept.push(spellMember({ id, name }));
  return { list: [...new Set(kept)].join(", "), name: name ?? spellMember({ id }), isAdded };
}
