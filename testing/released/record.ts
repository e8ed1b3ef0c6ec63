import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseComp } from "../../comp/file/parse.ts";
import { resolveSettings } from "../../comp/settings/settings.ts";
import { PACKAGE_ROOT } from "../../engine/base/paths.ts";
import { reductionOf } from "./pictures.ts";

// Fills a release's folder with what a built checkout of that release makes of the comps in it.
// Usage: npx tsx testing/released/record.ts FOLDER CHECKOUT

const [folder, checkout] = process.argv.slice(2).map((path) => resolve(path)) as [string, string];
const [plugins, pictures] = [join(folder, "plugins"), join(folder, "pictures")];
const REDUCER = join(import.meta.dirname, "reduce.py");
const scratch = mkdtempSync(join(tmpdir(), "bipack-release-"));

function bipack(...args: string[]): string {
  const env = { ...process.env, BIPACK_PATH: plugins, HOME: scratch };
  return execFileSync(process.execPath, [join(checkout, "bin", "bipack.js"), ...args], { env, encoding: "utf8" });
}

function storeBundle(source: string): void {
  const copy = join(scratch, basename(source));
  cpSync(source, copy, { recursive: true });
  bipack("plugin", "build", copy);
  for (const name of readdirSync(copy).filter((file) => /\.js$|^menu\.json$/.test(file))) {
    cpSync(join(copy, name), join(plugins, basename(source), name));
  }
}

/** Executes every node that stores data, and saves the comp. */
function storeAnalyses(file: string): void {
  const analyses = ["Tracker", "CurveTool", "FindPeaks", "FindHotPixels", "Carry"];
  const nodes = Object.entries(parseComp(readFileSync(file)).nodes).filter(([, { op }]) => analyses.includes(op));
  if (nodes.length > 0) bipack("execute", file, ...nodes.map(([name]) => name));
}

/** Stores what each Write is given, at the first, a middle and the last frame. */
function storePictures(file: string): void {
  const comp = parseComp(readFileSync(file));
  const { first, last, format } = resolveSettings(comp);
  const frames = [...new Set([first, Math.floor((first + last) / 2), last])];
  const writes = Object.keys(comp.nodes).filter((name) => comp.nodes[name]!.op === "Write");
  const asFloats = writes.map((name) => [
    name,
    { ...comp.nodes[name], knobs: { file: join(scratch, `${name}.#.exr`), datatype: "float", raw: true } },
  ]);
  const copy = join(scratch, "comp.bipack");
  writeFileSync(copy, JSON.stringify({ ...comp, nodes: { ...comp.nodes, ...Object.fromEntries(asFloats) } }));
  bipack("render", copy, "--base", folder, "-F", frames.join(","));

  for (const name of writes.flatMap((write) => frames.map((frame) => `${write}.${frame}.exr`))) {
    const target = join(pictures, `${basename(file, ".bipack")}.${name}`);
    execFileSync("/usr/bin/python3", [REDUCER, join(scratch, name), target, String(reductionOf(format))]);
  }
}

if (existsSync(pictures)) throw new Error(`${folder} has been recorded already, and is never changed`);
mkdirSync(pictures);
storeBundle(join(PACKAGE_ROOT, "testing", "example-plugin"));
storeBundle(join(PACKAGE_ROOT, "testing", "released", "glide"));
storeBundle(join(checkout, "plugins", "toolbox"));
for (const name of readdirSync(folder).filter((file) => file.endsWith(".bipack"))) {
  // An example is stored as it was shipped.
  if (!existsSync(join(checkout, "examples", name))) storeAnalyses(join(folder, name));
  storePictures(join(folder, name));
}
rmSync(scratch, { recursive: true });
