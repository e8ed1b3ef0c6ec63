// The one rule for nodes that move to another folder, by Save As, by paste or in a tool: what they read stays the same
// file, and what they write by a relative path goes to the new folder, so that no other shot is written over.

import type { Catalog } from "../../sdk/catalog.ts";
import type { Comp } from "../document/document.ts";
import { setKnob, setSettings } from "../edits/fields.ts";
import { everyNode } from "../groups/paths.ts";
import { resolveSettings } from "../settings/settings.ts";
import { definitionOf, tryExpanding } from "../variables/expand.ts";
import { type Home, withOwnVars } from "../variables/home.ts";
import { asPlainText, markOf, namesIn, replaceMarks } from "../variables/marks.ts";
import { namesReachedFrom } from "../variables/used.ts";
import { mapPath } from "./path-map.ts";
import { respellSettingPaths, settingPaths } from "./setting-paths.ts";
import { isAbsolute, resolvePath, shortenPath, startsAtHome, tidyPath } from "./spelling.ts";
import { type StoredPath, storedPaths } from "./stored-paths.ts";

/** An unset variable may be given at render time, so a path that starts with one is not known to be relative. */
function isRelative(text: string, home: Home): boolean {
  // Only the start counts, so a variable further on need not be set.
  const start = tryExpanding(/^(\$\{[^}]*\})*((?!\$\{).)*/.exec(text)![0], home);
  return Boolean(start) && !isAbsolute(start!) && !startsAtHome(start!);
}

/** The same file, named so that the folder no longer counts. It keeps its variables, and any `..`. */
const anchored = (text: string, home: Home): string =>
  isRelative(text, home) ? resolvePath(asPlainText(home.folder), text) : text;

/** The same file, by a relative path if it lies in or below the folder. */
function shortened(text: string, home: Home): string {
  if (!isAbsolute(text)) return text;
  const tidy = tidyPath(text);
  const spellings = [text, tidy].map((each) => shortenPath(asPlainText(home.folder), each));
  return spellings.find((short) => isRelative(short, home)) ?? tidy;
}

/** The text with each variable spelt out that means one thing at `from` and another at `to`. */
function speltOut(text: string, from: Home, to: Home): string {
  return replaceMarks(text, (name) => {
    const value = tryExpanding(markOf(name), from);
    if (value === undefined || value === tryExpanding(markOf(name), to)) return undefined;
    const definition = definitionOf(name, from);
    return definition === undefined ? asPlainText(value) : speltOut(definition, from, to);
  });
}

/** The file, or the sequence, that a path names. Undefined if a variable is not set. */
export function meaningOf(text: string, home: Home): string | undefined {
  const path = tryExpanding(anchored(text, home), home);
  return path && tidyPath(mapPath(path, home.show?.pathMap).replaceAll("\\", "/"));
}

/** Whether a path rests on the comp's folder, by being relative or through `${comp.folder}`. */
const startsAtComp = (text: string, home: Home): boolean =>
  isRelative(text, home) || namesReachedFrom([text], home).has("comp.folder");

const isRead = ({ role, text }: StoredPath): boolean => role !== "write" && text !== "";

/** The text of every path that the comp reads, in its nodes and its settings. */
export function textsRead(comp: Comp, catalog: Catalog): string[] {
  return [...storedPaths(comp, catalog).filter(isRead), ...settingPaths(comp)].map(({ text }) => text);
}

function respell(comp: Comp, paths: readonly StoredPath[], change: (text: string) => string): Comp {
  return paths.reduce(
    (changed, { node, knob, text }) => (change(text) === text ? changed : setKnob(changed, node, knob, change(text))),
    comp,
  );
}

/** The comp's variables that hold a folder which rests on its own, and do nothing but start paths that are read. */
function footageFolders(comp: Comp, reads: readonly string[], home: Home): string[] {
  const { vars } = resolveSettings(comp);
  const knobs = [...everyNode(comp.nodes)].flatMap(([, node]) => Object.values(node.knobs ?? {}));
  const texts = [
    ...knobs,
    ...settingPaths(comp).map(({ text }) => text),
    ...Object.values({ ...home.show?.vars, ...home.vars }),
  ];
  const mentioned = texts.flatMap((text) => (typeof text === "string" ? namesIn(text) : []));
  return Object.keys(vars).filter((name) => {
    const mark = markOf(name);
    const starts = reads.filter((text) => text.startsWith(mark) && /^($|[/\\])/.test(text.slice(mark.length))).length;
    const isOwn = vars[name] === definitionOf(name, home);
    return (
      starts > 0 && isOwn && startsAtComp(mark, home) && starts === mentioned.filter((each) => each === name).length
    );
  });
}

/** The paths that read what the comp itself writes. */
export function precompsOf(comp: Comp, catalog: Catalog, around: Home): StoredPath[] {
  const home = withOwnVars(around, comp);
  const paths = storedPaths(comp, catalog);
  const written = new Set(paths.filter(({ role }) => role === "write").map(({ text }) => meaningOf(text, home)));
  written.delete(undefined);
  return paths.filter((path) => isRead(path) && written.has(meaningOf(path.text, home)));
}

export interface Move {
  readonly from: Home;
  readonly to: Home;
  /** The comp has had no folder, so its Writes were given absolute paths even where relative ones would do. */
  readonly isFirstSave?: boolean;
  /** The texts of paths that are read, and yet go along: those of precomps that have not been rendered. */
  readonly following?: ReadonlySet<string>;
  /**
   * A path that holds `${comp.name}` or a show's variable is meant to follow it. These keep their files even so, since
   * they would find none.
   */
  readonly pinned?: ReadonlySet<string>;
}

/** A whole comp, for another folder or name. */
export function moveComp(comp: Comp, catalog: Catalog, move: Move): Comp {
  const { isFirstSave, following, pinned } = move;
  const [from, to] = [withOwnVars(move.from, comp), withOwnVars(move.to, comp)];
  const { vars } = resolveSettings(comp);
  const paths = storedPaths(comp, catalog);
  const reads = paths.filter(isRead);

  function kept(text: string, old: Home = { ...to, folder: from.folder }): string {
    const spelt = speltOut(text, old, to);
    return from.folder === to.folder && !isFirstSave ? spelt : shortened(anchored(spelt, old), to);
  }

  // Changing the variable keeps the paths short, and lets --var replace it as before.
  const texts = textsRead(comp, catalog).filter((text) => !following?.has(text));
  const folders = footageFolders(comp, texts, from);
  function change(text: string): string {
    if (following?.has(text)) return text;
    if (pinned?.has(text)) {
      const spelt = kept(text, from);
      // The new show may not map its drive.
      return meaningOf(spelt, to) === meaningOf(text, from)
        ? spelt
        : shortened(asPlainText(meaningOf(text, from)!), to);
    }
    return folders.some((name) => text.startsWith(markOf(name))) ? text : kept(text);
  }

  let moved = respell(comp, reads, change);
  const changed = folders.map((name) => [name, kept(vars[name]!)]).filter(([name, value]) => value !== vars[name!]);
  if (changed.length > 0)
    moved = setSettings(moved, { vars: { ...comp.settings?.vars, ...Object.fromEntries(changed) } });
  moved = respellSettingPaths(moved, change);
  const writes = isFirstSave ? paths.filter(({ role }) => role === "write") : [];
  return respell(moved, writes, (text) => shortened(text, to));
}

/**
 * Copied nodes, for the clipboard or a tool. They take along the values of the variables in their paths. A tool is
 * made for other shots and machines, so it leaves out the comp's name, the environment and the show's variables.
 */
export function packNodes(part: Comp, catalog: Catalog, home: Home, { isTool = false } = {}): Comp {
  const reads = storedPaths(part, catalog).filter(isRead);
  const isCarried = (name: string): boolean =>
    !isTool || name === "comp.folder" || Object.hasOwn(home.vars ?? {}, name);
  const used = reads
    .flatMap(({ text }) => namesIn(text).filter(isCarried))
    .flatMap((name) => {
      const value = tryExpanding(markOf(name), home);
      return value === undefined ? [] : [[name, asPlainText(value)]];
    });
  const packed = respell(part, reads, (text) => anchored(text, home));
  return used.length > 0 ? setSettings(packed, { vars: Object.fromEntries(used) }) : packed;
}

/** Nodes that are about to be pasted. A variable that means something else in their new comp is spelt out. */
export function unpackNodes(part: Comp, catalog: Catalog, home: Home): Comp {
  const from = { ...home, vars: { ...home.vars, ...resolveSettings(part).vars } };
  return respell(part, storedPaths(part, catalog).filter(isRead), (text) =>
    shortened(speltOut(text, from, home), home),
  );
}
