import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import * as sdk from "../../sdk/index.ts";
import { CORE_DIGEST, CORE_SCRIPT } from "../base/paths.ts";
import { runPrecompiled } from "../base/precompiled.ts";
import type { BundleSource } from "./bundle.ts";
import { offerModule } from "./host-modules.ts";
import { notePlugin } from "./stray-faults.ts";

/**
 * A data URL that holds a plugin's code. Importing that runs exactly the text that was hashed, as an ES module,
 * whatever a package.json above the file says. The code's `import.meta` still names the file.
 */
function addressOf({ file, text }: BundleSource): string {
  const url = pathToFileURL(file).href;
  const meta = { url, filename: file, dirname: dirname(file) };
  const code = `Object.assign(import.meta, ${JSON.stringify(meta)});\n${text}\n//# sourceURL=${encodeURI(file)}`;
  return `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;
}

/** Runs a bundle, and gives its default export. The built-in one is a precompiled script, which starts faster. */
export async function importBundle(source: BundleSource): Promise<unknown> {
  offerModule("bipack/sdk", sdk);
  const { file } = source;
  if (file === CORE_DIGEST) return runPrecompiled(CORE_SCRIPT).default;
  const url = addressOf(source);
  notePlugin(source);
  try {
    const module: { default?: unknown } = await import(/* @vite-ignore */ url);
    notePlugin(source, Reflect.get(Object(module.default), "name"));
    return module.default;
  } catch (error) {
    // Node quotes the module's address, which here is all of its code.
    if (error instanceof Error && error.stack?.includes(url)) {
      error.stack = error.stack.replaceAll(url, encodeURI(file));
      error.message = error.message.replaceAll(url, file);
    }
    throw error;
  }
}
