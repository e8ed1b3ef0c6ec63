import { existsSync } from "node:fs";
import { resolve } from "node:path";

const PER_MACHINE =
  "For a path that differs between machines, start it with a variable such as ${ROOT}, or give the show a pathMap";

/** How such a path starts, and what is wrong with that. */
const ROOTS: readonly (readonly [start: RegExp, cause: string])[] = [
  [/^[a-z][a-z\d+.-]+:(?=\/\/)/i, "it is a URL, and only files can be written"],
  [/^[a-z]:(?=\/)/i, `this machine has no such drive. ${PER_MACHINE}`],
  [/^\/\/[^/]+/, `this machine has no such server. ${PER_MACHINE}`],
];

/**
 * Why a path that is meant for another system or program must not be written to: it would make a folder named `C:`,
 * where nobody looks. A studio may have put a link of that name there, and then the path stands.
 */
export function whyForeign(text: string, folder: string): string | undefined {
  const path = text.replaceAll("\\", "/");
  // Windows finds a server only together with one of its shares.
  if (process.platform === "win32" && path.startsWith("//")) return undefined;
  for (const [start, cause] of ROOTS) {
    const root = start.exec(path)?.[0];
    if (root !== undefined && !existsSync(resolve(folder, root))) return `${text} cannot be written: ${cause}`;
  }
  return undefined;
}
