import { problemsOf } from "./handler.ts";
import type { Events, LogLine, ServerMessage, StatusUpdate } from "./protocol.ts";

/** Messages that are handed on at once, before any has to wait. */
const MOST_UNDER_WAY = 16;
/** The editor keeps no more than this either. */
const MOST_LOG_LINES = 500;

/** With no editor, an event is for all. */
export type Outgoing = ServerMessage & { readonly editor?: string };

type Merge<T> = (earlier: T, later: T) => T;

const latest = <T>(_: T, later: T): T => later;

/** How two waiting events of one kind become one. Every event but `log` must say. */
const MERGES: { readonly [E in Exclude<keyof Events, "log">]: Merge<Events[E]> } = {
  status: (earlier, later): StatusUpdate => ({ ...later, nodes: { ...earlier.nodes, ...later.nodes } }),
  footageChanged: (earlier, later) => ({ files: [...new Set([...earlier.files, ...later.files])] }),
  renders: latest,
  catalogChanged: latest,
  compChanged: latest,
  compMissing: latest,
  engineRestarted: latest,
  show: latest,
  toolsChanged: latest,
};

/** Progress is an object, which may hold only the fields that have changed. */
const mergeProgress: Merge<unknown> = (earlier, later) => Object.assign({}, earlier, later);

interface Waiting {
  readonly message: Outgoing;
  readonly onSent?: () => void;
}

/**
 * Sends messages in order, as fast as their reader takes them. While it takes none, events and progress are merged
 * and old log lines dropped, so what waits is the present state. Replies all wait, and the sender must limit them.
 */
export class Outbox {
  private readonly waiting = new Map<string | number, Waiting>();
  /** The keys of the log lines that wait, oldest first. */
  private readonly logLines = new Set<number>();
  private lastKey = 0;
  private underWay = 0;

  /** `write` must call `done` once the message has left, or never can. */
  constructor(private readonly write: (message: Outgoing, done: () => void) => void) {}

  send(message: Outgoing, onSent?: () => void): void {
    if (message.kind === "progress") this.merge(`progress ${message.id}`, message, mergeProgress);
    else if (message.kind !== "event") this.waiting.set(++this.lastKey, { message, onSent });
    else if (message.event === "log") this.addLogLine(message);
    else this.merge(`${message.event} ${message.editor}`, message, MERGES[message.event] as Merge<unknown>);
    this.flush();
  }

  /** The merged message takes the later one's place in the order. */
  private merge(key: string, message: Extract<Outgoing, { value: unknown }>, merge: Merge<unknown>): void {
    const earlier = this.waiting.get(key)?.message as typeof message | undefined;
    this.waiting.delete(key);
    this.waiting.set(key, { message: earlier ? { ...message, value: merge(earlier.value, message.value) } : message });
  }

  private addLogLine(message: Outgoing): void {
    this.waiting.set(++this.lastKey, { message });
    this.logLines.add(this.lastKey);
    if (this.logLines.size <= MOST_LOG_LINES) return;
    const [oldest, next] = this.logLines;
    this.logLines.delete(oldest!);
    this.waiting.delete(oldest!);
    const value: LogLine = { level: "warning", message: "Some lines of the log were dropped, as they came too fast" };
    this.waiting.set(next!, { message: { kind: "event", event: "log", value, editor: message.editor } });
  }

  private flush(): void {
    for (const [key, { message, onSent }] of this.waiting) {
      if (this.underWay >= MOST_UNDER_WAY) return;
      this.waiting.delete(key);
      this.logLines.delete(key as number);
      this.underWay++;
      const done = (): void => {
        this.underWay--;
        onSent?.();
        this.flush();
      };
      try {
        this.write(message, done);
      } catch (error) {
        // It holds something that cannot be sent, and its request must still be answered.
        if (message.kind !== "reply") queueMicrotask(done);
        else this.write({ kind: "failure", id: message.id, problems: problemsOf(error) }, done);
      }
    }
  }
}
