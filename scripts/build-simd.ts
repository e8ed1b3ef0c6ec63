import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const SOURCE_FOLDERS = ["sdk", "formats", "ops", "engine"];
const FLAGS = ["-O3", "--noAssert", "--runtime", "stub", "--use", "abort=", "--enable", "simd"];

/** Compiles each `simd/index.ts`, which is AssemblyScript, to the `index.wasm` beside it. */
export async function buildSimd(): Promise<void> {
  const entries = SOURCE_FOLDERS.filter(existsSync)
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)))
    .filter((file) => basename(file) === "index.ts" && basename(dirname(file)) === "simd");
  for (const entry of entries) await buildModule(entry);
}

async function buildModule(entry: string): Promise<void> {
  const output = join(dirname(entry), "index.wasm");
  const hashFile = `${output}.hash`;
  const hash = hashSources(dirname(entry));
  if (existsSync(output) && existsSync(hashFile) && readFileSync(hashFile, "utf8") === hash) return;

  const asc = await import("assemblyscript/asc");
  const { error, stderr } = await asc.main([entry, "--outFile", output, ...FLAGS]);
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  writeFileSync(hashFile, hash);
}

function hashSources(folder: string): string {
  const hash = createHash("sha1").update(FLAGS.join(" "));
  for (const file of readdirSync(folder).sort()) {
    if (file.endsWith(".ts")) hash.update(readFileSync(join(folder, file)));
  }
  return hash.digest("hex");
}
