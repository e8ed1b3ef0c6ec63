// The one rule for nodes that move to another folder, by Save As, by paste or in a tool: what they read stays the same
// file, and what they write by a relative path goes to the new folder, so that no other shot is written over.

import type { Catalog } from "../../sdk/catalog.ts";
import type { Comp } from "../document/document.ts";
import { setKnob, setSettings } from "../edits/fields.ts";
import { everyNode } from "../groups/paths.ts";
import { CompError } from "../problems/problem.ts";
import { resolveSettings } from "../settings/settings.ts";
import { expandVariables } from "../settings/variables.ts";
import { isAbsolute, resolvePath, shortenPath, startsAtHome, tidyPath } from "./spelling.ts";
import { type StoredPath, storedPaths } from "./stored-paths.ts";

type Vars = Readonly<Record<string, string>>;

/** What gives a path its meaning. */
export interface Home {
  readonly folder: string;
  readonly vars: Vars;
}

/** Undefined if a variable is not set. It may be given at render time, so nothing is known of such a path. */
function expanded(text: string, vars: Vars): string | undefined {
  try {
    return expandVariables(text, vars);
  } catch (error) {
    if (error instanceof CompError) return undefined;
    throw error;
  }
}

function isRelative(text: string, vars: Vars): boolean {
  // Only the start counts, so a variable further on need not be set.
  const start = expanded(/^(\$\{[^}]*\})*((?!\$\{).)*/.exec(text)![0], vars);
  return Boolean(start) && !isAbsolute(start!) && !startsAtHome(start!);
}

/** The same file, named so that the folder no longer counts. It keeps its variables, and any `..`. */
const anchored = (text: string, { folder, vars }: Home): string =>
  isRelative(text, vars) ? resolvePath(folder, text) : text;

/** The same file, by a relative path if it lies in or below the folder. */
function shortened(text: string, { folder, vars }: Home): string {
  if (!isAbsolute(text)) return text;
  const tidy = tidyPath(text);
  return [text, tidy].map((each) => shortenPath(folder, each)).find((short) => isRelative(short, vars)) ?? tidy;
}

/** The file, or the sequence, that a path names. Undefined if a variable is not set. */
export function meaningOf(text: string, home: Home): string | undefined {
  const path = expanded(anchored(text, home), home.vars);
  return path && tidyPath(path.replaceAll("\\", "/"));
}

const isRead = ({ role, text }: StoredPath): boolean => role !== "write" && text !== "";

function respell(comp: Comp, paths: readonly StoredPath[], change: (text: string) => string): Comp {
  return paths.reduce(
    (changed, { node, knob, text }) => (change(text) === text ? changed : setKnob(changed, node, knob, change(text))),
    comp,
  );
}

/** The variables that hold a relative folder, and do nothing but start paths that are read. */
function footageFolders(comp: Comp, reads: readonly string[], vars: Vars): string[] {
  const { view } = resolveSettings(comp);
  const texts = [...everyNode(comp.nodes)].flatMap(([, node]) => Object.values(node.knobs ?? {}));
  if (typeof view !== "string") texts.push(view.lut);
  return Object.keys(vars).filter((name) => {
    const mark = `\${${name}}`;
    const starts = reads.filter((text) => text.startsWith(mark) && /^($|[/\\])/.test(text.slice(mark.length))).length;
    const mentions = (text: unknown): number => (typeof text === "string" ? text.split(mark).length - 1 : 0);
    return (
      starts > 0 && isRelative(mark, vars) && starts === texts.reduce<number>((sum, each) => sum + mentions(each), 0)
    );
  });
}

/** The paths that read what the comp itself writes, where that will go to another folder if the comp does. */
export function precompsOf(comp: Comp, catalog: Catalog, folder: string): StoredPath[] {
  const home = { folder, vars: resolveSettings(comp).vars };
  const paths = storedPaths(comp, catalog).filter(({ text }) => isRelative(text, home.vars));
  const written = new Set(paths.filter(({ role }) => role === "write").map(({ text }) => meaningOf(text, home)));
  written.delete(undefined);
  return paths.filter((path) => isRead(path) && written.has(meaningOf(path.text, home)));
}

export interface Move {
  readonly from: string;
  readonly to: string;
  /** The comp has had no folder, so its Writes were given absolute paths even where relative ones would do. */
  readonly isFirstSave?: boolean;
  /** The texts of paths that are read, and yet go along: those of precomps that have not been rendered. */
  readonly following?: ReadonlySet<string>;
}

/** A whole comp, for another folder. */
export function moveComp(comp: Comp, catalog: Catalog, { from, to, isFirstSave, following }: Move): Comp {
  if (from === to && !isFirstSave) return comp;
  const { vars, view } = resolveSettings(comp);
  const paths = storedPaths(comp, catalog);
  const reads = paths.filter((path) => isRead(path) && !following?.has(path.text));
  const kept = (text: string): string => shortened(anchored(text, { folder: from, vars }), { folder: to, vars });

  // Changing the variable keeps the paths short, and lets --var replace it as before.
  const texts = [...reads.map(({ text }) => text), ...(typeof view === "string" ? [] : [view.lut])];
  const folders = footageFolders(comp, texts, vars);
  const change = (text: string): string => (folders.some((name) => text.startsWith(`\${${name}}`)) ? text : kept(text));
  let moved = respell(comp, reads, change);
  if (folders.length > 0) {
    const changed = Object.fromEntries(folders.map((name) => [name, kept(vars[name]!)]));
    moved = setSettings(moved, { vars: { ...comp.settings?.vars, ...changed } });
  }
  if (typeof view !== "string" && change(view.lut) !== view.lut)
    moved = setSettings(moved, { view: { ...view, lut: change(view.lut) } });
  const writes = isFirstSave ? paths.filter(({ role }) => role === "write") : [];
  return respell(moved, writes, (text) => shortened(text, { folder: to, vars }));
}

/** Copied nodes, for the clipboard or a tool. They take along the variables that their paths need. */
export function packNodes(part: Comp, catalog: Catalog, home: Home): Comp {
  const reads = storedPaths(part, catalog).filter(isRead);
  const used = Object.entries(home.vars).filter(([name]) => reads.some(({ text }) => text.includes(`\${${name}}`)));
  const packed = respell(part, reads, (text) => anchored(text, home));
  return used.length > 0 ? setSettings(packed, { vars: Object.fromEntries(used) }) : packed;
}

/** Nodes that are about to be pasted. A variable that means something else in their new comp is spelt out. */
export function unpackNodes(part: Comp, catalog: Catalog, home: Home): Comp {
  const differing = Object.entries(resolveSettings(part).vars).filter(([name, value]) => home.vars[name] !== value);
  const speltOut = (text: string): string =>
    differing.reduce((changed, [name, value]) => changed.replaceAll(`\${${name}}`, () => value), text);
  return respell(part, storedPaths(part, catalog).filter(isRead), (text) => shortened(speltOut(text), home));
}
