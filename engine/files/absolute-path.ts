import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, resolve, sep } from "node:path";
import { own } from "../../comp/document/document.ts";
import { mapPath } from "../../comp/paths/path-map.ts";
import { startsAtHome } from "../../comp/paths/spelling.ts";
import { expandVariables, tryExpanding } from "../../comp/variables/expand.ts";
import type { Home } from "../../comp/variables/home.ts";
import { isOnDisk } from "./identity.ts";

export function fromFolder(path: string, folder: string): string {
  if (path === "") return "";
  // A comp may have a folder or a link of that name beside it, and then it means that.
  const isAtHome = startsAtHome(path) && !existsSync(resolve(folder, "~"));
  return resolve(folder, (isAtHome ? homedir() + path.slice(1) : path).replaceAll("\\", sep));
}

/** Whether the last file or folder that has a `$` in its name is on disk. */
function hasDollarOnDisk(path: string): boolean {
  if (!path.includes("$")) return false;
  if (path.lastIndexOf("$") < dirname(path).length) return hasDollarOnDisk(dirname(path));
  return isOnDisk(path);
}

/**
 * Release 0.1.0 took a variable's value as plain text, and had no `$${`. A path keeps that reading if it names a file
 * or folder that is really there, `$` and all.
 */
function asFirstRead(text: string, { vars, folder }: Home): string | undefined {
  const plain = text.replace(/\$\{([^}]*)\}/g, (mark: string, name: string) => own(vars, name) ?? mark);
  if (plain === text || !(plain.includes("${") || text.includes("$${"))) return undefined;
  return hasDollarOnDisk(fromFolder(plain, folder)) ? plain : undefined;
}

/** A path with its variables filled in and its start mapped. It may still be relative. */
export function filledPath(text: string, home: Home): string {
  const usual = text.includes("$${") ? undefined : tryExpanding(text, home);
  return mapPath(usual ?? asFirstRead(text, home) ?? expandVariables(text, home), home.show?.pathMap);
}

/** Fills in a path's variables, and makes it absolute from the comp's folder. */
export const absolutePath = (text: string, home: Home): string => fromFolder(filledPath(text, home), home.folder);
