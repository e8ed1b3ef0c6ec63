import { existsSync, readFileSync } from "node:fs";
import type { Comp } from "../../comp/document/document.ts";
import { warningAt } from "../../comp/problems/place.ts";
import type { Problem } from "../../comp/problems/problem.ts";
import { JobError } from "../../engine/base/errors.ts";
import { type CompFile, throughLinks, writeCompFile } from "../../engine/files/comp-file.ts";
import { keepComments, unusedNameBeside } from "../../engine/files/copies.ts";

class ChangedOnDisk extends Error {}

/**
 * Saves to `path`, and gives any warnings. If that is the source, and someone has changed it since it was read, both
 * versions are kept.
 */
export async function saveCompFile(
  comp: Comp,
  path: string,
  source: CompFile,
  signal: AbortSignal,
): Promise<Problem[]> {
  let notice: string | undefined;
  const replacesSource = throughLinks(path) === throughLinks(source.path);
  try {
    await writeCompFile(path, comp, (): void => {
      signal.throwIfAborted();
      if (!replacesSource) return;
      if (!(existsSync(path) && readFileSync(path).equals(source.bytes))) throw new ChangedOnDisk();
      notice = keepComments(source.path);
    });
    return notice === undefined ? [] : [warningAt({ file: path }, notice)];
  } catch (error) {
    if (!(error instanceof ChangedOnDisk)) throw error;
    const file = unusedNameBeside(path, "executed");
    await writeCompFile(file, comp, () => signal.throwIfAborted());
    const message = `the comp changed on disk during the analysis, so it was left alone; the result is in ${file}`;
    throw new JobError([{ severity: "error", file, message }]);
  }
}
