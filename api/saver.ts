import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { saveComp } from "../comp/file/save.ts";
import { moveComp } from "../comp/paths/move.ts";
import { type Disk, planMove } from "../comp/paths/plan-move.ts";
import { compError } from "../comp/problems/place.ts";
import { CompError } from "../comp/problems/problem.ts";
import type { Home } from "../comp/variables/home.ts";
import type { JobOptions } from "../engine/api.ts";
import { absolutePath } from "../engine/files/absolute-path.ts";
import { type CompFile, checkSavable } from "../engine/files/comp-file.ts";
import { framesOnDisk } from "../engine/files/identity.ts";
import { findHome } from "../engine/show/home.ts";
import type { SaveOptions } from "../sdk/api/comp.ts";
import { FileError } from "../sdk/errors.ts";
import { sequence } from "../sdk/sequence.ts";
import { saveCompFile } from "./comp-file.ts";
import type { OpenDocument } from "./document.ts";
import type { CompState } from "./link.ts";

const DISK: Disk = {
  fullPath(text, home) {
    try {
      return absolutePath(text, home);
    } catch (error) {
      if (error instanceof CompError) return undefined;
      throw error;
    }
  },
  async has(text, home) {
    const path = DISK.fullPath(text, home) ?? "";
    try {
      return sequence.isPattern(path) ? framesOnDisk(path).length > 0 : existsSync(path);
    } catch (error) {
      if (error instanceof FileError) return false;
      throw error;
    }
  },
};

const withEnvironment = (home: Home): Home => ({ ...home, env: process.env });

/** Saves one script's comp. Its saves take turns, so that none takes the last for someone else's change. */
export class Saver {
  private source: Omit<CompFile, "comp"> | undefined;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly document: OpenDocument,
    bytes: Buffer | undefined,
  ) {
    const { file } = document.state;
    this.source = file === undefined || bytes === undefined ? undefined : { path: file, bytes };
  }

  save(name: string, options: SaveOptions): Promise<void> {
    const [file, { state }, earlier] = [resolve(name), this.document, this.last];
    if (!/\.bipack$/i.test(file) && file !== state.file)
      throw compError(`a comp's name ends in .bipack, unlike ${file}`);
    const saved = this.document.run(options, (job) => earlier.then(() => this.write(state, file, options, job)));
    this.last = saved.catch(() => {});
    return saved;
  }

  private async write(state: CompState, file: string, options: SaveOptions, job: JobOptions): Promise<void> {
    const { document } = this;
    const { force, keepPaths } = options;
    checkSavable(file);
    const home = findHome(file, { vars: state.home.vars });
    const planFor = (from: CompState): ReturnType<typeof planMove> => {
      const homes = { from: withEnvironment(from.home), to: withEnvironment(home) };
      return planMove(from.comp, document.catalog, { ...homes, isFirstSave: from.file === undefined }, DISK);
    };
    const plan = keepPaths || file === state.file ? undefined : await planFor(state);
    const comp = plan ? moveComp(state.comp, document.catalog, plan.move) : state.comp;
    if (!force) await document.link.call({ comp, file, home }, "beforeSave", job);
    const notice = await saveCompFile(comp, file, { source: this.source, force, signal: job.signal });
    this.source = { path: file, bytes: Buffer.from(saveComp(comp)) };

    // Meanwhile the script may have edited the comp, or an earlier save may have moved it.
    const isUnmoved = document.state.file === state.file;
    const late = isUnmoved || keepPaths ? plan : await planFor(document.state);
    document.state = { comp: late ? moveComp(document.comp, document.catalog, late.move) : document.comp, file, home };

    if (notice !== undefined) document.log({ level: "warning", message: notice });
    for (const { node } of plan?.leftBehind ?? []) {
      const message = "what it shows was rendered in the old folder, and new renders will go to the new one";
      document.log({ level: "warning", node, message });
    }
  }
}
