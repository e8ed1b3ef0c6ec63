import { build } from "esbuild";

/** CommonJS, since a sandboxed preload script can be nothing else. */
export async function buildElectron(): Promise<void> {
  await build({
    entryPoints: ["electron/main.ts", "electron/preload.ts"],
    outdir: "dist/electron",
    outExtension: { ".js": ".cjs" },
    bundle: true,
    format: "cjs",
    platform: "node",
    external: ["electron"],
  });
}
