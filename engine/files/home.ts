import { resolve } from "node:path";
import { type Home, homeOfFile, type Vars } from "../../comp/variables/home.ts";

export interface HomeOptions {
  /** The folder that stands for the comp's own. By default it is the file's, or with no file the working folder. */
  readonly base?: string;
  readonly vars?: Vars;
}

/** The home of the comp in this file, or of one that has no file yet. It is what `Engine.open` takes. */
export function findHome(file: string | null, { base, vars }: HomeOptions = {}): Home {
  const { folder, name } = file === null ? { folder: process.cwd(), name: undefined } : homeOfFile(resolve(file));
  return { folder: resolve(base ?? folder), name, vars };
}
