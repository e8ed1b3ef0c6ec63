import { readdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { FileIdentity } from "../../sdk/context.ts";
import { FileError } from "../../sdk/errors.ts";
import { sequence } from "../../sdk/sequence.ts";
import { asFileError, isSystemError } from "./file-errors.ts";

const isAbsence = (error: unknown): boolean => isSystemError(error) && ["ENOENT", "ENOTDIR"].includes(error.code ?? "");

/** The change time is in the stamp because, unlike the modification time, no tool can set it back. */
export function identify(path: string): FileIdentity | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    // Reading a pipe or a device could block for ever.
    if (!stats.isFile())
      throw new FileError(path, stats.isDirectory() ? "it is a folder" : "it is not an ordinary file");
    return { size: Number(stats.size), stamp: [stats.size, stats.ino, stats.mtimeNs, stats.ctimeNs].join() };
  } catch (error) {
    if (isAbsence(error)) return undefined;
    throw asFileError(error, path, "cannot be read");
  }
}

export function framesOnDisk(pattern: string): readonly number[] {
  try {
    const frames = readdirSync(dirname(pattern)).flatMap((name) => sequence.frameOf(pattern, name) ?? []);
    return Object.freeze(frames.sort((a, b) => a - b));
  } catch (error) {
    if (isAbsence(error)) return [];
    throw asFileError(error, dirname(pattern), "cannot be listed");
  }
}
