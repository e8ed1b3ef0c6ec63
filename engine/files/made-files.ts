import { readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { asFileError } from "./file-errors.ts";
import { makeFolder, othersMayWrite, shareIfShared, takePermissions } from "./permissions.ts";
import { removeIfPossible } from "./temporary-names.ts";

// Each output has a record of its own in a hidden folder beside it, so any number of machines can share the folder
// with no lock. A record that is missing, torn or out of date only means that the file is made again.

export const RECORDS_FOLDER = ".bipack";

export interface MadeFile {
  readonly file: string;
  /** The file's `markOf`, taken while it had its temporary name. */
  readonly mark: string;
}

/** A file's size and time, which tell it from a file that has replaced it, and which a rename keeps. */
export function markOf(path: string): string {
  const { size, mtimeNs } = statSync(path, { bigint: true });
  return `${size} ${mtimeNs}`;
}

const recordOf = (output: string): string => join(dirname(output), RECORDS_FOLDER, `${basename(output)}.json`);

/** Records that the work for `output` had this fingerprint, and wrote these files. It may throw a `FileError`. */
export function recordMade(output: string, fingerprint: string, made: readonly MadeFile[]): void {
  const files = made.map(({ file, mark }) => [relative(dirname(output), file), mark]);
  const record = recordOf(output);
  try {
    const parent = makeFolder(dirname(output));
    // Whoever may write outputs must be able to keep their records, even if the outputs' folder was opened up later.
    makeFolder(dirname(record));
    if (othersMayWrite(parent)) takePermissions(dirname(record), parent);
    // Another user's record can be replaced even where it cannot be changed.
    removeIfPossible(record);
    writeFileSync(record, JSON.stringify({ fingerprint, files }));
    shareIfShared(record, parent);
  } catch (error) {
    throw asFileError(error, dirname(record), "cannot be written");
  }
}

/** Whether `output` was last made with this fingerprint, and all the files written then are unchanged. */
export function isMadeBy(output: string, fingerprint: string): boolean {
  try {
    const record: { fingerprint: string; files: [string, string][] } = JSON.parse(
      readFileSync(recordOf(output), "utf8"),
    );
    return (
      record.fingerprint === fingerprint &&
      record.files.every(([file, mark]) => markOf(resolve(dirname(output), file)) === mark)
    );
  } catch {
    return false;
  }
}
