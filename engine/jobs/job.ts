import { setMaxListeners } from "node:events";
import { setImmediate } from "node:timers/promises";
import { KnobEvaluator } from "../../comp/evaluate/evaluate.ts";
import type { Format } from "../../sdk/box.ts";
import type { FileIdentity, WorkTools } from "../../sdk/context.ts";
import type { JobEvent, JobOptions } from "../api.ts";
import { CancelledError } from "../base/errors.ts";
import { getOrMake, Recent } from "../base/recent.ts";
import { loadSharp } from "../base/sharp.ts";
import { damageKey } from "../bundles/blame.ts";
import type { DataValue } from "../data/values.ts";
import type { UnchangedNodes } from "../describe/unchanged.ts";
import type { LoadedComp } from "../document/loaded-comp.ts";
import { framesOnDisk, identify } from "../files/identity.ts";
import type { Owner } from "../graph/steps.ts";
import type { Request, RequestOptions, Runner } from "../run/runner.ts";
import type { Notice } from "../worker/protocol.ts";

const BREATH_MS = 8;

/** An expression has asked for the size of a node's input, which has to be described first. */
export class SizeWanted {
  constructor(
    readonly node: string,
    readonly frame: number,
  ) {}

  get key(): string {
    return `${this.node}@${this.frame}`;
  }
}

/** One run over a loaded: what it has learnt of the disk, what it has said, and whether it is still wanted. */
export class Job {
  readonly signal: AbortSignal;
  readonly evaluator: KnobEvaluator;
  readonly inputSizes = new Recent<string, Format>(100_000);
  /** Why a stage could not read each of these files. */
  readonly damage = new Map<string, string>();
  readonly derived = new Map<string, DataValue>();
  /** By node and knob, the stored data that has been read, and whether it has been checked for staleness. */
  readonly dataInUse = new Map<string, Map<string, boolean>>();
  /** Set for a drag's views. */
  unchanged: UnchangedNodes | undefined;
  private readonly sequences = new Map<string, readonly number[]>();
  private readonly warned = new Recent<string, true>(10_000);
  private lastBreath = performance.now();

  constructor(
    readonly loaded: LoadedComp,
    readonly runner: Runner,
    private readonly options: JobOptions,
  ) {
    this.signal = options.signal ?? new AbortController().signal;
    setMaxListeners(0, this.signal);
    this.evaluator = new KnobEvaluator(loaded.comp, loaded.registry.catalog, loaded.settings, {
      inputSize: (node, frame) => {
        const wanted = new SizeWanted(node, frame);
        const size = this.inputSizes.get(wanted.key);
        if (!size) throw wanted;
        return size;
      },
    });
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
    if (notice.notice === "warning") {
      const key = `${node} ${notice.message}`;
      if (this.warned.get(key)) return;
      this.warned.set(key, true);
    }
    this.emit({ event: notice.notice, node, bundle: bundle.name, message: notice.message });
  };

  /** For work whose results nobody is watching, and which says itself what it will need again. */
  get batch(): RequestOptions {
    return { keep: false, isUrgent: false, notice: this.notice };
  }

  toolsFor(owner: Owner): WorkTools {
    const say = (notice: "info" | "warning") => (message: string) =>
      this.notice({ notice, message: String(message) }, owner);
    return {
      log: { info: say("info"), warn: say("warning") },
      sharp: () => loadSharp(this.runner.beforeSharp),
      checkCancelled: () => this.checkCancelled(),
    };
  }

  identify(path: string, part?: number): FileIdentity | undefined {
    const identity = identify(path);
    const damage = this.damage.get(path) ?? this.damage.get(damageKey(path, part));
    return identity && damage !== undefined ? { ...identity, damage } : identity;
  }

  framesOnDisk(pattern: string): readonly number[] {
    return getOrMake(this.sequences, pattern, () => framesOnDisk(pattern));
  }

  /** The job has written files that it may go on to read. */
  forgetListings(): void {
    this.sequences.clear();
  }

  checkCancelled(): void {
    if (this.signal.aborted) throw new CancelledError();
  }

  /** Lets messages in during long work on this thread: the workers' results, and a wish to cancel. */
  async breathe(): Promise<void> {
    if (performance.now() - this.lastBreath > BREATH_MS) {
      await setImmediate();
      this.lastBreath = performance.now();
    }
    this.checkCancelled();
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

/** A controller that also aborts with `parent`, until it is itself aborted. */
export function childController(parent: AbortSignal): AbortController {
  const child = new AbortController();
  const abort = (): void => child.abort();
  setMaxListeners(0, child.signal);
  if (parent.aborted) abort();
  else parent.addEventListener("abort", abort);
  child.signal.addEventListener("abort", () => parent.removeEventListener("abort", abort));
  return child;
}
