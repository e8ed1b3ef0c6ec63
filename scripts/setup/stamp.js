import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const STAMP = "node_modules/.bipack-built";
const SOURCES = [
  "sdk",
  "comp",
  "nuke",
  "colour",
  "formats",
  "ops",
  "plugins/core",
  "engine",
  "api",
  "server",
  "cli",
  "renderer",
  "electron",
  "scripts",
];
const SETTINGS = ["package.json", "package-lock.json", "tsconfig.json"];

/** @type {(folder: string) => string[]} */
const namesIn = (folder) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true, encoding: "utf8" })
        .map((name) => join(folder, name))
        .sort()
    : [];

/** The build writes its .wasm files among the sources, and compiles code for one version of Node. */
function stateOfSources() {
  const files = [...SOURCES.flatMap(namesIn), ...SETTINGS].filter((file) => !file.endsWith(".wasm"));
  const states = files.map((file) => {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() ? [file, stats.size, stats.mtimeMs] : file;
  });
  return JSON.stringify([process.version, states]);
}

/** @type {(sources: string) => string} */
const stampOf = (sources) => createHash("sha1").update(sources).update(namesIn("dist").join()).digest("hex");

/**
 * Builds, unless the last build had these sources and all that it made is still there.
 * @type {(build: () => Promise<void>) => Promise<void>}
 */
export async function buildIfChanged(build) {
  const sources = stateOfSources();
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === stampOf(sources)) return;
  rmSync(STAMP, { force: true });
  await build();
  writeFileSync(STAMP, stampOf(sources));
}
