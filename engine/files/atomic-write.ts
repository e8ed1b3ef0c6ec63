import { closeSync, fsyncSync, openSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { BroadcastChannel } from "node:worker_threads";
import type { OutputFiles } from "../../sdk/context.ts";
import { OpError } from "../../sdk/errors.ts";
import { asFileError } from "./file-errors.ts";
import { makeFolder, shareIfShared } from "./permissions.ts";
import { removeIfPossible, temporaryPathFor } from "./temporary-names.ts";
import { requireReplaceable } from "./writable.ts";

/** Every thread announces its temporary files here, so that whoever ends the process can remove them. */
export const TEMPORARY_FILES_CHANNEL = "bipack.temporary-files";

export interface TemporaryFileNews {
  readonly path: string;
  readonly exists: boolean;
}

let channel: BroadcastChannel | undefined;

function announce(news: TemporaryFileNews): void {
  channel ??= new BroadcastChannel(TEMPORARY_FILES_CHANNEL).unref();
  channel.postMessage(news);
}

function writePieces(path: string, pieces: readonly Uint8Array[], flush: boolean): void {
  const file = openSync(path, "wx");
  try {
    // A plugin is built without checking its types, and may give its text or bytes whole.
    for (const piece of Array.isArray(pieces) ? pieces : [pieces]) writeFileSync(file, piece);
    if (flush) fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

interface WriteOptions {
  /** Waits for the disk, for a file that cannot be made again. */
  readonly flush?: boolean;
  /** Called just before the file gets its name. It may throw, or adjust the temporary file. */
  readonly beforeRename?: (temporaryPath: string) => void;
}

/** Writes a file that appears under its name only when it is whole. A failure leaves the earlier file as it was. */
export async function writeAtomically(
  path: string,
  content: Parameters<OutputFiles["write"]>[1],
  { flush = false, beforeRename }: WriteOptions = {},
): Promise<void> {
  if (path === "") throw new OpError("no file to write is set");
  const temporaryPath = temporaryPathFor(path);
  announce({ path: temporaryPath, exists: true });
  try {
    const folder = makeFolder(dirname(path));
    requireReplaceable(path);
    if (typeof content === "function") await content(temporaryPath);
    else writePieces(temporaryPath, content, flush);
    shareIfShared(temporaryPath, folder);
    beforeRename?.(temporaryPath);
    renameSync(temporaryPath, path);
  } catch (error) {
    removeIfPossible(temporaryPath);
    throw asFileError(error, path, "cannot be written");
  } finally {
    announce({ path: temporaryPath, exists: false });
  }
}
