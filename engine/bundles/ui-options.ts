import type { BuildOptions, OutputFile, Plugin } from "esbuild";
import * as plainSdk from "../../sdk/plain.ts";

/** The first line of every built ui.js. */
export const UI_BANNER = "// Built by Bipack from src/ui.tsx.";

/** With the names that a module exports, a mistyped import is an error at build time. */
function standIn(module: string, names: readonly string[] | undefined): string {
  const lent = `globalThis[Symbol.for("bipack.page")][${JSON.stringify(module)}]`;
  return names ? `export const { ${names.join(", ")} } = ${lent};` : `module.exports = ${lent};`;
}

/** A ui.js borrows React and the SDK from the page that loads it, so it needs no install and gets every later fix. */
function pageModules(uiExports: readonly string[]): Plugin {
  const names: Record<string, readonly string[]> = { "bipack/ui": uiExports, "bipack/sdk": Object.keys(plainSdk) };
  const filter = /^(bipack\/(ui|sdk)|react(\/jsx-runtime)?)$/;
  return {
    name: "bipack-page",
    setup(build): void {
      build.onResolve({ filter }, ({ path }) => ({ path, namespace: "page" }));
      build.onLoad({ filter, namespace: "page" }, ({ path }) => ({ contents: standIn(path, names[path]) }));
    },
  };
}

/** How every bundle's UI is built, the built-in one's included. It is built into memory, for `joinUi`. */
export function uiOptions(entry: string, output: string, uiExports: readonly string[]): BuildOptions {
  return {
    entryPoints: [entry],
    outfile: output,
    bundle: true,
    format: "esm",
    target: "chrome130",
    jsx: "automatic",
    define: { "process.env.NODE_ENV": '"production"' },
    loader: { ".png": "dataurl", ".svg": "dataurl" },
    banner: { js: UI_BANNER },
    plugins: [pageModules(uiExports)],
    write: false,
  };
}

/** The text of ui.js: the code, and the style sheets that it imports, so that there is one file to install. */
export function joinUi(files: readonly OutputFile[]): string {
  const textOf = (extension: string): string => files.find(({ path }) => path.endsWith(extension))?.text ?? "";
  return `${textOf(".js")}const __styles = ${JSON.stringify(textOf(".css"))};\nexport { __styles as styles };\n`;
}
