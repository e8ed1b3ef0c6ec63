import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { listSkipped } from "./testing/list-skipped.ts";
import { SlowestFirst } from "./testing/slowest-first.ts";

export default defineConfig({
  plugins: [
    {
      name: "wasm-bytes",
      enforce: "pre",
      load: (id: string): string | undefined =>
        id.endsWith(".wasm") ? `export default Buffer.from("${readFileSync(id, "base64")}", "base64");` : undefined,
    },
  ],
  resolve: {
    alias: {
      "bipack/sdk": fileURLToPath(new URL("sdk/index.ts", import.meta.url)),
      // Unit tests get the part of it that needs no page.
      "bipack/ui": fileURLToPath(new URL("renderer/bundle-ui/animation.ts", import.meta.url)),
    },
  },
  test: {
    // A plugin's own tests are run by `bipack plugin test`.
    exclude: ["**/node_modules/**", "dist/**", "e2e/**", "plugins/*/src/**"],
    globalSetup: "scripts/build-for-tests.ts",
    // Bundles and the rest of the build must load as they do for users, not through Vite.
    server: { deps: { external: [/bundle\.js/, /\/dist\//] } },
    reporters: ["default", listSkipped],
    sequence: { sequencer: SlowestFirst },
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
