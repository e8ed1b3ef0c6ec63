import { compError } from "../../comp/problems/place.ts";
import type { Home } from "../../comp/variables/home.ts";
import type { Engine } from "../../engine/api.ts";
import { applySync, type SyncedDocument } from "../document.ts";
import type { Sync } from "../protocol.ts";
import type { Emit } from "./messages.ts";
import { Snapshot } from "./snapshot.ts";
import { StatusFeed } from "./status-feed.ts";
import { FootageWatcher, footageOf } from "./watch-footage.ts";

/** One editor's document, as the engine sees it. */
export class Workspace {
  readonly status: StatusFeed;
  private readonly footage: FootageWatcher;
  /** Those that the comp's OpenColorIO config has looked for, for its nodes or for the viewer. */
  private readonly configFiles = new Set<string>();
  private document: SyncedDocument | undefined;
  private home: Home = { folder: process.cwd() };
  private snapshot: Snapshot | undefined;

  constructor(
    private readonly engine: Engine,
    emit: Emit,
  ) {
    this.footage = new FootageWatcher((files): void => {
      this.reopen();
      emit("footageChanged", { files });
    });
    this.status = new StatusFeed(
      engine,
      () => this.current(),
      emit,
      ({ project, home }, frame): void =>
        this.footage.follow(new Set([...footageOf(project.comp, engine.catalog, home), ...this.configFiles]), frame),
    );
  }

  current(): { readonly snapshot: Snapshot; readonly revision: number; readonly file: string | undefined } {
    if (!this.document) throw compError("no document has been synced");
    const { comp, revision, file } = this.document;
    this.snapshot ??= new Snapshot(this.engine, comp, this.home, (path): void => {
      this.footage.add(path);
      this.configFiles.add(path);
    });
    return { snapshot: this.snapshot, revision, file: file ?? undefined };
  }

  sync(sync: Sync): void {
    const before = this.document;
    this.document = applySync(before, sync);
    const { comp, file } = this.document;
    if ("comp" in sync) this.status.forgetSent();
    const isOnlyLayout =
      before?.file === file && before.comp.nodes === comp.nodes && before.comp.settings === comp.settings;
    if (before?.comp.settings?.ocio !== comp.settings?.ocio) this.configFiles.clear();
    if (!isOnlyLayout) this.reopen();
  }

  moveTo(home: Home): void {
    this.home = home;
    this.reopen();
  }

  reopen(): void {
    this.snapshot = undefined;
    if (this.document) this.status.invalidate();
  }

  close(): void {
    this.status.close();
    this.footage.close();
  }
}
