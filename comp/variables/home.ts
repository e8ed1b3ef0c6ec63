import type { Comp } from "../document/document.ts";
import { folderOf, nameOf } from "../paths/spelling.ts";
import { resolveSettings } from "../settings/settings.ts";
import type { Show } from "../show/show.ts";

export type Vars = Readonly<Record<string, string>>;

/** Where a comp lives: all outside it that gives its paths and variables their meaning. */
export interface Home {
  /** Where relative paths start. */
  readonly folder: string;
  /** The name of the comp's file, without its extension. A comp that has not been saved has none. */
  readonly name?: string;
  /** These win over all others, even over `comp.name` and `env.NAME`. That is how a copy keeps the original's. */
  readonly vars?: Vars;
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly show?: Show;
}

export const homeOfFile = (file: string): Home => ({
  folder: folderOf(file),
  name: nameOf(file).replace(/\.bipack$/i, ""),
});

/** The home as the comp's nodes see it, with the comp's own variables among its `vars`. */
export const withOwnVars = (home: Home, comp: Comp): Home => ({
  ...home,
  vars: { ...resolveSettings(comp).vars, ...home.vars },
});
