import { setTimeout as delay } from "node:timers/promises";
import type { CallOptions } from "../engine/process/child.ts";
import type { Catalog } from "../sdk/catalog.ts";
import type { Emit, EngineSettings, Order, ResultOf } from "./engine/messages.ts";
import { EngineProcess } from "./engine-process.ts";

// In milliseconds.
/** The viewer cancels all the time, a restart empties the cache, and one large PNG can take a second to decode. */
const PATIENCE = 3000;
/** An engine that cannot even take an edit in this time is stuck in a plugin's hook. */
const TIME_TO_LISTEN = 10_000;
/** An engine that dies younger than this is likely to again, so each such death doubles the wait. */
const SETTLED_AGE = 5000;
const FIRST_WAIT = 100;
const LONGEST_WAIT = 5000;

/** Keeps one engine process alive for the editors. */
export class EngineKeeper {
  /** The last that any engine has given. It can be read while none answers. */
  lastCatalog: Catalog | undefined;
  private process: EngineProcess | undefined;
  private restarted: Promise<void> = Promise.resolve();
  private isClosed = false;
  private wait = 0;

  constructor(
    private readonly settings: EngineSettings,
    private readonly emit: Emit,
    private readonly onRestart: (reason: string) => void,
  ) {
    this.start();
  }

  /** A call made between two engines waits for the next. */
  async call<O extends Order>(order: O, options?: CallOptions): Promise<ResultOf<O>> {
    if (!this.process) await this.restarted;
    if (!this.process) throw new Error("the server is closing");
    const result = await this.process.call(order, options);
    if (order.job === "catalog") this.lastCatalog = result as Catalog;
    return result;
  }

  /** For state, which `onRestart` gives to the next engine if this one never gets it. */
  tell(order: Order): void {
    this.process?.call(order, { timeLimit: TIME_TO_LISTEN }).catch(() => {});
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.process?.end("the server closed");
  }

  private start(): void {
    const born = performance.now();
    const emit: Emit = (event, value, editor) => {
      if (event === "catalogChanged") this.lastCatalog = value as Catalog;
      this.emit(event, value, editor);
    };
    this.process = new EngineProcess(this.settings, emit, { patience: PATIENCE });
    void this.process.ended.then((reason): void => {
      this.process = undefined;
      if (performance.now() - born > SETTLED_AGE) this.wait = 0;
      if (!this.isClosed) this.restarted = this.restart(reason);
    });
  }

  private async restart(reason: string): Promise<void> {
    await delay(this.wait);
    if (this.isClosed) return;
    this.wait = Math.min(Math.max(this.wait * 2, FIRST_WAIT), LONGEST_WAIT);
    this.start();
    this.onRestart(reason);
    // A bundle may have changed while there was no engine to notice.
    this.call({ job: "catalog" }).then(
      (catalog) => this.emit("catalogChanged", catalog),
      () => {},
    );
  }
}
