import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { CACHE } from "./cache.ts";

/** Where OpenColorIO 2.5's programs are: `$OCIO_BIN`, the place where .ci/run installs them, or on the PATH. */
export function ocioFolder(): string | undefined {
  const folders = [process.env.OCIO_BIN, join(CACHE, "ocio", "bin"), ...(process.env.PATH ?? "").split(delimiter)];
  return folders.find((folder) => folder && existsSync(join(folder, "ocioconvert")));
}
