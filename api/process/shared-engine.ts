// An engine sets V8's flags and listens for faults across its whole process, so a script's lives in a child.
import { isSameJson } from "../../comp/edits/update.ts";
import type { JobEvent, JobOptions } from "../../engine/api.ts";
import { ChildEngine } from "../../engine/process/child.ts";
import type { Catalog } from "../../sdk/catalog.ts";
import type { CompState, EngineLink, Job } from "../link.ts";
import type { EngineSettings, Order } from "./messages.ts";

// In milliseconds.
/** How long cancelled work may go on. Ending the engine fails the work of other comps too. */
const PATIENCE = 3000;
/** How long an engine outlasts its last comp, since a script that closes one often opens the next. */
const IDLE_TIME = 5000;

interface Running {
  readonly child: ChildEngine<Order>;
  /** The last that it was sent. */
  state?: CompState;
  env?: NodeJS.ProcessEnv;
}

/** By their settings, as JSON. */
const engines = new Map<string, SharedEngine>();

class SharedEngine {
  readonly catalog: Promise<Catalog>;
  private running: Running | undefined;
  private users = 0;
  private idle: NodeJS.Timeout | undefined;

  constructor(private readonly settings: EngineSettings) {
    this.catalog = this.start().child.call({ job: "catalog" }) as Promise<Catalog>;
  }

  hold(): void {
    this.users++;
    clearTimeout(this.idle);
  }

  release(): void {
    if (--this.users === 0) this.idle = setTimeout(() => this.end(), IDLE_TIME).unref();
  }

  end(): void {
    engines.delete(JSON.stringify(this.settings));
    void this.running?.child.end("no comp was open");
  }

  call(state: CompState, job: Job, ...args: unknown[]): Promise<unknown> {
    const running = this.running?.child.isAlive ? this.running : this.start();
    const { signal, onEvent, ...options } = args.pop() as JobOptions;
    // A script may change its environment from one comp to the next.
    const env = { ...process.env };
    const isKnown = running.state === state && isSameJson(running.env, env);
    Object.assign(running, { state, env });
    return running.child.call(
      { job, args, options, state: isKnown ? undefined : { ...state, home: { ...state.home, env } } },
      { signal, onProgress: (event) => onEvent?.(event as JobEvent) },
    );
  }

  private start(): Running {
    this.running = { child: new ChildEngine("api-process.js", this.settings, { patience: PATIENCE }) };
    return this.running;
  }
}

/** `isNew` says that no comp had this engine before. */
export async function linkToSharedEngine(settings: EngineSettings): Promise<{ link: EngineLink; isNew: boolean }> {
  const known = engines.get(JSON.stringify(settings));
  const engine = known ?? new SharedEngine(settings);
  engines.set(JSON.stringify(settings), engine);
  engine.hold();
  try {
    const call = engine.call.bind(engine) as EngineLink["call"];
    return { link: { catalog: await engine.catalog, call, release: () => engine.release() }, isNew: !known };
  } catch (error) {
    engine.end();
    throw error;
  }
}
