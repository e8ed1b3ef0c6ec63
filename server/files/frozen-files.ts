import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";

/** The id of a frozen picture is this and its file. No node's name has a colon. */
export const FROZEN = "frozen:";

/** The files of the viewer's snapshots, in a private folder that lasts as long as the server. */
export class FrozenFiles {
  private folder: string | undefined;
  private count = 0;

  /** A path that has not been used. */
  add(): string {
    this.folder ??= mkdtempSync(join(tmpdir(), "bipack-snapshots-"));
    return join(this.folder, `snapshot${++this.count}.exr`);
  }

  /** Whatever path it is given, it removes nothing outside the folder. */
  remove(file: string): void {
    if (this.folder && file === join(this.folder, basename(file))) rmSync(file, { force: true });
  }

  close(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}
