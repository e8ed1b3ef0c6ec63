import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type BuildResult, build } from "esbuild";
import { joinUi, UI_BANNER } from "../../../engine/bundles/ui-options.ts";
import { asResult, compileUiOptions } from "./compile.ts";

export const uiEntryOf = (folder: string): string => join(folder, "src", "ui.tsx");
export const uiOutputOf = (folder: string): string => join(folder, "ui.js");

export interface CompiledUi extends Pick<BuildResult, "errors" | "warnings"> {
  /** Absent if there were errors, or the plugin has no `src/ui.tsx`. */
  readonly text?: string;
}

export async function compileUi(folder: string): Promise<CompiledUi> {
  if (!existsSync(uiEntryOf(folder))) return { errors: [], warnings: [] };
  const options = compileUiOptions(folder, uiEntryOf(folder), uiOutputOf(folder));
  const { errors, warnings, outputFiles } = await build(options).catch(asResult);
  return { errors, warnings, text: outputFiles && joinUi(outputFiles) };
}

/** For a plugin that no longer has a `src/ui.tsx`. A ui.js that no build made is left alone. */
export function removeBuiltUi(folder: string): void {
  const file = uiOutputOf(folder);
  if (existsSync(file) && readFileSync(file, "utf8").startsWith(UI_BANNER)) rmSync(file);
}
