import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Debian's own Python comes first, since it is the one that has Debian's OpenImageIO and NumPy. */
const CANDIDATES = ["/usr/bin/python3", "python3"];

const firstThatRuns = (code: string): string | undefined =>
  CANDIDATES.find((python) => spawnSync(python, ["-c", code]).status === 0);

export const PYTHON_WITH_IMAGES = firstThatRuns("import OpenImageIO, numpy");
export const PYTHON = PYTHON_WITH_IMAGES ?? firstThatRuns("pass");

/** Runs one of the benchmark's scripts, and gives what it prints. */
export function runPython(script: URL, args: readonly string[], python: string = PYTHON!): string {
  const { status, stdout, stderr, error } = spawnSync(python, ["-B", fileURLToPath(script), ...args], {
    encoding: "utf8",
  });
  if (status !== 0) throw error ?? new Error(stderr.trim());
  return stdout;
}

/** The same for a script that prints JSON. */
export const askPython = <Answer>(script: URL, args: readonly string[], python?: string): Answer =>
  JSON.parse(runPython(script, args, python));
