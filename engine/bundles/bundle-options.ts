import type { BuildOptions, Plugin } from "esbuild";
import { SDK_KEY } from "./sdk-key.ts";

/** A bundle borrows the SDK of the Bipack that loads it, so it needs no install and gets every later fix. */
const hostSdk: Plugin = {
  name: "host-sdk",
  setup(build): void {
    build.onResolve({ filter: /^bipack\/sdk$/ }, () => ({ path: "sdk", namespace: "bipack" }));
    build.onLoad({ filter: /./, namespace: "bipack" }, () => ({
      contents: `module.exports = globalThis[Symbol.for(${JSON.stringify(SDK_KEY)})];`,
    }));
  },
};

/** How every bundle is built, the built-in one included. */
export function bundleOptions(entry: string, output: string): BuildOptions {
  return {
    entryPoints: [entry],
    outfile: output,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    loader: { ".wasm": "binary" },
    plugins: [hostSdk],
  };
}
