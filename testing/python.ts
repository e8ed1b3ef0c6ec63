// Loading OpenImageIO takes Python half a second, so one process runs all the scripts of a test file.
import { fileURLToPath } from "node:url";
import { lineServer } from "./line-server.ts";
import { PYTHON } from "./outside.ts";

const ask = lineServer(() => [PYTHON, "-B", fileURLToPath(new URL("python_server.py", import.meta.url))]);

/** Runs a script that has `oiio`, `np`, `json` and `sys`, and gives what it prints. */
export function python(script: string, ...args: string[]): string {
  const [printed, failure]: [string, string | null] = JSON.parse(ask(JSON.stringify([script, args, process.cwd()])));
  if (failure !== null) throw new Error(failure);
  return printed;
}
