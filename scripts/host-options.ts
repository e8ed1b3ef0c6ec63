import type { BuildOptions } from "esbuild";

/** How a program that holds the engine is bundled. */
export const HOST_OPTIONS: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  external: ["sharp", "esbuild"],
  loader: { ".wasm": "binary" },
};
