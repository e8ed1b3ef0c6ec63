import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { writeNotices } from "./build-notices.ts";

const FOLDER = "dist/renderer";
const STAMP = "dist/renderer-inputs.json";

function stampOf(files: readonly string[]): string {
  return JSON.stringify(
    Object.fromEntries(files.map((file) => [file, statSync(file, { throwIfNoEntry: false })?.mtimeMs])),
  );
}

function isUpToDate(): boolean {
  if (!existsSync(STAMP) || !existsSync(FOLDER)) return false;
  const stamp = readFileSync(STAMP, "utf8");
  return stamp === stampOf(Object.keys(JSON.parse(stamp)));
}

/** Builds the editor's page, unless nothing that went into it has changed. */
export async function buildRenderer(): Promise<void> {
  if (isUpToDate()) return;
  const { metafile } = await build({
    entryPoints: [
      "renderer/main.tsx",
      "renderer/index.html",
      "renderer/icon.svg",
      { in: "renderer/viewer/space/raster/worker.ts", out: "raster-worker" },
    ],
    outdir: FOLDER,
    assetNames: "fonts/[name]",
    bundle: true,
    format: "esm",
    target: "chrome130",
    jsx: "automatic",
    minify: true,
    define: { "process.env.NODE_ENV": '"production"' },
    loader: { ".html": "copy", ".svg": "copy", ".woff2": "file", ".wasm": "binary" },
    metafile: true,
  });
  writeNotices(`${FOLDER}/NOTICES.txt`, Object.keys(metafile.inputs));
  const sources = Object.keys(metafile.inputs).filter((file) => !file.includes("node_modules"));
  writeFileSync(STAMP, stampOf([...sources, "package-lock.json", "scripts/build-renderer.ts"]));
}
