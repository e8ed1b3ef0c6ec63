import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import { decodeText } from "../../comp/decode-text.ts";
import type { Comp } from "../../comp/document.ts";
import { warningAt } from "../../comp/fault.ts";
import { hasComments } from "../../comp/parse-json.ts";
import type { Problem } from "../../comp/problem.ts";
import { JobError } from "../../engine/errors.ts";
import { type CompFile, throughLinks, writeCompFile } from "../../engine/files/comp-file.ts";

function unusedNameBeside(path: string, tag: string): string {
  const extension = extname(path);
  for (let number = 1; ; number++) {
    const name = `${path.slice(0, path.length - extension.length)}.${tag}${number > 1 ? number : ""}${extension}`;
    if (!existsSync(name)) return name;
  }
}

class ChangedOnDisk extends Error {}

/** A save drops comments, so the file that holds them is kept under another name. */
function keepComments({ path, bytes }: CompFile): Problem[] {
  if (!hasComments(decodeText(bytes))) return [];
  const file = unusedNameBeside(path, "original");
  copyFileSync(path, file);
  return [warningAt({ file }, `a saved comp has no comments, so the file as it was is kept as ${file}`)];
}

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
  let warnings: Problem[] = [];
  const replacesSource = throughLinks(path) === throughLinks(source.path);
  try {
    await writeCompFile(path, comp, (): void => {
      signal.throwIfAborted();
      if (!replacesSource) return;
      if (!(existsSync(path) && readFileSync(path).equals(source.bytes))) throw new ChangedOnDisk();
      warnings = keepComments(source);
    });
    return warnings;
  } catch (error) {
    if (!(error instanceof ChangedOnDisk)) throw error;
    const file = unusedNameBeside(path, "executed");
    await writeCompFile(file, comp, () => signal.throwIfAborted());
    const message = `the comp changed on disk during the analysis, so it was left alone; the result is in ${file}`;
    throw new JobError([{ severity: "error", file, message }]);
  }
}
