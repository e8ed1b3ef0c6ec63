import { copyFileSync, rmSync } from "node:fs";
import { build, type Plugin } from "esbuild";
import { bundleOptions } from "../engine/bundles/bundle-options.ts";
import { buildElectron } from "./build-electron.ts";
import { writeNotices } from "./build-notices.ts";
import { buildRenderer } from "./build-renderer.ts";
import { buildSimd } from "./build-simd.ts";
import { buildText } from "./build-text.ts";
import { buildTypes } from "./build-types.ts";

/** zod's messages in some fifty other languages are half of its size, and every thread loads it. */
const englishZod: Plugin = {
  name: "english-zod",
  setup: ({ onLoad }) =>
    onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: 'export { default as en } from "./en.js";',
    })),
};

await buildSimd();
await buildTypes();
rmSync("dist/chunks", { recursive: true, force: true });

const host = await build({
  entryPoints: {
    cli: "cli/main.ts",
    "command-thread": "cli/command-thread.ts",
    "engine-process": "server/engine/main.ts",
    "engine-watchdog": "server/engine/watchdog.ts",
    worker: "engine/worker/main.ts",
    sdk: "sdk/index.ts",
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  minifyWhitespace: true,
  lineLimit: 200,
  metafile: true,
  plugins: [englishZod],
  external: ["sharp", "esbuild"],
  loader: { ".wasm": "binary" },
  // Bundled CommonJS libraries call require.
  banner: {
    js: 'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);',
  },
});

const core = await build({
  ...bundleOptions("plugins/core/src/index.ts", "dist/plugins/core/bundle.js"),
  metafile: true,
});
writeNotices("dist/NOTICES.txt", Object.keys({ ...host.metafile.inputs, ...core.metafile.inputs }));
copyFileSync("plugins/core/menu.json", "dist/plugins/core/menu.json");
await buildText();
await build(bundleOptions("engine/conformance/fixtures.ts", "dist/fixtures/bundle.js"));
await buildRenderer();
await buildElectron();
