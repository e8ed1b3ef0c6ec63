import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { compiledCodeOf, RECORDING, SCRIPT_PARAMETERS } from "../engine/precompiled.ts";

/** Builds a script for `runPrecompiled`, and says whether it has changed. */
export async function buildScript(options: BuildOptions, file: string): Promise<boolean> {
  const { outputFiles } = await build({
    ...options,
    outfile: file,
    format: "cjs",
    write: false,
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: "none",
    banner: { js: `(function (${SCRIPT_PARAMETERS}) {"use strict";` },
    footer: { js: "})" },
    define: { "import.meta.url": "scriptUrl" },
  });
  const text = outputFiles[0]!.text.replace(/(?<![\w.$"'`])import\(/g, "importModule(");
  if (existsSync(compiledCodeOf(file)) && readFileSync(file, "utf8") === text) return false;
  rmSync(compiledCodeOf(file), { force: true });
  writeFileSync(file, text);
  return true;
}

/** Renders a little of what most comps do, so that the code for it is compiled and kept. */
export function recordCompiledCode(): void {
  const folder = mkdtempSync(join(tmpdir(), "bipack-build-"));
  const through = (op: string, source: string, knobs: object): object => ({ op, inputs: { in: source }, knobs });
  const nodes = {
    Board: { op: "CheckerBoard" },
    Footage: through("Write", "Board", { file: "in.#.exr" }),
    Plate: { op: "Read", knobs: { file: "in.#.exr" } },
    Graded: through("Grade", "Plate", {
      gamma: {
        keys: [
          [1, 1],
          [3, 2],
        ],
      },
    }),
    Turned: through("Transform", "Graded", { rotate: { expr: "frame" } }),
    Soft: through("Blur", "Turned", { size: 3 }),
    Over: { op: "Merge", inputs: { B: "Plate", A: "Soft" } },
    Small: through("Reformat", "Over", { type: "scale", scale: 0.5 }),
    Out: through("Write", "Small", { file: "out.#.png" }),
    Daily: through("Write", "Small", { file: "out.#.jpg" }),
  };
  try {
    writeFileSync(
      join(folder, "comp.bipack"),
      JSON.stringify({ bipack: 1, settings: { last: 12, format: [64, 64] }, nodes }),
    );
    const env = { ...process.env, [RECORDING]: "1", BIPACK_PATH: "", HOME: folder };
    execFileSync(process.execPath, ["bin/bipack.js", "render", join(folder, "comp.bipack"), "-m", "1"], { env });
  } catch {
    console.warn("The trial render failed, so Bipack will start more slowly.");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
