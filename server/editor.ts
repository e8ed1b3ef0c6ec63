import { compError } from "../comp/problems/place.ts";
import type { Vars } from "../comp/variables/home.ts";
import { applySync, type SyncedDocument } from "./document.ts";
import type { EngineKeeper } from "./engine-keeper.ts";
import { type Autosaved, Autosaver, readAutosave } from "./files/autosave.ts";
import { FollowedHome } from "./files/home.ts";
import { KnownFiles } from "./files/known-files.ts";
import type { Events, ParamsOf, Sync } from "./protocol.ts";

/** The page at the other end of a socket, as its editor and the handlers see it. */
export interface Client {
  /** Known from `hello` on. */
  editor: Editor | undefined;
  emit<E extends keyof Events>(event: E, value: Events[E]): void;
}

export function requireEditor({ editor }: Client): Editor {
  if (!editor) throw compError("the first request must be hello");
  return editor;
}

/** One window or tab. It outlives both its socket and the engine. */
export class Editor {
  document: SyncedDocument | undefined;
  readonly files = new KnownFiles(
    (file) => this.emit("compChanged", { file }),
    (file, isMissing) => this.emit("compMissing", { file, isMissing }),
  );
  readonly autosaver: Autosaver;
  readonly home: FollowedHome;
  private watched: ParamsOf<"watch"> | undefined;
  private connection: Client | undefined;

  constructor(
    readonly id: string,
    private readonly engine: EngineKeeper,
    vars: Vars,
  ) {
    this.home = new FollowedHome(
      vars,
      (home): void => {
        engine.tell({ job: "home", editor: id, home });
        this.emit("show", home.show);
      },
      () => this.emit("toolsChanged", null),
    );
    this.autosaver = new Autosaver(id, (message) => this.emit("log", { level: "error", message }));
  }

  get isConnected(): boolean {
    return this.connection !== undefined;
  }

  attach(connection: Client): void {
    this.connection = connection;
    connection.editor = this;
    this.home.stop();
    this.engine.tell({ job: "forget", editor: this.id });
  }

  /** A page that comes back sends its document again, so only what is known of its files is kept. */
  detach(connection: Client): void {
    if (this.connection !== connection) return;
    [this.connection, this.document, this.watched] = [undefined, undefined, undefined];
    this.files.follow(null);
    this.home.stop();
    this.engine.tell({ job: "forget", editor: this.id });
    void this.autosaver.flush();
  }

  emit<E extends keyof Events>(event: E, value: Events[E]): void {
    this.connection?.emit(event, value);
  }

  synced(): SyncedDocument {
    if (!this.document) throw compError("no document has been synced");
    return this.document;
  }

  sync(sync: Sync): null {
    this.document = applySync(this.document, sync);
    const { file, comp, dirty } = this.document;
    this.home.follow(file);
    this.engine.tell({ job: "sync", editor: this.id, sync });
    this.files.follow(file);
    this.autosaver.update(dirty ? { file, comp, digest: this.files.digestOf(file) } : undefined);
    return null;
  }

  watch(watch: ParamsOf<"watch">): null {
    this.watched = watch;
    this.engine.tell({ job: "watch", editor: this.id, watch });
    return null;
  }

  /** Brings a new engine up to date. */
  resend(): void {
    if (this.document) this.engine.tell({ job: "home", editor: this.id, home: this.home.current });
    if (this.document) this.engine.tell({ job: "sync", editor: this.id, sync: this.document });
    if (this.watched) this.watch(this.watched);
  }

  async recover(id: string): Promise<Autosaved> {
    const saved = await readAutosave(id);
    if (saved.file !== null) this.files.remember(saved.file, saved.digest);
    this.autosaver.supersede(id, saved.file);
    return saved;
  }
}
