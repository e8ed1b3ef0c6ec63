import { randomBytes } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Comp } from "../../comp/document/document.ts";
import { saveComp } from "../../comp/file/save.ts";
import { everyNode } from "../../comp/groups/paths.ts";
import { JobError } from "../../engine/base/errors.ts";
import { writeAtomically } from "../../engine/files/atomic-write.ts";
import { type Catalog, CORE_BUNDLE } from "../../sdk/catalog.ts";

/** By name within the job's folder. */
export type JobFiles = ReadonlyMap<string, string | Buffer>;

export const PLUGINS_FOLDER = "plugins";

/** Beside the comp, which every machine of the farm can reach already. */
export function jobFolderFor(compFile: string): string {
  const time = new Date().toISOString().replace(/\D/g, "").slice(0, 14);
  const name = `${basename(compFile, ".bipack")}-${time}-${randomBytes(2).toString("hex")}`;
  return join(dirname(compFile), "bipack-jobs", name);
}

/** The comp and every plugin that it may rest on, so that later edits and rebuilds change nothing. */
export function frozenFiles(comp: Comp, name: string, catalog: Catalog): Map<string, string | Buffer> {
  const files = new Map<string, string | Buffer>([[name, saveComp(comp)]]);
  const used = new Set([
    ...[...everyNode(comp.nodes)].map(([, node]) => node.bundle),
    ...catalog.casts.map(({ bundle }) => bundle),
  ]);
  const bundles = catalog.bundles.filter(
    (bundle) => used.has(bundle.name) && bundle.name !== CORE_BUNDLE && !bundle.failure,
  );
  for (const [at, { folder }] of bundles.entries()) {
    for (const file of ["bundle.js", "menu.json"].filter((each) => existsSync(join(folder, each)))) {
      files.set(join(PLUGINS_FOLDER, `${at + 1}-${basename(folder)}`, file), readFileSync(join(folder, file)));
    }
  }
  return files;
}

export async function writeJobFiles(folder: string, files: JobFiles): Promise<void> {
  for (const [name, content] of files) {
    const file = join(folder, name);
    await writeAtomically(file, [Buffer.from(content)], { flush: true }).catch((error: Error) => {
      throw new JobError([{ severity: "error", file, message: error.message }]);
    });
  }
}
