import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import * as sdk from "../../sdk/index.ts";
import type { BundleSource } from "./bundle.ts";
import { offerModule } from "./host-modules.ts";

/** `importBundle` puts this many lines before a bundle's own. */
export const ADDED_LINES = 1;

/**
 * Runs a bundle's text, and gives its default export. Loading it as data makes it an ES module wherever it lies,
 * whatever a package.json above it says. Its `import.meta` still names its file.
 */
export async function importBundle({ file, text }: BundleSource): Promise<unknown> {
  offerModule("bipack/sdk", sdk);
  const meta = { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) };
  const code = `Object.assign(import.meta, ${JSON.stringify(meta)});\n${text}\n//# sourceURL=${encodeURI(file)}`;
  const url = `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;
  try {
    const module: { default?: unknown } = await import(/* @vite-ignore */ url);
    return module.default;
  } catch (error) {
    // Node quotes the module's address, which here is all of its code.
    if (error instanceof Error && error.message.includes(url)) error.message = error.message.replaceAll(url, file);
    throw error;
  }
}
