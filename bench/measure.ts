import { askPython } from "./python.ts";
import type { CommandLine } from "./tools/tool.ts";

/** Of a whole process, from its start to its exit. */
export interface Cost {
  readonly seconds: number;
  readonly cpuSeconds: number;
  /** Resident memory. */
  readonly peakBytes: number;
}

/** Through Python, since Node does not pass on what the system says of a child's use of memory. */
export const measure = (command: CommandLine): Cost => askPython(new URL("measure.py", import.meta.url), command);

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
}

/** The median times, and the highest peak. */
export function typicalCost(runs: readonly Cost[]): Cost {
  return {
    seconds: median(runs.map((run) => run.seconds)),
    cpuSeconds: median(runs.map((run) => run.cpuSeconds)),
    peakBytes: Math.max(...runs.map((run) => run.peakBytes)),
  };
}
