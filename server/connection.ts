import type { WebSocket } from "ws";
import { isObject } from "../comp/document/json.ts";
import { type Client, type Editor, requireEditor } from "./editor.ts";
import { Gate } from "./gate.ts";
import { dispatch, problemsOf } from "./handler.ts";
import { HANDLERS, type Host } from "./handlers.ts";
import { encodeMessage } from "./http/encode.ts";
import { Outbox } from "./outbox.ts";
import type { Events, ServerMessage } from "./protocol.ts";
import { clientMessage } from "./schemas.ts";

const INVALID_MESSAGE = 1007;

// A request keeps its place until its reply has left, so a client that stops reading soon stops causing work.
const VIEWS_AT_ONCE = 4;
const OTHERS_AT_ONCE = 32;
/** With more requests than this unanswered, or more bytes of them, the socket is not read. */
const [MOST_REQUESTS, MOST_REQUEST_BYTES] = [10_000, 64 * 2 ** 20];

/** One socket. It answers what the server knows, and passes every other request to the engine. */
export class Connection implements Client {
  editor: Editor | undefined;
  /** The requests that can still be cancelled. */
  private readonly running = new Map<number, AbortController>();
  private readonly outbox = new Outbox((message, done) => this.write(message, done));
  private readonly gates = {
    urgentViews: new Gate(VIEWS_AT_ONCE),
    views: new Gate(VIEWS_AT_ONCE),
    others: new Gate(OTHERS_AT_ONCE),
  };
  private readonly unanswered = { requests: 0, bytes: 0 };

  constructor(
    private readonly socket: WebSocket,
    private readonly host: Host,
  ) {
    socket.on("message", (data) => this.receive(String(data)));
    socket.on("error", () => socket.terminate());
    socket.on("close", () => {
      // The newest first, so that none is let in as an older one leaves.
      for (const controller of [...this.running.values()].reverse()) controller.abort();
      this.editor?.detach(this);
    });
  }

  emit<E extends keyof Events>(event: E, value: Events[E]): void {
    this.outbox.send({ kind: "event", event, value });
  }

  private write(message: ServerMessage, done: () => void): void {
    const frame = encodeMessage(message);
    if (typeof frame !== "string") this.socket.send(frame[0], { fin: false });
    this.socket.send(typeof frame === "string" ? frame : frame[1], { fin: true }, done);
  }

  private receive(text: string): void {
    try {
      const message = clientMessage.parse(JSON.parse(text));
      if (message.kind === "cancel") this.running.get(message.id)?.abort();
      else void this.admit(message.id, message.method, message.params, text.length);
    } catch {
      this.socket.close(INVALID_MESSAGE, "not a message of the protocol");
    }
  }

  /** Edits never wait, so they are autosaved even for a client that does not read. */
  private gateFor(method: string, params: unknown): Gate | undefined {
    if (method === "sync" || method === "watch") return undefined;
    if (method !== "view") return this.gates.others;
    return isObject(params) && params.isUrgent ? this.gates.urgentViews : this.gates.views;
  }

  private async admit(id: number, method: string, params: unknown, bytes: number): Promise<void> {
    const controller = new AbortController();
    const answer = (): Promise<void> => this.answer(id, method, params, controller.signal);
    this.running.set(id, controller);
    this.countUnanswered(1, bytes);
    await (this.gateFor(method, params)?.pass(controller.signal, answer) ?? answer());
    this.running.delete(id);
    this.countUnanswered(-1, -bytes);
  }

  private countUnanswered(requests: number, bytes: number): void {
    const { unanswered, socket } = this;
    unanswered.requests += requests;
    unanswered.bytes += bytes;
    // One large request alone must not keep its own cancel from being read.
    const isFull =
      unanswered.requests > MOST_REQUESTS || (unanswered.requests > 1 && unanswered.bytes > MOST_REQUEST_BYTES);
    if (isFull) socket.pause();
    else if (socket.isPaused) socket.resume();
  }

  /** Ends when the reply has left. */
  private async answer(id: number, method: string, params: unknown, signal: AbortSignal): Promise<void> {
    const onProgress = (value: unknown): void => this.outbox.send({ kind: "progress", id, value });
    let reply: ServerMessage;
    try {
      const value = await (Object.hasOwn(HANDLERS, method)
        ? dispatch(HANDLERS, method, params, { ...this.host, connection: this, signal })
        : this.host.engine.call(
            { job: "request", editor: requireEditor(this).id, method, params },
            { signal, onProgress },
          ));
      reply = { kind: "reply", id, value: value ?? null };
    } catch (error) {
      reply = { kind: "failure", id, problems: problemsOf(error) };
    }
    if (signal.aborted) return;
    // It is too late to cancel, which would give up the place of a reply that still takes memory.
    this.running.delete(id);
    await new Promise<void>((sent) => this.outbox.send(reply, sent));
  }
}
