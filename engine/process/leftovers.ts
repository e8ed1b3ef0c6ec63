import { readdirSync } from "node:fs";
import { join } from "node:path";
import { removeIfPossible } from "../files/temporary-names.ts";

/** Removes the temporary files that a process had in these folders. */
export function removeTemporaryFiles(folders: Iterable<string>, pid: number): void {
  const ending = new RegExp(`\\.${pid}-[0-9a-f]+\\.bipack-tmp$`);
  for (const folder of folders) {
    try {
      for (const name of readdirSync(folder)) if (ending.test(name)) removeIfPossible(join(folder, name));
    } catch {
      // The folder was never made.
    }
  }
}

/** An engine leads a process group, so that the programs it started, such as ffmpeg, end with it. */
export function killGroup(pid: number): void {
  try {
    process.kill(process.platform === "win32" ? pid : -pid, "SIGKILL");
  } catch {
    // All have ended.
  }
}
