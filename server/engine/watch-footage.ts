import { type FSWatcher, watch } from "node:fs";
import { readdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { Comp } from "../../comp/document/document.ts";
import { textsRead } from "../../comp/paths/move.ts";
import type { Home } from "../../comp/variables/home.ts";
import { absolutePath } from "../../engine/files/absolute-path.ts";
import { homeInProcess } from "../../engine/show/home.ts";
import type { Catalog } from "../../sdk/catalog.ts";
import { sequence } from "../../sdk/sequence.ts";
import { stampOf } from "../files/stamp.ts";

const POLL_MS = 700;
/** A file is written in many pieces, and a sequence as many files. */
const GATHER_MS = 150;

/** The absolute paths, frame marks and all, that the comp's nodes and its view read. */
export function footageOf(comp: Comp, catalog: Catalog, around: Home): Set<string> {
  const home = homeInProcess(around, comp);
  const paths = new Set<string>();
  for (const text of textsRead(comp, catalog)) {
    try {
      paths.add(absolutePath(text, home));
    } catch {
      // Its unknown variable is reported with the node's status.
    }
  }
  return paths;
}

const names = (path: string, name: string): boolean =>
  name === basename(path) || sequence.frameOf(path, name) !== undefined;

/** What was last seen of one still, movie or sequence. */
interface Seen {
  folder?: string;
  frames?: string;
  file?: string;
  stamp?: string;
}

/**
 * Notices footage that changes, appears or goes. The system's events are quick and cover every frame. Network disks
 * give none, so each sequence's list of frames and its file at the current frame are polled as well.
 */
export class FootageWatcher {
  private readonly paths = new Map<string, Seen>();
  private frame = 0;
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly changed = new Set<string>();
  private gathering: NodeJS.Timeout | undefined;
  private isPolling = false;
  private readonly poller = setInterval(() => void this.poll(), POLL_MS);

  constructor(private readonly onChange: (files: string[]) => void) {}

  follow(paths: ReadonlySet<string>, frame: number): void {
    this.frame = Math.round(frame);
    for (const path of this.paths.keys()) if (!paths.has(path)) this.paths.delete(path);
    for (const path of paths) this.add(path);
    const folders = new Set([...paths].map(dirname));
    for (const folder of this.watchers.keys()) if (!folders.has(folder)) this.unwatch(folder);
  }

  /** One more, until the next `follow`. A poll that is under way reaches it too, so no early change is missed. */
  add(path: string): void {
    if (this.paths.has(path)) return;
    this.paths.set(path, {});
    void this.poll();
  }

  close(): void {
    clearInterval(this.poller);
    clearTimeout(this.gathering);
    this.follow(new Set(), 0);
  }

  private watch(folder: string): void {
    const onEvent = (_: string, name: string | null): void => {
      for (const [path, seen] of this.paths) {
        if (name === null || dirname(path) !== folder || !names(path, name)) continue;
        // So that polling does not report it again.
        Object.assign(seen, { frames: undefined, file: undefined });
        this.note(join(folder, name));
      }
    };
    try {
      this.watchers.set(
        folder,
        watch(folder, onEvent).on("error", () => this.unwatch(folder)),
      );
    } catch {
      // The folder is missing, or the system has no watches left. Polling goes on.
    }
  }

  private unwatch(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  private note(file: string): void {
    this.changed.add(file);
    this.gathering ??= setTimeout(() => {
      const files = [...this.changed];
      this.changed.clear();
      this.gathering = undefined;
      this.onChange(files);
    }, GATHER_MS);
  }

  private async poll(): Promise<void> {
    if (this.isPolling) return;
    this.isPolling = true;
    for (const [path, seen] of this.paths) await this.look(path, seen);
    this.isPolling = false;
  }

  private async look(path: string, seen: Seen): Promise<void> {
    const folder = dirname(path);
    const file = sequence.at(path, this.frame);
    const [folderStamp, stamp] = await Promise.all([stampOf(folder), stampOf(file)]);
    if (!this.paths.has(path)) return;
    if (seen.file === file && seen.stamp !== stamp) this.note(file);
    Object.assign(seen, { file, stamp });
    if (seen.folder === folderStamp && seen.frames !== undefined) return;

    // The folder may be a new one of the same name, which the old watch does not see.
    const old = this.watchers.get(folder);
    this.watchers.delete(folder);
    this.watch(folder);
    old?.close();

    const listed = sequence.isPattern(path) ? await readdir(folder).catch(() => []) : [];
    const frames = listed.filter((name) => names(path, name)).join();
    if (seen.frames !== undefined && seen.frames !== frames) this.note(path);
    Object.assign(seen, { folder: folderStamp, frames });
  }
}
