import { Worker } from "node:worker_threads";
import { built } from "../base/paths.ts";
import { CANCEL_RING_SIZE, type WorkerSetup } from "../worker/protocol.ts";

export interface StartedWorker extends WorkerSetup {
  readonly worker: Worker;
}

let spare: StartedWorker | undefined;

function startWorker(): StartedWorker {
  const setup: WorkerSetup = {
    cancelled: new Int32Array(new SharedArrayBuffer(4 * CANCEL_RING_SIZE)),
    started: new Int32Array(new SharedArrayBuffer(8)),
  };
  const worker = new Worker(built("start-thread.cjs"), {
    argv: [built("worker.script")],
    workerData: setup,
    // Tasks make only small, short-lived objects, and a large nursery would only push pixels out of the cache.
    resourceLimits: { maxYoungGenerationSizeMb: 8, codeRangeSizeMb: 64 },
    execArgv: [],
  });
  return { worker, ...setup };
}

/** Starts the first worker before there is an engine, so that it loads while the engine's own code does. */
export function startSpareWorker(): void {
  spare = startWorker();
  // The worker that replaces a failed spare reports the fault, if it recurs.
  spare.worker.on("error", () => (spare = undefined));
}

/** Gives the spare worker, or else a new one. */
export function takeWorker(): StartedWorker {
  const taken = spare ?? startWorker();
  spare = undefined;
  return taken;
}
