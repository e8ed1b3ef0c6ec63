import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { isSystemError } from "./file-errors.ts";

// Each output has a record of its own in a hidden folder beside it, so any number of machines can share the folder
// with no lock. A record that is missing, torn or out of date only means that the file is made again.

export const RECORDS_FOLDER = ".bipack";

export interface MadeFile {
  readonly file: string;
  /** From `markOf`, taken before the file got its name. */
  readonly mark: string;
}

/** Tells a file from one that has replaced it, and outlasts a rename. */
export function markOf(path: string): string {
  const { size, mtimeNs } = statSync(path, { bigint: true });
  return `${size} ${mtimeNs}`;
}

const recordOf = (output: string): string => join(dirname(output), RECORDS_FOLDER, `${basename(output)}.json`);

/** Notes that the work that makes `output` was done by this recipe, and wrote these files. */
export function recordMade(output: string, recipe: string, made: readonly MadeFile[]): void {
  const files = made.map(({ file, mark }) => [relative(dirname(output), file), mark]);
  try {
    mkdirSync(dirname(recordOf(output)), { recursive: true });
    writeFileSync(recordOf(output), JSON.stringify({ recipe, files }));
  } catch (error) {
    if (!isSystemError(error)) throw error;
  }
}

/** Whether the last work on `output` followed this recipe, and all that it wrote is still as it left it. */
export function isMadeBy(output: string, recipe: string): boolean {
  try {
    const record: { recipe: string; files: [string, string][] } = JSON.parse(readFileSync(recordOf(output), "utf8"));
    return (
      record.recipe === recipe && record.files.every(([file, mark]) => markOf(resolve(dirname(output), file)) === mark)
    );
  } catch {
    return false;
  }
}
