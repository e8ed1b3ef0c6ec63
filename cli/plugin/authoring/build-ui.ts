import { existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { type BuildResult, build, type OnLoadResult, type Plugin } from "esbuild";
import { joinUi, UI_BANNER } from "../../../engine/bundles/ui-options.ts";
import { asResult, compileUiOptions } from "./compile.ts";

export const uiEntryOf = (folder: string): string => join(folder, "src", "ui.tsx");
export const uiOutputOf = (folder: string): string => join(folder, "ui.js");

export interface CompiledUi extends Pick<BuildResult, "errors" | "warnings"> {
  /** Absent if there were errors, or the plugin has no `src/ui.tsx`. */
  readonly text?: string;
}

export async function compileUi(folder: string, plugins: readonly Plugin[] = []): Promise<CompiledUi> {
  if (!existsSync(uiEntryOf(folder))) return { errors: [], warnings: [] };
  const options = compileUiOptions(folder, uiEntryOf(folder), uiOutputOf(folder));
  const { errors, warnings, outputFiles } = await build({
    ...options,
    plugins: [...plugins, ...options.plugins!],
  }).catch(asResult);
  return { errors, warnings, text: outputFiles && joinUi(outputFiles) };
}

/** What a watcher must follow for ui.js. After an error, the missing piece may be a new file in any of their folders. */
export async function uiSources(folder: string): Promise<Pick<OnLoadResult, "watchFiles" | "watchDirs">> {
  const files = [uiEntryOf(folder)];
  const lister: Plugin = {
    name: "list",
    setup: (builder) => builder.onLoad({ filter: /./, namespace: "file" }, ({ path }) => void files.push(path)),
  };
  const { errors } = await compileUi(folder, [lister]);
  return { watchFiles: files, watchDirs: errors.length > 0 ? files.map((file) => dirname(file)) : [] };
}

/** For a plugin that no longer has a `src/ui.tsx`. A ui.js that no build made is left alone. */
export function removeBuiltUi(folder: string): void {
  const file = uiOutputOf(folder);
  if (existsSync(file) && readFileSync(file, "utf8").startsWith(UI_BANNER)) rmSync(file);
}
