import { spawnSync } from "node:child_process";
import type { Job, Workload } from "../workloads.ts";

export type CommandLine = readonly [program: string, ...args: string[]];

/** A program that is timed: ours, or a peer. */
export interface Tool {
  readonly name: string;
  /** `undefined` when it is not installed. */
  version(): string | undefined;
  /** How it does each workload that it can do. */
  readonly recipes: Partial<Record<Workload["name"], (job: Job) => CommandLine>>;
}

export function versionPrintedBy(...[program, ...args]: CommandLine): string | undefined {
  const { status, stdout } = spawnSync(program, args, { encoding: "utf8" });
  return status === 0 ? (/\d+(\.\d+)+/.exec(stdout)?.[0] ?? "of unknown version") : undefined;
}
