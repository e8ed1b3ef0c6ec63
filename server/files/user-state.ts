import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { z } from "zod";
import { writeAtomically } from "../../engine/files/atomic-write.ts";

export const userPath = (...parts: string[]): string => join(homedir(), ".bipack", ...parts);

/** Undefined if the file is missing or damaged, which must never keep the editor from starting. */
export function readState<T>(path: string, schema: z.ZodType<T>): T | undefined {
  try {
    return schema.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    return undefined;
  }
}

/** For conveniences only: a home that cannot be written must not fail the opening or saving of a comp. */
export function writeState(path: string, value: unknown): void {
  writeAtomically(path, [Buffer.from(JSON.stringify(value, null, 2))]).catch(() => {});
}
