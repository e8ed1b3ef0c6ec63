import type { BuildOptions, Plugin } from "esbuild";
import { HOST_MODULES, type HostModule } from "./host-modules.ts";

/** The names that each of the host's modules exports. With them, a mistyped import is an error at build time. */
export type HostExports = Partial<Record<HostModule, readonly string[]>>;

/** The code that takes the place of a host's module in a bundle. It fetches the real exports when the bundle loads. */
function standIn(module: HostModule, names: readonly string[] | undefined): string {
  const host = `globalThis[Symbol.for(${JSON.stringify(HOST_MODULES[module])})]`;
  return names ? `export const { ${names.join(", ")} } = ${host};` : `module.exports = ${host};`;
}

const SHARP_ADVICE =
  "sharp is native code, which cannot go into a bundle. Use the host's, which every hook gets: " +
  "async compute({ sharp }) { const library = await sharp(); … }";

/**
 * Leaves the SDK out of the build. A bundle uses that of the Bipack that loads it, so it needs no install and gets
 * every later fix.
 */
const hostModules = (exported: HostExports): Plugin => ({
  name: "bipack",
  setup(build): void {
    build.onResolve({ filter: /^bipack\/(sdk|test)$/ }, ({ path }) => ({ path, namespace: "host" }));
    build.onLoad({ filter: /./, namespace: "host" }, ({ path }) => ({
      contents: standIn(path as HostModule, exported[path as HostModule]),
    }));
    build.onResolve({ filter: /^sharp$/ }, () => ({ errors: [{ text: SHARP_ADVICE }] }));
  },
});

/** Bundled CommonJS libraries call `require` for Node's own modules. */
const REQUIRE =
  'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);';

/** esbuild's options for a bundle. The built-in one starts from them too, but becomes a precompiled script. */
export function bundleOptions(entry: string, output: string, exported: HostExports = {}): BuildOptions {
  return {
    entryPoints: [entry],
    outfile: output,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    loader: { ".wasm": "binary" },
    banner: { js: REQUIRE },
    define: { __dirname: "import.meta.dirname", __filename: "import.meta.filename" },
    plugins: [hostModules(exported)],
  };
}
