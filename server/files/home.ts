import { readdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { isSameJson } from "../../comp/edits/update.ts";
import { errorsOfShow, NO_SHOW } from "../../comp/show/show.ts";
import type { Vars } from "../../comp/variables/home.ts";
import { type HomeWithShow, readHome } from "../../engine/show/home.ts";
import { isToolFile, toolFolders } from "../../engine/show/library.ts";
import { configPlaces, isConfigAt } from "../../engine/show/read-show.ts";
import { EXAMPLES_FOLDER } from "./examples.ts";
import { stampOf } from "./stamp.ts";

const POLL_MS = 1000;

async function stampOfTools(folder: string): Promise<string> {
  const names = (await readdir(folder).catch(() => [])).filter(isToolFile);
  return String([names, await Promise.all(names.map((name) => stampOf(join(folder, name))))]);
}

/** Keeps the home of one editor's comp up to date, as the comp moves and as its show's configs and tools change. */
export class FollowedHome {
  current: HomeWithShow = { folder: process.cwd(), show: NO_SHOW };
  private file: string | null | undefined;
  /** A comp that has no file yet belongs to the show of the last that had one. */
  private showFolder = process.cwd();
  private poller: NodeJS.Timeout | undefined;

  constructor(
    private readonly vars: Vars,
    private readonly onChange: (home: HomeWithShow) => void,
    private readonly onToolsChange: () => void,
  ) {}

  /** The home that the comp would have in this file. */
  at(file: string | null): HomeWithShow {
    const configs = file === null ? configPlaces(this.showFolder).filter(isConfigAt) : undefined;
    return readHome(file, { vars: this.vars, configs });
  }

  follow(file: string | null): void {
    if (file === this.file) return;
    this.stop();
    this.file = file;
    if (file !== null && dirname(file) !== EXAMPLES_FOLDER) this.showFolder = dirname(file);
    this.current = this.at(file);
    this.onChange(this.current);
    this.poll(configPlaces(file === null ? this.showFolder : dirname(file)), {});
  }

  stop(): void {
    this.file = undefined;
    clearTimeout(this.poller);
    this.poller = undefined;
  }

  private poll(places: readonly string[], seen: { configs?: string; tools?: string }): void {
    const poller = setTimeout(async (): Promise<void> => {
      const configs = String(await Promise.all(places.map(stampOf)));
      const tools = String(await Promise.all(toolFolders(this.current).map(stampOfTools)));
      if (poller !== this.poller) return;
      if (configs !== seen.configs) this.refresh();
      // The first look has nothing to compare with, and a tool may have changed just before it.
      if (tools !== seen.tools) this.onToolsChange();
      this.poll(places, { configs, tools });
    }, POLL_MS).unref();
    this.poller = poller;
  }

  /** While a config is damaged, as it may be in the middle of an edit, the values that it last had stay. */
  private refresh(): void {
    const { show: read, ...home } = this.at(this.file ?? null);
    const show = errorsOfShow(read).length > 0 ? { ...this.current.show, problems: read.problems } : read;
    if (isSameJson(show, this.current.show)) return;
    this.current = { ...home, show };
    this.onChange(this.current);
  }
}
