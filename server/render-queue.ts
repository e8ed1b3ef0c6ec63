import { formatFrames, parseFrames } from "../comp/settings/frames.ts";
import { resolveSettings } from "../comp/settings/settings.ts";
import type { Home } from "../comp/variables/home.ts";
import type { WorkWarning } from "../engine/api.ts";
import type { SyncedDocument } from "./document.ts";
import type { Emit, EngineSettings, Order, RenderProgress } from "./engine/messages.ts";
import { EngineProcess, type ProcessOptions } from "./engine-process.ts";
import { problemsOf } from "./handler.ts";
import type { RenderJob, RenderRequest } from "./protocol.ts";

const PROCESS: ProcessOptions = { patience: 500, niceness: 5 };
const REPORT_EVERY_MS = 100;

/**
 * Runs renders one after another, each in a process of its own at a lower priority. So a render never holds up the
 * viewer or evicts its cache, and neither's crash ends the other.
 */
export class RenderQueue {
  jobs: readonly RenderJob[] = [];
  private readonly waiting = new Map<number, Order>();
  private running: { readonly id: number; readonly stop: AbortController; readonly process: EngineProcess } | undefined;
  private lastId = 0;

  constructor(
    private readonly settings: EngineSettings,
    private readonly emit: Emit,
    private readonly onWorkWarnings: (warnings: readonly WorkWarning[]) => void,
  ) {}

  add({ comp, file }: SyncedDocument, home: Home, request: RenderRequest): number {
    const { first, last } = resolveSettings(comp);
    const wholeRange = first === last ? `${first}` : `${first}-${last}`;
    const frames = request.frames === undefined ? wholeRange : formatFrames(parseFrames([request.frames]));
    const id = ++this.lastId;
    const nodes = request.nodes ?? [];
    this.jobs = [
      ...this.jobs,
      { id, file, nodes, frames, state: "waiting", done: 0, total: 0, seconds: 0, problems: [] },
    ];
    this.waiting.set(id, { job: "render", comp, file: file ?? undefined, home, request });
    this.runNext();
    return id;
  }

  cancel(id: number): null {
    if (this.running?.id === id) this.running.stop.abort();
    if (this.waiting.delete(id)) this.update(id, { state: "cancelled" });
    return this.report();
  }

  clear(): null {
    this.jobs = this.jobs.filter(({ state }) => state === "waiting" || state === "running");
    return this.report();
  }

  async close(): Promise<void> {
    this.waiting.clear();
    await this.running?.process.end("the server closed");
  }

  private update(id: number, changes: Partial<RenderJob>): void {
    this.jobs = this.jobs.map((job) => (job.id === id ? { ...job, ...changes } : job));
  }

  private report(): null {
    this.emit("renders", this.jobs);
    return null;
  }

  private runNext(): void {
    const [next] = this.waiting;
    if (next && !this.running) void this.run(...next);
    this.report();
  }

  private async run(id: number, order: Order): Promise<void> {
    const stop = new AbortController();
    const process = new EngineProcess(this.settings, this.emit, PROCESS);
    this.waiting.delete(id);
    this.running = { id, stop, process };
    this.update(id, { state: "running" });

    const start = performance.now();
    const seconds = (): number => (performance.now() - start) / 1000;
    const reporter = setInterval(() => {
      this.update(id, { seconds: seconds() });
      this.report();
    }, REPORT_EVERY_MS);
    const onProgress = (progress: unknown): void => {
      const { workWarnings, ...changes } = progress as RenderProgress;
      this.update(id, changes);
      if (workWarnings) this.onWorkWarnings(workWarnings);
    };
    const outcome = await process.call(order, { signal: stop.signal, onProgress }).then(
      (): Partial<RenderJob> => ({ state: "done" }),
      (error): Partial<RenderJob> =>
        stop.signal.aborted ? { state: "cancelled" } : { state: "failed", problems: problemsOf(error) },
    );
    clearInterval(reporter);
    await process.end("the render was over");
    this.update(id, { ...outcome, seconds: seconds() });
    this.running = undefined;
    this.runNext();
  }
}
