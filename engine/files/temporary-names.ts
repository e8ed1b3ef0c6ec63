import { readdirSync, readlinkSync, rmSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";

const TEMPORARY_NAME = /^\..*\.([\w-]{6})\.([\w-]{6})\.(\d+)-[0-9a-f]{8}\.bipack-tmp$/s;

/**
 * How long a temporary file must lie untouched before it is taken as abandoned: a minute if this job writes the same
 * output, and else a day.
 */
const [SAME_OUTPUT_IDLE_MS, OTHER_OUTPUT_IDLE_MS] = [60_000, 24 * 3600_000];

/** FNV-1a, in six characters. "node:crypto" would take every thread that writes a file some milliseconds to load. */
function shortHash(text: string): string {
  const hash = Buffer.from(text).reduce((sofar, byte) => Math.imul(sofar ^ byte, 0x01000193), 0x811c9dc5);
  return (hash >>> 1).toString(36).padStart(6, "0");
}

const randomHex = (): string =>
  Math.floor(Math.random() * 2 ** 32)
    .toString(16)
    .padStart(8, "0");

let machine: string | undefined;

/**
 * Names this machine. Processes with the same name can see each other's ids, which containers that share only a host
 * name cannot.
 */
function thisMachine(): string {
  const namespace = (): string => (process.platform === "linux" ? readlinkSync("/proc/self/ns/pid") : "");
  machine ??= shortHash(hostname() + (orNothing(namespace) ?? ""));
  return machine;
}

function orNothing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/**
 * A temporary name beside `path`. It is hidden, no sequence or wildcard for the real files matches it, and it says
 * which process writes which output.
 */
export function temporaryPathFor(path: string): string {
  const name = basename(path);
  const writer = `${thisMachine()}.${process.pid}-${randomHex()}`;
  return join(dirname(path), `.${name.slice(0, 48)}.${shortHash(name)}.${writer}.bipack-tmp`);
}

/** Removes a file, and ignores failure: its folder may be unusable, and then the earlier fault is the one to report. */
export const removeIfPossible = (path: string): void => orNothing(() => rmSync(path, { force: true }));

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

interface Leftover {
  readonly path: string;
  readonly target: string;
  readonly idleMs: number;
}

/** Removes the temporary files that killed processes have left beside a job's outputs, and none that is in use. */
export class Sweeper {
  private readonly folders = new Map<string, Leftover[]>();

  sweepBeside(output: string): void {
    const folder = dirname(output);
    const doubtful = this.folders.get(folder) ?? this.sweep(folder);
    this.folders.set(folder, doubtful);
    for (const { path, target, idleMs } of doubtful) {
      if (idleMs > SAME_OUTPUT_IDLE_MS && target === shortHash(basename(output))) removeIfPossible(path);
    }
  }

  /** Removes a folder's abandoned temporary files, and gives those whose writers may still be at work. */
  private sweep(folder: string): Leftover[] {
    return (orNothing(() => readdirSync(folder)) ?? []).flatMap((name) => {
      const [, target, writerMachine, pid] = TEMPORARY_NAME.exec(name) ?? [];
      if (target === undefined) return [];
      const path = join(folder, name);
      const idleMs = Date.now() - (orNothing(() => statSync(path).mtimeMs) ?? Date.now());
      const isAbandoned = idleMs > OTHER_OUTPUT_IDLE_MS || (writerMachine === thisMachine() && !isRunning(Number(pid)));
      if (isAbandoned) removeIfPossible(path);
      return isAbandoned ? [] : [{ path, target, idleMs }];
    });
  }
}
