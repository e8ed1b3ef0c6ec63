import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const BIPACK = fileURLToPath(new URL("../bin/bipack.js", import.meta.url));

export interface Started {
  readonly process: ChildProcess;
  /** The first line on standard output. */
  readonly address: Promise<string>;
  /** Standard error so far. */
  errors(): string;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

/** Runs `bipack` with these words, in `home` and with that as its home. */
export function startBipack(words: readonly string[], home: string, env: NodeJS.ProcessEnv = {}): Started {
  const child = spawn(process.execPath, [BIPACK, ...words], {
    cwd: home,
    env: { ...process.env, HOME: home, USERPROFILE: home, XDG_CONFIG_HOME: home, BIPACK_PATH: "", ...env },
  });
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  const exited = once(child, "exit");
  const address = new Promise<string>((resolve, reject) => {
    createInterface(child.stdout).once("line", resolve);
    void exited.then(() => reject(new Error(`bipack ended without an address: ${errors}`)));
  });
  address.catch(() => {});
  return {
    process: child,
    address,
    errors: () => errors,
    async stop(signal = "SIGTERM"): Promise<void> {
      child.kill(signal);
      await exited;
    },
  };
}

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
