import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Debian's own Python, which is the one that has its OpenImageIO and NumPy. */
export const PYTHON = "/usr/bin/python3";

/** Runs one of the benchmark's scripts, and gives the JSON that it prints. */
export function askPython<Answer>(script: URL, args: readonly string[]): Answer {
  const { status, stdout, stderr, error } = spawnSync(PYTHON, ["-B", fileURLToPath(script), ...args], {
    encoding: "utf8",
  });
  if (status !== 0) throw error ?? new Error(stderr.trim());
  return JSON.parse(stdout);
}
