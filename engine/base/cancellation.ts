import { setMaxListeners } from "node:events";
import { setImmediate } from "node:timers/promises";
import { now } from "./clock.ts";
import { CancelledError } from "./errors.ts";

/** The longest that work on the engine's thread keeps messages waiting. */
const LONGEST_TURN_MS = 8;

/** Whether a job is still wanted. */
export class Cancellation {
  private turnStarted = now();

  constructor(readonly signal: AbortSignal = new AbortController().signal) {
    setMaxListeners(0, signal);
  }

  readonly checkCancelled = (): void => {
    if (this.signal.aborted) throw new CancelledError();
  };

  /** Long work on this thread calls this, to let in the workers' results and any wish to cancel. */
  async yieldIfDue(): Promise<void> {
    if (now() - this.turnStarted > LONGEST_TURN_MS) {
      await setImmediate();
      this.turnStarted = now();
    }
    this.checkCancelled();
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
