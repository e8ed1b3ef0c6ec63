import { resolve } from "node:path";
import type { Comp } from "../../comp/document/document.ts";
import { CompError } from "../../comp/problems/problem.ts";
import { errorsOfShow, type Show } from "../../comp/show/show.ts";
import { type Home, homeOfFile, type Vars, withOwnVars } from "../../comp/variables/home.ts";
import { configPlaces, isConfigAt, readShow } from "./read-show.ts";

export interface HomeOptions {
  /** The folder that stands for the comp's own. By default it is the file's, or with no file the working folder. */
  readonly base?: string;
  readonly vars?: Vars;
  /** The configs to read, the nearest first. By default they are looked for. */
  readonly configs?: readonly string[];
}

export type HomeWithShow = Home & { readonly show: Show };

/** As `findHome`, but a damaged config is only among the show's problems, so that its comps can still be edited. */
export function readHome(file: string | null, { base, vars, configs }: HomeOptions = {}): HomeWithShow {
  const { folder, name } = file === null ? { folder: process.cwd(), name: undefined } : homeOfFile(resolve(file));
  const home = { folder: resolve(base ?? folder), name, vars };
  const files = configs?.map((config) => resolve(config)) ?? configPlaces(home.folder).filter(isConfigAt);
  return { ...home, show: readShow(files, home) };
}

/** The home as the comp's nodes see it here: with their own variables, and by default this process's environment. */
export const homeInProcess = (home: Home, comp: Comp): Home => withOwnVars({ env: process.env, ...home }, comp);

/** With half a set-up, a render could read or write the wrong files. */
export function requireSoundShow(show: Show): void {
  if (errorsOfShow(show).length > 0) throw new CompError(errorsOfShow(show));
}

/** The home of the comp in this file, or of one that has no file yet. It is what `Engine.open` takes. */
export function findHome(file: string | null, options?: HomeOptions): HomeWithShow {
  const home = readHome(file, options);
  requireSoundShow(home.show);
  return home;
}
