// Makes a comp that needs nothing but the files that are collected with it.
import type { Comp } from "../../../comp/document/document.ts";
import { setSettings } from "../../../comp/edits/fields.ts";
import { allPathTexts, respellPaths } from "../../../comp/paths/repath.ts";
import { CompError } from "../../../comp/problems/problem.ts";
import { definitionOf, isBuiltIn, tryExpanding } from "../../../comp/variables/expand.ts";
import type { Home } from "../../../comp/variables/home.ts";
import { asPlainText, markOf } from "../../../comp/variables/marks.ts";
import { namesReachedFrom, textsOfComp } from "../../../comp/variables/used.ts";
import type { Catalog } from "../../../sdk/catalog.ts";
import { absolutePath } from "../../files/absolute-path.ts";
import type { Layout } from "./layout.ts";

/** The copy has the comp's own name, so these go on working. */
const LASTING = ["comp.name", "comp.version"];

/** Undefined for a path that is empty, or has a variable that is not set. */
function resolved(text: string, home: Home): string | undefined {
  try {
    return absolutePath(text, home) || undefined;
  } catch (error) {
    if (error instanceof CompError) return undefined;
    throw error;
  }
}

/** Every path of the comp, those of disabled nodes too. */
export const resolvedPathsOf = (comp: Comp, catalog: Catalog, home: Home): string[] =>
  allPathTexts(comp, catalog).flatMap((text) => resolved(text, home) ?? []);

/** It keeps `${comp.name}` where it can, so that the next version of the copy does not write over this one. */
function collectedText(text: string, home: Home, layout: Layout): string {
  const file = resolved(text, home);
  if (file === undefined) return text;
  const unfilled = Object.fromEntries(LASTING.map((name) => [name, asPlainText(markOf(name))]));
  const marked = layout(resolved(text, { ...home, vars: { ...unfilled, ...home.vars } }) ?? file);
  return tryExpanding(marked, { folder: "", name: home.name }) === layout(file) ? marked : asPlainText(layout(file));
}

/** The variables that the comp still uses, wherever they came from. */
function variablesUsed(comp: Comp, catalog: Catalog, home: Home): [string, string][] {
  return [...namesReachedFrom(textsOfComp(comp, catalog), home)].flatMap((name): [string, string][] => {
    const definition = definitionOf(name, home);
    if (definition !== undefined) return [[name, definition]];
    const value = isBuiltIn(name) && !LASTING.includes(name) ? tryExpanding(markOf(name), home) : undefined;
    return value === undefined ? [] : [[name, asPlainText(value)]];
  });
}

export function portableComp(comp: Comp, catalog: Catalog, home: Home, layout: Layout): Comp {
  const moved = respellPaths(comp, catalog, (text) => collectedText(text, home, layout));
  const inPaths = namesReachedFrom(allPathTexts(comp, catalog), home);
  // A variable that only paths used would now do nothing but mislead.
  const own = Object.keys(comp.settings?.vars ?? {}).filter((name) => !inPaths.has(name));
  const vars = [...own.map((name) => [name, definitionOf(name, home)]), ...variablesUsed(moved, catalog, home)];
  return setSettings(moved, { vars: vars.length > 0 ? Object.fromEntries(vars) : undefined });
}
