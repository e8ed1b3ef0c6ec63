import { existsSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import type { Comp } from "../../comp/document.ts";
import { JobError } from "../../engine/errors.ts";
import { type CompFile, throughLinks, writeCompFile } from "../../engine/files/comp-file.ts";

function unusedNameBeside(path: string): string {
  const extension = extname(path);
  for (let number = 1; ; number++) {
    const name = `${path.slice(0, path.length - extension.length)}.executed${number > 1 ? number : ""}${extension}`;
    if (!existsSync(name)) return name;
  }
}

class ChangedOnDisk extends Error {}

/** Saves to `path`. If that is the source, and someone has changed it since it was read, both versions are kept. */
export async function saveCompFile(comp: Comp, path: string, source: CompFile, signal: AbortSignal): Promise<void> {
  const replacesSource = throughLinks(path) === throughLinks(source.path);
  try {
    await writeCompFile(path, comp, (): void => {
      signal.throwIfAborted();
      if (replacesSource && !(existsSync(path) && readFileSync(path).equals(source.bytes))) throw new ChangedOnDisk();
    });
  } catch (error) {
    if (!(error instanceof ChangedOnDisk)) throw error;
    const file = unusedNameBeside(path);
    await writeCompFile(file, comp, () => signal.throwIfAborted());
    const message = `the comp changed on disk during the analysis, so it was left alone; the result is in ${file}`;
    throw new JobError([{ severity: "error", file, message }]);
  }
}
