import { Worker } from "node:worker_threads";
import { built } from "../../engine/base/paths.ts";

/** It loads its code and then waits to be told the command. Until `supervise` takes it, it keeps no process alive. */
export function startCommandThread(command?: string): Worker {
  const thread = new Worker(built("start-thread.cjs"), {
    workerData: { command },
    argv: [built(command === "render" ? "render-thread.script" : "command-thread.script")],
    // With a larger nursery, some 30 MB of garbage gather in a long render, or beside a folder of many frames.
    resourceLimits: { maxYoungGenerationSizeMb: 12, codeRangeSizeMb: 64 },
    stdout: true,
    stderr: true,
  });
  thread.unref();
  return thread;
}
