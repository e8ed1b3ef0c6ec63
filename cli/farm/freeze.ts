import { randomBytes } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type Comp, own } from "../../comp/document/document.ts";
import { saveComp } from "../../comp/file/save.ts";
import { everyNode } from "../../comp/groups/paths.ts";
import type { Show } from "../../comp/show/show.ts";
import { definitionOf, tryExpanding } from "../../comp/variables/expand.ts";
import type { Home, Vars } from "../../comp/variables/home.ts";
import { asPlainText, markOf } from "../../comp/variables/marks.ts";
import { namesReachedFrom, textsOfComp } from "../../comp/variables/used.ts";
import { JobError } from "../../engine/base/errors.ts";
import { RUN_VARIABLES } from "../../engine/describe/variables.ts";
import { writeAtomically } from "../../engine/files/atomic-write.ts";
import { homeInProcess } from "../../engine/show/home.ts";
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

/** The comp and every plugin that it may rest on or that has hooks, so that later edits and rebuilds change nothing. */
export function frozenFiles(comp: Comp, name: string, catalog: Catalog): Map<string, string | Buffer> {
  const files = new Map<string, string | Buffer>([[name, saveComp(comp)]]);
  const used = new Set([
    ...[...everyNode(comp.nodes)].map(([, node]) => node.bundle),
    ...catalog.casts.map(({ bundle }) => bundle),
  ]);
  const bundles = catalog.bundles.filter(
    (bundle) => (used.has(bundle.name) || bundle.hooks?.length) && bundle.name !== CORE_BUNDLE && !bundle.failure,
  );
  for (const [at, { folder }] of bundles.entries()) {
    for (const file of ["bundle.js", "menu.json"].filter((each) => existsSync(join(folder, each)))) {
      files.set(join(PLUGINS_FOLDER, `${at + 1}-${basename(folder)}`, file), readFileSync(join(folder, file)));
    }
  }
  return files;
}

/**
 * The variables to give each task: those of `--var`, and those that the comp uses and a farm machine would see
 * differently. The copy has the original's name and `--base`, and so its `${comp.*}`.
 */
export function frozenVariables(comp: Comp, catalog: Catalog, around: Home, ofConfig: Vars = {}): Vars {
  const home = homeInProcess(around, comp);
  const isUnset = (name: string): boolean => definitionOf(name, home) === undefined;
  const fromEnvironment = Object.keys(ofConfig).flatMap((name) => (isUnset(name) ? `env.${name}` : []));
  const unset = [...namesReachedFrom(textsOfComp(comp, catalog), home), ...fromEnvironment].filter(isUnset);
  const frozen = unset.flatMap((name) => {
    const value = name.startsWith("env.") ? tryExpanding(markOf(name), home) : own(RUN_VARIABLES, name)?.();
    return value === undefined ? [] : [[name, asPlainText(value)]];
  });
  return { ...around.vars, ...Object.fromEntries(frozen) };
}

/** What a render takes from the show's set-up, as one config. */
export function frozenConfig({ vars, pathMap }: Show): string {
  return `${JSON.stringify({ vars, pathMap: pathMap.map((pair) => pair.map(asPlainText)) }, null, 2)}\n`;
}

export async function writeJobFiles(folder: string, files: JobFiles): Promise<void> {
  for (const [name, content] of files) {
    const file = join(folder, name);
    await writeAtomically(file, [Buffer.from(content)], { flush: true }).catch((error: Error) => {
      throw new JobError([{ severity: "error", file, message: error.message }]);
    });
  }
}
