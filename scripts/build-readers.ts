import { build } from "esbuild";
import { bundleOptions } from "../engine/bundles/bundle-options.ts";

/** What is loaded only when a comp first meets a Photoshop file or a scene file. Gives the files that went into it. */
export async function buildReaders(): Promise<string[]> {
  const { metafile } = await build({
    ...bundleOptions("", ""),
    entryPoints: { "ag-psd": "formats/psd/ag-psd.ts", "scene-readers": "formats/scene/scene-readers.ts" },
    outfile: undefined,
    outdir: "dist/plugins/core",
    minifyWhitespace: true,
    lineLimit: 200,
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}
