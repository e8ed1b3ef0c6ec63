import { existsSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { utimes } from "node:fs/promises";
import { hostname } from "node:os";
import { basename } from "node:path";
import { z } from "zod";
import type { Comp } from "../../comp/document/document.ts";
import { messageOf } from "../../engine/bundles/bundle.ts";
import { writeAtomically } from "../../engine/files/atomic-write.ts";
import { readCompFile, writeCompFile } from "../../engine/files/comp-file.ts";
import { removeIfPossible } from "../../engine/files/temporary-names.ts";
import type { Autosave } from "../protocol.ts";
import { readState, userPath } from "./user-state.ts";

// An autosave is an ordinary comp, with a note beside it that says whose it is.

const DELAY_MS = 1000;
/** Process ids are reused, and a home may be shared by machines, so a living owner keeps touching its note. */
const HEARTBEAT_MS = 10_000;
const MISSED_HEARTBEATS = 3;

const noteSchema = z.object({
  file: z.string().nullable(),
  digest: z.string().optional(),
  host: z.string(),
  pid: z.int().positive(),
});

export interface Autosaved {
  readonly file: string | null;
  /** Of `file` as the editor knew it, so that a recovered comp does not overwrite later work. */
  readonly digest?: string;
  readonly comp: Comp;
}

const compPath = (id: string): string => userPath("autosave", `${id}.bipack`);
const notePath = (id: string): string => userPath("autosave", `${id}.json`);
const modifiedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** `isOpenHere` speaks for the editors of this server. */
export function abandonedAutosaves(isOpenHere: (id: string) => boolean): Autosave[] {
  const names = existsSync(userPath("autosave")) ? readdirSync(userPath("autosave")) : [];
  const ids = names.filter((name) => name.endsWith(".bipack")).map((name) => basename(name, ".bipack"));
  const found = ids.flatMap((id): Autosave[] => {
    const note = readState(notePath(id), noteSchema);
    const isBeating = Date.now() - modifiedAt(notePath(id)) < HEARTBEAT_MS * MISSED_HEARTBEATS;
    const isOpenElsewhere =
      note && isBeating && (note.host !== hostname() || (note.pid !== process.pid && isRunning(note.pid)));
    return isOpenHere(id) || isOpenElsewhere
      ? []
      : [{ id, file: note?.file ?? null, modified: modifiedAt(compPath(id)) }];
  });
  return found.sort((a, b) => b.modified - a.modified);
}

export async function readAutosave(id: string): Promise<Autosaved> {
  const { comp } = await readCompFile(compPath(id));
  const note = readState(notePath(id), noteSchema);
  return { comp, file: note?.file ?? null, digest: note?.digest };
}

export function removeAutosave(id: string): void {
  removeIfPossible(compPath(id));
  removeIfPossible(notePath(id));
}

/** Keeps one editor's unsaved work on disk, at most a second behind. */
export class Autosaver {
  private unwritten: Autosaved | undefined;
  private superseded: { readonly id: string; readonly file: string | null } | undefined;
  private timer: NodeJS.Timeout | undefined;
  private heartbeat: NodeJS.Timeout | undefined;
  private work: Promise<void> = Promise.resolve();
  private isFailing = false;

  constructor(
    private readonly id: string,
    private readonly onFailure: (message: string) => void,
  ) {}

  /** Undefined means that nothing is unsaved. */
  update(unsaved: Autosaved | undefined): void {
    if (!unsaved) return void this.discard();
    this.unwritten = unsaved;
    this.timer ??= setTimeout(() => void this.flush(), DELAY_MS);
  }

  /** The recovered autosave goes only once its work is safe again: autosaved here, saved, or knowingly dropped. */
  supersede(id: string, file: string | null): void {
    this.superseded = { id, file };
  }

  flush(): Promise<void> {
    const unsaved = this.take();
    if (unsaved) this.work = this.work.then(() => this.write(unsaved));
    return this.work;
  }

  discard(): Promise<void> {
    const dropped = this.take();
    this.work = this.work.then(() => {
      clearInterval(this.heartbeat);
      this.heartbeat = undefined;
      removeAutosave(this.id);
      if (dropped) this.removeSuperseded(dropped);
    });
    return this.work;
  }

  private take(): Autosaved | undefined {
    const { unwritten } = this;
    clearTimeout(this.timer);
    [this.unwritten, this.timer] = [undefined, undefined];
    return unwritten;
  }

  private removeSuperseded({ file }: Autosaved): void {
    if (this.superseded?.file === file && this.superseded.id !== this.id) removeAutosave(this.superseded.id);
    this.superseded = undefined;
  }

  private async write(unsaved: Autosaved): Promise<void> {
    const { comp, ...about } = unsaved;
    const note = JSON.stringify({ ...about, host: hostname(), pid: process.pid });
    const touch = (): void => void utimes(notePath(this.id), new Date(), new Date()).catch(() => {});
    try {
      mkdirSync(userPath("autosave"), { recursive: true, mode: 0o700 });
      await writeAtomically(notePath(this.id), [Buffer.from(note)]);
      await writeCompFile(compPath(this.id), comp, () => {});
      this.heartbeat ??= setInterval(touch, HEARTBEAT_MS).unref();
      this.removeSuperseded(unsaved);
      this.isFailing = false;
    } catch (error) {
      if (!this.isFailing) this.onFailure(`autosave is not working: ${messageOf(error)}`);
      this.isFailing = true;
    }
  }
}
