// Every thread runs the built-in bundle as it starts, and a comp uses few of its ops. So the build makes each op load
// on first use, and a new op costs nothing to the renders that do without it.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { CORE_SCRIPT } from "../engine/base/paths.ts";
import { bundleOptions } from "../engine/bundles/bundle-options.ts";
import { offerModule } from "../engine/bundles/host-modules.ts";
import type { Op } from "../sdk/op.ts";

const withoutOps: Plugin = {
  name: "without-ops",
  setup: ({ onLoad }) =>
    onLoad({ filter: /plugins[\\/]core[\\/]src[\\/]ops\.ts$/ }, () => ({ contents: "export const OPS = [];" })),
};

/** For each op in order, the code of its entry in `lazyOps`. */
async function loadersOfOps(options: BuildOptions): Promise<string[]> {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: ["plugins/core/src/ops.ts"],
    define: { "import.meta.url": JSON.stringify(pathToFileURL(CORE_SCRIPT).href) },
    banner: {},
    write: false,
    metafile: true,
  });
  const code = Buffer.from(outputFiles[0]!.contents).toString("base64");
  const { OPS }: { OPS: readonly Op[] } = await import(`data:text/javascript;base64,${code}`);
  const sources = Object.keys(metafile.inputs)
    .filter((file) => /^ops\/.*\.ts$/.test(file))
    .map((file) => ({ file, text: readFileSync(file, "utf8") }));
  return OPS.map(({ name }) => {
    const [source, other] = sources.filter(({ text }) => new RegExp(`^export const ${name}\\b`, "m").test(text));
    if (!source || other) throw new Error(`Exactly one file in ops/ must have "export const ${name}", for that op.`);
    return `["${name}", () => require("./${source.file}").${name}]`;
  });
}

/** esbuild's options for the built-in bundle. `sdk` is the built SDK. */
export async function coreOptions(sdk: object): Promise<BuildOptions> {
  offerModule("bipack/sdk", sdk);
  // Knowing the names saves each of the bundle's files from copying the whole SDK as it loads.
  const options = bundleOptions("", CORE_SCRIPT, { "bipack/sdk": Object.keys(sdk) });
  const contents = `
    import core from "./plugins/core/src/index.ts";
    export default { ...core, lazyOps: new Map([${await loadersOfOps(options)}]) };`;
  return {
    ...options,
    entryPoints: undefined,
    stdin: { contents, resolveDir: resolve() },
    plugins: [withoutOps, ...options.plugins!],
  };
}
