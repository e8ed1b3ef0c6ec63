import { type ChildProcess, fork } from "node:child_process";
import type { Socket } from "node:net";
import { setPriority } from "node:os";
import { createInterface } from "node:readline";
import { CompError } from "../../comp/problems/problem.ts";
import { JobError } from "../base/errors.ts";
import { roomUnderAddressLimit } from "../base/machine.ts";
import { built } from "../base/paths.ts";
import { killGroup, removeTemporaryFiles } from "./leftovers.ts";
import { type FromEngine, LIFELINE, type ToEngine } from "./messages.ts";

const STANDARD_ERROR = 2;

export interface CallOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (value: unknown) => void;
  /** The process is ended if the call takes more milliseconds than this. */
  readonly timeLimit?: number;
}

export interface ChildOptions<Event> {
  /** How long cancelled work may go on, in milliseconds, before the process is ended. */
  readonly patience: number;
  readonly niceness?: number;
  /** For Node itself. */
  readonly flags?: readonly string[];
  readonly onEvent?: (event: Event) => void;
}

interface Pending extends CallOptions {
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: Error) => void;
  deadline?: NodeJS.Timeout;
}

/**
 * One child process with an engine in it. Every call settles, whatever becomes of the process. While no call waits, it
 * does not keep its parent alive.
 */
export class ChildEngine<Order, Event = never> {
  /** Gives the reason, once the process has gone and its temporary files with it. */
  readonly ended: Promise<string>;
  private readonly child: ChildProcess;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;
  private isReady = false;
  private reason: string | undefined;

  /** `script` lies in `dist`, calls `serveOrders`, and gets `settings` as JSON in its first argument. */
  constructor(
    script: string,
    settings: object,
    private readonly options: ChildOptions<Event>,
  ) {
    const { flags, env } = roomUnderAddressLimit();
    const child = fork(built(script), [JSON.stringify(settings)], {
      // What plugins print must stay off standard output, which carries the parent's answer.
      stdio: ["ignore", STANDARD_ERROR, STANDARD_ERROR, "ipc", "pipe"],
      serialization: "advanced",
      detached: process.platform !== "win32",
      execArgv: [...flags, ...(options.flags ?? [])],
      env,
    });
    this.child = child.on("message", (message: FromEngine<Event>) => this.receive(message));
    this.lowerPriority();

    const folders = new Set<string>();
    if (this.lifeline) {
      createInterface(this.lifeline)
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
      this.reason ??= cause;
      removeTemporaryFiles(folders, child.pid!);
      for (const id of this.pending.keys()) this.settle(id)!.reject(this.failure());
      return this.reason;
    });
  }

  get isAlive(): boolean {
    return this.reason === undefined;
  }

  call(order: Order, options: CallOptions = {}): Promise<unknown> {
    if (this.reason !== undefined) return Promise.reject(this.failure());
    const id = ++this.lastId;
    const cancel = (): void => {
      this.send({ id, order: "cancel" });
      this.startDeadline(id);
    };
    return new Promise((resolve, reject) => {
      this.pending.set(id, { ...options, resolve, reject });
      this.holdParent();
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
    this.holdParent();
    return this.ended;
  }

  private get lifeline(): Socket | undefined {
    return this.child.stdio?.[LIFELINE] as Socket | undefined;
  }

  /** Keeps the parent alive just as long as it waits for an answer, or for the process to end. */
  private holdParent(): void {
    const hold = this.pending.size > 0 || this.reason !== undefined ? "ref" : "unref";
    for (const handle of [this.child, this.child.channel, this.lifeline]) handle?.[hold]();
  }

  private lowerPriority(): void {
    try {
      if (this.options.niceness && this.child.pid) setPriority(this.child.pid, this.options.niceness);
    } catch {
      // It is lower than that already.
    }
  }

  private failure(): JobError {
    return new JobError([{ severity: "error", message: `the engine stopped: ${this.reason}` }]);
  }

  private send(message: ToEngine<Order>): void {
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
    this.holdParent();
    return pending;
  }

  private receive(message: FromEngine<Event>): void {
    switch (message.kind) {
      case "ready":
        this.isReady = true;
        for (const id of this.pending.keys()) this.startDeadline(id);
        break;
      case "exiting":
        void this.end(message.reason);
        break;
      case "event":
        this.options.onEvent?.(message);
        break;
      case "progress":
        this.pending.get(message.id)?.onProgress?.(message.value);
        break;
      case "reply":
        this.settle(message.id)?.resolve(message.value);
        break;
      case "failure":
        this.settle(message.id)?.reject(new (message.isInvalid ? CompError : JobError)(message.problems));
    }
  }
}
