import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";

const SOURCE_FOLDERS = ["sdk", "formats", "ops", "engine", "renderer"];
const FLAGS = ["-O3", "--noAssert", "--runtime", "stub", "--use", "abort=", "--enable", "simd"];
/** Compiling takes seconds, so results are kept by the hash of their sources, for every branch and checkout. */
const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "bipack", "simd");

/** Compiles each `simd/index.ts`, which is AssemblyScript, to the `index.wasm` beside it. */
export async function buildSimd(): Promise<void> {
  const entries = SOURCE_FOLDERS.filter(existsSync)
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)))
    .filter((file) => basename(file) === "index.ts" && basename(dirname(file)) === "simd");
  for (const entry of entries) await buildModule(entry);
}

async function buildModule(entry: string): Promise<void> {
  const output = join(dirname(entry), "index.wasm");
  const cached = join(CACHE, `${hashSources(entry)}.wasm`);
  if (existsSync(cached)) {
    if (!existsSync(output) || !readFileSync(output).equals(readFileSync(cached))) copyFileSync(cached, output);
    return;
  }
  const asc = await import("assemblyscript/asc");
  const { error, stderr } = await asc.main([entry, "--outFile", output, ...FLAGS]);
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  remember(output, cached);
}

function remember(output: string, cached: string): void {
  try {
    mkdirSync(CACHE, { recursive: true });
    copyFileSync(output, `${cached}.${process.pid}`);
    renameSync(`${cached}.${process.pid}`, cached);
  } catch {
    // With no writable home folder, the next build compiles again.
  }
}

/** Of the entry and all that it imports. */
function hashSources(entry: string): string {
  const hash = createHash("sha1")
    .update(FLAGS.join(" "))
    .update(readFileSync("node_modules/assemblyscript/package.json"));
  const files = new Set([entry]);
  for (const file of files) {
    const text = readFileSync(file, "utf8");
    hash.update(text);
    for (const [, name] of text.matchAll(/(?:from|import) "(\.[^"]*)"/g)) files.add(join(dirname(file), `${name}.ts`));
  }
  return hash.digest("hex");
}
