import { Worker } from "node:worker_threads";
import { built } from "../../engine/paths.ts";

/** It loads its code and then waits to be told the command. Until `supervise` takes it, it keeps no process alive. */
export function startCommandThread(): Worker {
  const thread = new Worker(built("start-thread.cjs"), {
    argv: [built("command-thread.script")],
    resourceLimits: { codeRangeSizeMb: 64 },
    stdout: true,
    stderr: true,
  });
  thread.unref();
  return thread;
}
