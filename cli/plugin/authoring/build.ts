import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, type BuildResult, build, context, type Plugin } from "esbuild";
import { compError, errorAt } from "../../../comp/problems/place.ts";
import type { Problem } from "../../../comp/problems/problem.ts";
import { CORE_FOLDER } from "../../../engine/base/paths.ts";
import { type BundleSource, messageOf } from "../../../engine/bundles/bundle.ts";
import { importBundle } from "../../../engine/bundles/import-bundle.ts";
import { loadBundle } from "../../../engine/bundles/load.ts";
import { menuFaults } from "../../../engine/bundles/menu.ts";
import { linkBundles } from "../../../engine/bundles/registry.ts";
import { sourceOf } from "../../../engine/bundles/source.ts";
import { writeAtomically } from "../../../engine/files/atomic-write.ts";
import { CORE_BUNDLE } from "../../../sdk/catalog.ts";
import type { Bundle } from "../../../sdk/op.ts";
import { compileUi, removeBuiltUi, uiOutputOf, uiSources } from "./build-ui.ts";
import { asResult, compileOptions, problemsOfBuild } from "./compile.ts";
import { claimFaults, defaultFaults, strayFields } from "./slips.ts";

export interface BuildReport {
  readonly problems: readonly Problem[];
  /** Absent if there were errors. An earlier bundle.js is then as it was. */
  readonly built?: { readonly file: string; readonly name: string; readonly ops: readonly string[] };
}

export const entryOf = (folder: string): string => join(folder, "src", "index.ts");
const outputOf = (folder: string): string => join(folder, "bundle.js");

function optionsFor(folder: string): BuildOptions {
  if (existsSync(entryOf(folder))) return compileOptions(folder, entryOf(folder), outputOf(folder));
  throw compError(`there is no ${entryOf(folder)}. Give a plugin's folder, or start one with: bipack plugin new DIR`);
}

/** Loads the code as a render would, beside the built-in ops. */
async function tryOut(folder: string, source: BundleSource): Promise<BuildReport> {
  const refuse = (faults: readonly string[]): BuildReport => ({ problems: faults.map((fault) => errorAt({}, fault)) });
  const bundle = await loadBundle({ folder }, () => source);
  if ("failure" in bundle) return refuse([`the bundle does not load: ${bundle.failure}`]);
  if (bundle.name === CORE_BUNDLE) return refuse([`"${CORE_BUNDLE}" is the built-in bundle's name; choose another`]);

  const { catalog } = linkBundles([await loadBundle({ folder: CORE_FOLDER }), bundle]);
  const failures = catalog.bundles.flatMap(({ failure }) => failure ?? []);
  if (failures.length > 0) return refuse(failures);
  const faults = [
    ...defaultFaults(bundle.name, catalog),
    ...claimFaults(bundle.name, catalog),
    ...menuFaults(bundle.menu, bundle.name, catalog),
  ];
  // A module runs only once, so this is the very object that was loaded.
  const problems = [...strayFields((await importBundle(source)) as Bundle), ...refuse(faults).problems];
  if (problems.some(({ severity }) => severity === "error")) return { problems };
  return { problems, built: { file: source.file, name: bundle.name, ops: bundle.ops.map(({ name }) => name) } };
}

/** An unchanged bundle is not written again, since an open editor would reload it and drop its cache. */
async function save({ file, text }: Pick<BundleSource, "file" | "text">): Promise<void> {
  if (existsSync(file) && readFileSync(file, "utf8") === text) return;
  await writeAtomically(file, [Buffer.from(text)]);
}

async function finish(folder: string, result: BuildResult): Promise<BuildReport> {
  const ui = await compileUi(folder);
  const problems = [...problemsOfBuild(folder, result), ...problemsOfBuild(folder, ui)];
  if (result.errors.length + ui.errors.length > 0) return { problems };
  const source = sourceOf(outputOf(folder), result.outputFiles![0]!.text);
  const trial = await tryOut(folder, source);
  try {
    if (trial.built) {
      await save(source);
      if (ui.text === undefined) removeBuiltUi(folder);
      else await save({ file: uiOutputOf(folder), text: ui.text });
    }
    return { ...trial, problems: [...problems, ...trial.problems] };
  } catch (error) {
    return { problems: [...problems, errorAt({}, messageOf(error))] };
  }
}

/** Builds `src/index.ts` into `bundle.js` and `src/ui.tsx` into `ui.js`, but only if the result loads and suits `menu.json`. */
export async function buildPlugin(folder: string): Promise<BuildReport> {
  return finish(folder, await build(optionsFor(folder)).catch(asResult));
}

/** Builds now, and again whenever a source of either file or the menu changes, until the signal comes. */
export async function watchPlugin(
  folder: string,
  onBuilt: (report: BuildReport) => void,
  signal: AbortSignal,
): Promise<void> {
  const options = optionsFor(folder);
  const reporter: Plugin = {
    name: "report",
    setup(watcher): void {
      // esbuild takes more files to watch only as it loads one, so they are given with the first.
      let isFirst = true;
      watcher.onStart(() => {
        isFirst = true;
      });
      watcher.onLoad({ filter: /index\.ts$/ }, async () => {
        if (!isFirst) return undefined;
        isFirst = false;
        const { watchFiles = [], watchDirs } = await uiSources(folder);
        return { watchFiles: [join(folder, "menu.json"), ...watchFiles], watchDirs };
      });
      watcher.onEnd(async (result) => onBuilt(await finish(folder, result)));
    },
  };
  const watcher = await context({ ...options, plugins: [...options.plugins!, reporter] });
  await watcher.watch();
  if (!signal.aborted) await once(signal, "abort");
  await watcher.dispose();
}
