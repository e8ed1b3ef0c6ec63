import { type ChildProcess, fork } from "node:child_process";
import { setPriority } from "node:os";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { ProblemError } from "../comp/problems/problem.ts";
import { built } from "../engine/base/paths.ts";
import { killGroup, removeTemporaryFiles } from "./engine/leftovers.ts";
import {
  type Emit,
  type EngineSettings,
  type FromEngine,
  LIFELINE,
  type Order,
  type ResultOf,
  type ToEngine,
} from "./engine/messages.ts";

const STANDARD_ERROR = 2;

export interface CallOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (value: unknown) => void;
  /** The process is ended if the call takes more milliseconds than this. */
  readonly timeLimit?: number;
}

export interface ProcessOptions {
  /** How long cancelled work may go on, in milliseconds, before the process is ended. */
  readonly patience: number;
  readonly niceness?: number;
}

interface Pending extends CallOptions {
  readonly resolve: (value: never) => void;
  readonly reject: (error: Error) => void;
  deadline?: NodeJS.Timeout;
}

/** One child process with an engine in it. Every call settles, whatever becomes of the process. */
export class EngineProcess {
  /** Gives the reason, once the process has gone and its temporary files with it. */
  readonly ended: Promise<string>;
  private readonly child: ChildProcess;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;
  private isReady = false;
  private reason: string | undefined;
  /** Why the process said that it was about to exit. */
  private lastWords: string | undefined;

  constructor(
    settings: EngineSettings,
    private readonly emit: Emit,
    private readonly options: ProcessOptions,
  ) {
    const child = fork(built("engine-process.js"), [JSON.stringify(settings)], {
      // What plugins print must stay off standard output, which carries the editor's address.
      stdio: ["ignore", STANDARD_ERROR, STANDARD_ERROR, "ipc", "pipe"],
      serialization: "advanced",
      detached: process.platform !== "win32",
      // A debugger's port cannot be shared.
      execArgv: process.execArgv.filter((flag) => !flag.startsWith("--inspect")),
    });
    this.child = child.on("message", (message: FromEngine) => this.receive(message));
    this.lowerPriority();

    const folders = new Set<string>();
    const lifeline = child.stdio?.[LIFELINE] as Readable | undefined;
    if (lifeline) {
      createInterface(lifeline)
        .on("line", (line) => folders.add(JSON.parse(line)))
        .on("error", () => {});
    }
    child.on("exit", () => killGroup(child.pid!));
    this.ended = new Promise<string>((resolve) => {
      child.on("error", (error) => resolve(`it could not start: ${error.message}`));
      child.on("close", (code, signal) =>
        resolve(signal ? `it was ended by ${signal}` : `it exited with code ${code}`),
      );
    }).then((cause) => {
      this.reason ??= this.lastWords ?? cause;
      removeTemporaryFiles(folders, child.pid!);
      for (const id of this.pending.keys()) this.settle(id)!.reject(this.failure());
      return this.reason;
    });
  }

  call<O extends Order>(order: O, options: CallOptions = {}): Promise<ResultOf<O>> {
    if (this.reason !== undefined) return Promise.reject(this.failure());
    const id = ++this.lastId;
    const cancel = (): void => {
      this.send({ id, order: "cancel" });
      this.startDeadline(id);
    };
    return new Promise<ResultOf<O>>((resolve, reject) => {
      this.pending.set(id, { ...options, resolve, reject });
      this.send({ id, order });
      this.startDeadline(id);
      if (options.signal?.aborted) cancel();
      options.signal?.addEventListener("abort", cancel);
    }).finally(() => options.signal?.removeEventListener("abort", cancel));
  }

  /** The signal waits for nothing: neither a plugin's endless loop nor a call into sharp. */
  end(reason: string): Promise<string> {
    if (this.reason === undefined && this.child.pid !== undefined) killGroup(this.child.pid);
    this.reason ??= reason;
    return this.ended;
  }

  private lowerPriority(): void {
    try {
      if (this.options.niceness && this.child.pid) setPriority(this.child.pid, this.options.niceness);
    } catch {
      // It is lower than that already.
    }
  }

  private failure(): ProblemError {
    return new ProblemError([{ severity: "error", message: `the engine stopped: ${this.reason}` }]);
  }

  private send(message: ToEngine): void {
    // If this fails the process has gone, and `ended` settles the call.
    this.child.send?.(message, () => {});
  }

  /** The time that the process takes to start does not count. */
  private startDeadline(id: number): void {
    const pending = this.pending.get(id);
    if (!pending || !this.isReady) return;
    const [limit, reason] = pending.signal?.aborted
      ? [this.options.patience, "an op went on working after it was cancelled"]
      : [pending.timeLimit, "it stopped answering"];
    if (limit !== undefined) pending.deadline ??= setTimeout(() => void this.end(reason), limit);
  }

  private settle(id: number): Pending | undefined {
    const pending = this.pending.get(id);
    clearTimeout(pending?.deadline);
    this.pending.delete(id);
    return pending;
  }

  private receive(message: FromEngine): void {
    switch (message.kind) {
      case "ready":
        this.isReady = true;
        for (const id of this.pending.keys()) this.startDeadline(id);
        break;
      case "exiting":
        this.lastWords = message.reason;
        break;
      case "event":
        this.emit(message.event, message.value, message.editor);
        break;
      case "progress":
        this.pending.get(message.id)?.onProgress?.(message.value);
        break;
      case "reply":
        this.settle(message.id)?.resolve(message.value as never);
        break;
      case "failure":
        this.settle(message.id)?.reject(new ProblemError(message.problems));
    }
  }
}
