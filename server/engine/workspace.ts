import { compError } from "../../comp/fault.ts";
import type { Engine, Project } from "../../engine/api.ts";
import { applySync, folderOf, type SyncedDocument } from "../document.ts";
import type { Sync } from "../protocol.ts";
import type { Emit } from "./messages.ts";
import { StatusFeed } from "./status-feed.ts";
import { FootageWatcher, footageOf } from "./watch-footage.ts";

export interface OpenDocument {
  readonly project: Project;
  readonly revision: number;
}

/** One editor's document, as the engine sees it. */
export class Workspace {
  readonly status: StatusFeed;
  private readonly footage: FootageWatcher;
  private document: SyncedDocument | undefined;
  private project: Project | undefined;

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
      (project, frame): void =>
        this.footage.follow(footageOf(project.comp, engine.catalog, folderOf(this.document!.file)), frame),
    );
  }

  /** The comp is opened only when something needs it, so a burst of edits costs next to nothing. */
  current(): OpenDocument & { readonly folder: string } {
    if (!this.document) throw compError("no document has been synced");
    const { comp, file, revision } = this.document;
    this.project ??= this.engine.open(comp, { folder: folderOf(file), tolerant: true });
    return { project: this.project, folder: folderOf(file), revision };
  }

  sync(sync: Sync): void {
    const before = this.document;
    this.document = applySync(before, sync);
    const { comp, file } = this.document;
    if ("comp" in sync) this.status.forgetSent();
    const isOnlyLayout =
      before?.file === file && before.comp.nodes === comp.nodes && before.comp.settings === comp.settings;
    if (!isOnlyLayout) this.reopen();
  }

  reopen(): void {
    this.project = undefined;
    if (this.document) this.status.invalidate();
  }

  close(): void {
    this.status.close();
    this.footage.close();
  }
}
