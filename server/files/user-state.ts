import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { z } from "zod";

export const userPath = (...parts: string[]): string => join(homedir(), ".bipack", ...parts);

/** Undefined if the file is missing or damaged, which must never keep the editor from starting. */
export function readState<T>(path: string, schema: z.ZodType<T>): T | undefined {
  try {
    return schema.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    return undefined;
  }
}
