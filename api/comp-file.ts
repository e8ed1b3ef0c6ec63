import { existsSync, readFileSync } from "node:fs";
import type { Comp } from "../comp/document/document.ts";
import { errorAt } from "../comp/problems/place.ts";
import { JobError } from "../engine/base/errors.ts";
import { type CompFile, throughLinks, writeCompFile } from "../engine/files/comp-file.ts";
import { keepComments } from "../engine/files/copies.ts";

export class ChangedOnDisk extends JobError {
  constructor(file: string) {
    super([errorAt({ file }, `${file} has changed on disk since it was opened, so it was left alone`)]);
  }
}

export interface Overwriting {
  /** The file that the comp came from, as it was then. */
  readonly source: Omit<CompFile, "comp"> | undefined;
  /** Replaces the source even if someone has changed it since. */
  readonly force?: boolean;
  readonly signal?: AbortSignal;
}

/** Saves a comp for a script or the command line. It gives what the user should know of the save, if anything. */
export async function saveCompFile(
  comp: Comp,
  path: string,
  { source, force, signal }: Overwriting,
): Promise<string | undefined> {
  let notice: string | undefined;
  const replacesSource = source !== undefined && throughLinks(path) === throughLinks(source.path);
  await writeCompFile(path, comp, (): void => {
    signal?.throwIfAborted();
    if (!replacesSource) return;
    if (!force && !(existsSync(path) && readFileSync(path).equals(source.bytes))) throw new ChangedOnDisk(path);
    notice = keepComments(source.path);
  });
  return notice;
}
