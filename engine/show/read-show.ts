import { readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { isWindowsPath } from "../../comp/paths/path-map.ts";
import { isAbsolute } from "../../comp/paths/spelling.ts";
import { errorAt, warningAt } from "../../comp/problems/place.ts";
import { CompError, type Problem } from "../../comp/problems/problem.ts";
import { quote } from "../../comp/problems/wording.ts";
import { parseConfig } from "../../comp/show/parse-config.ts";
import { CONFIG_NAME, mergeShow, type Show, type ShowValue } from "../../comp/show/show.ts";
import { expandVariables } from "../../comp/variables/expand.ts";
import type { Home } from "../../comp/variables/home.ts";
import { FileError } from "../../sdk/errors.ts";
import { filledPath, fromFolder } from "../files/absolute-path.ts";
import { asFileError } from "../files/file-errors.ts";

const LARGEST_CONFIG = 2 ** 20;

/** Where a config may be, for a comp in this folder. The nearest is first. */
export function configPlaces(folder: string): string[] {
  const above = [resolve(folder)];
  for (const each of above) if (dirname(each) !== each) above.push(dirname(each));
  const listed = (process.env.BIPACK_PATH ?? "").split(delimiter).filter((each) => each !== "");
  return [...new Set([...above, ...listed, join(homedir(), ".bipack")].map((each) => resolve(each, CONFIG_NAME)))];
}

/** A folder that may not be searched holds none. */
export function isConfigAt(file: string): boolean {
  try {
    return statSync(file, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

function readConfig(file: string): ReturnType<typeof parseConfig> {
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new FileError(file, "it is not an ordinary file");
    if (stats.size > LARGEST_CONFIG) throw new FileError(file, "a config may be 1 MB at most");
    return parseConfig(readFileSync(file), file);
  } catch (error) {
    return { values: [], problems: [errorAt({ file }, (asFileError(error, file, "cannot be read") as Error).message)] };
  }
}

/** A pair of a Windows path and a POSIX one works on both systems, since it maps to whichever kind this is. */
function resolvePair(entry: ShowValue, home: Home): ShowValue {
  const isNative = (path: string): boolean => isWindowsPath(path) === (process.platform === "win32");
  const [first, second] = [entry.key[0]!, entry.value as string].map((text) => expandVariables(text, home));
  const isRooted = (path: string): boolean => isAbsolute(path) || isWindowsPath(path);
  if (!isRooted(first!)) throw new CompError([errorAt({}, `${quote(first)} is not the start of an absolute path`)]);
  const [from, to] =
    isNative(first!) && isRooted(second!) && !isNative(second!) ? [second!, first!] : [first!, second!];
  const start = from.replaceAll("\\", "/").replace(/(?<=[^/])\/+$/, "");
  return { ...entry, key: [start], value: isWindowsPath(to) ? to : fromFolder(to, dirname(entry.file)) };
}

function resolveFolder(entry: ShowValue, home: Home): ShowValue {
  const value = fromFolder(filledPath(entry.value as string, home), dirname(entry.file));
  return { ...entry, key: entry.field === "tools" ? [value] : [], value };
}

/** Merges these configs, the nearest first. A path in one starts at its own folder, and may hold variables. */
export function readShow(files: readonly string[], around: Home): Show {
  const configs = files.map(readConfig);
  const problems: Problem[] = configs.flatMap((config) => config.problems);
  let values = configs.flatMap((config) => config.values);

  function resolveAll(fields: readonly string[], change: typeof resolvePair, problemAt: typeof errorAt): void {
    const home = { env: process.env, ...around, show: mergeShow(values, files, []) };
    values = values.flatMap((entry) => {
      try {
        return fields.includes(entry.field) ? change(entry, home) : entry;
      } catch (error) {
        if (!(error instanceof CompError)) throw error;
        problems.push(problemAt({ file: entry.file }, `${entry.file}: ${entry.field}: ${error.message}`));
        return [];
      }
    });
  }

  resolveAll(["pathMap"], resolvePair, errorAt);
  // A render needs neither.
  resolveAll(["template", "tools"], resolveFolder, warningAt);
  return mergeShow(values, files, problems);
}
