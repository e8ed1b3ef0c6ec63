import { execFileSync } from "node:child_process";

export interface RunningProcess {
  readonly pid: number;
  readonly parent: number;
  readonly command: string;
}

export function runningProcesses(): RunningProcess[] {
  const lines = execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" })
    .trim()
    .split("\n");
  return lines.flatMap((line) => {
    const [pid, parent, state, ...words] = line.trim().split(/\s+/);
    return state!.startsWith("Z") ? [] : [{ pid: Number(pid), parent: Number(parent), command: words.join(" ") }];
  });
}

export function descendantsOf(pid: number, all: readonly RunningProcess[] = runningProcesses()): RunningProcess[] {
  return all.filter(({ parent }) => parent === pid).flatMap((child) => [child, ...descendantsOf(child.pid, all)]);
}

/** The editors' engine, then a render's if one is running. */
export function enginesOf(pid: number): number[] {
  return descendantsOf(pid).flatMap((each) => (each.command.includes("engine-process.js") ? [each.pid] : []));
}

export function stillRunning(processes: readonly RunningProcess[]): RunningProcess[] {
  return runningProcesses().filter(({ pid }) => processes.some((each) => each.pid === pid));
}
