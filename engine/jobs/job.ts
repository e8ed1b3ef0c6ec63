import type { Log, WorkTools } from "../../sdk/context.ts";
import type { JobEvent, JobOptions } from "../api.ts";
import { Cancellation } from "../base/cancellation.ts";
import { Recent } from "../base/recent.ts";
import { loadSharp } from "../base/sharp.ts";
import type { Owner } from "../bundles/bundle.ts";
import { DescriptionContext } from "../describe/context.ts";
import type { UnchangedNodes } from "../describe/unchanged.ts";
import type { LoadedComp } from "../document/loaded-comp.ts";
import { DiskView } from "../files/disk-view.ts";
import type { Request, RequestOptions, Runner } from "../run/runner.ts";
import type { Notice } from "../worker/protocol.ts";

/** One request of the engine, such as a render or a view. It joins a comp to the threads, and reports to the caller. */
export class Job extends Cancellation {
  readonly disk = new DiskView();
  /** For a `Describer`. */
  readonly context: DescriptionContext;
  /** Set for a drag's views. */
  unchanged: UnchangedNodes | undefined;
  private readonly warned = new Recent<string, true>(10_000);

  constructor(
    readonly loaded: LoadedComp,
    readonly runner: Runner,
    private readonly options: JobOptions,
  ) {
    super(options.signal);
    this.context = new DescriptionContext(loaded, this.disk, this, (owner) => this.toolsFor(owner));
  }

  /** For looking at frames that the user did not ask for, whose warnings would only mislead. */
  quietly(): Job {
    return new Job(this.loaded, this.runner, { signal: this.signal });
  }

  emit(event: JobEvent): void {
    this.options.onEvent?.(event);
  }

  readonly notice = (notice: Notice, { node, bundle }: Owner): void => {
    if (notice.notice === "wrote") return;
    const { message, remedy } = notice;
    if (notice.notice === "warning") {
      const key = `${node} ${message}`;
      if (this.warned.get(key)) return;
      this.warned.set(key, true);
    }
    this.emit({ event: notice.notice, node, bundle: bundle.name, message, ...(remedy && { remedy }) });
  };

  /** For work whose results nobody is watching, and which says itself what it will need again. */
  get batch(): RequestOptions {
    return { keep: false, isUrgent: false, notice: this.notice };
  }

  private toolsFor(owner: Owner): WorkTools {
    const say =
      (notice: "info" | "warning"): Log["warn"] =>
      (message, options) =>
        this.notice({ notice, message: String(message), remedy: options?.remedy }, owner);
    return {
      log: { info: say("info"), warn: say("warning") },
      sharp: () => loadSharp(this.runner.beforeSharp),
      checkCancelled: this.checkCancelled,
    };
  }
}

/** Awaits a request, and cancels it if the signal comes first. */
export async function until<T>(signal: AbortSignal, request: Request<T>): Promise<T> {
  if (signal.aborted) request.cancel();
  signal.addEventListener("abort", request.cancel);
  try {
    return await request.done;
  } finally {
    signal.removeEventListener("abort", request.cancel);
  }
}
