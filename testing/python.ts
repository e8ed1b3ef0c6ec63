// Loading OpenImageIO takes Python half a second, so one process runs all the scripts.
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

/** A file's header, as `oiiotool --info -v` prints it. oiiotool itself takes a third of a second to start. */
export const headerText = (file: string): string =>
  python('print(oiio.ImageInput.open(sys.argv[1]).spec().serialize("text", "detailedhuman"))', file);
