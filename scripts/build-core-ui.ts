import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { CORE_FOLDER, UI_EXPORTS } from "../engine/base/paths.ts";
import { joinUi, uiOptions } from "../engine/bundles/ui-options.ts";

/** Lists the names that "bipack/ui" exports, for every plugin's build, and builds the built-in bundle's ui.js. */
export async function buildCoreUi(): Promise<void> {
  const { metafile } = await build({
    entryPoints: ["renderer/bundle-ui/api.ts"],
    format: "esm",
    metafile: true,
    write: false,
  });
  const names = Object.values(metafile.outputs)[0]!.exports;
  writeFileSync(UI_EXPORTS, JSON.stringify(names));

  const file = join(CORE_FOLDER, "ui.js");
  const { outputFiles } = await build({ ...uiOptions("plugins/core/src/ui.tsx", file, names), minify: true });
  writeFileSync(file, joinUi(outputFiles!));
}
