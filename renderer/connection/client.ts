import { ProblemError } from "../../comp/problems/problem.ts";
import type {
  ClientMessage,
  Events,
  Method,
  ParamsOf,
  ProgressOf,
  ReplyOf,
  ServerMessage,
} from "../../server/protocol.ts";
import { decodeMessage } from "./decode.ts";

const FIRST_RETRY_MS = 100;
const SLOWEST_RETRY_MS = 2000;

export interface RequestOptions<M extends Method> {
  /** Aborting cancels the work, and rejects at once with an error that `isCancelled` knows. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: ProgressOf<M>) => void;
}

/** The server's events, and the socket's own. */
export interface ClientEvents extends Events {
  /** Requests that its listeners make go ahead of those that waited for the connection. */
  connected: null;
  disconnected: null;
}

interface Pending {
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
  readonly onProgress?: (value: unknown) => void;
}

export const isCancelled = (error: unknown): boolean => error instanceof DOMException && error.name === "AbortError";

/** One WebSocket that reconnects by itself. Requests made while it is down wait for it; those under way fail. */
export class Client {
  /** Runs before each request is sent, so that the document can go ahead of it. */
  beforeRequest: () => void = () => {};
  private socket: WebSocket | undefined;
  private lastId = 0;
  private readonly pending = new Map<number, Pending>();
  private readonly unsent = new Map<number, ClientMessage>();
  private readonly listeners = new Map<keyof ClientEvents, Set<(value: never) => void>>();

  get isConnected(): boolean {
    return this.socket !== undefined;
  }

  connect(address: string, retryMs: number = FIRST_RETRY_MS): void {
    const socket = new WebSocket(address);
    socket.binaryType = "arraybuffer";
    socket.onmessage = ({ data }) => this.receive(decodeMessage(data));
    socket.onopen = () => {
      this.socket = socket;
      this.emit("connected", null);
      for (const message of this.unsent.values()) this.send(message);
      this.unsent.clear();
    };
    socket.onclose = () => {
      const wait = this.socket ? FIRST_RETRY_MS : retryMs;
      if (this.socket) this.drop();
      setTimeout(() => this.connect(address, Math.min(wait * 2, SLOWEST_RETRY_MS)), wait);
    };
  }

  /** Rejects with a `ProblemError` if the server refuses or fails. */
  request<M extends Method>(method: M, params: ParamsOf<M>, options: RequestOptions<M> = {}): Promise<ReplyOf<M>> {
    const { signal, onProgress } = options;
    this.beforeRequest();
    const id = ++this.lastId;
    const cancel = (): void => this.cancel(id);
    return new Promise<ReplyOf<M>>((resolve, reject) => {
      this.pending.set(id, { resolve, reject, onProgress } as Pending);
      const message: ClientMessage = { kind: "request", id, method, params };
      if (this.socket && !signal?.aborted) this.send(message);
      else this.unsent.set(id, message);
      if (signal?.aborted) cancel();
      signal?.addEventListener("abort", cancel);
    }).finally(() => signal?.removeEventListener("abort", cancel));
  }

  /** Gives the function that stops listening. */
  on<E extends keyof ClientEvents>(event: E, listener: (value: ClientEvents[E]) => void): () => void {
    const listeners = this.listeners.get(event) ?? new Set();
    this.listeners.set(event, listeners.add(listener));
    return () => void listeners.delete(listener);
  }

  private emit(event: keyof ClientEvents, value: unknown): void {
    for (const listener of [...(this.listeners.get(event) ?? [])]) listener(value as never);
  }

  private send(message: ClientMessage): void {
    this.socket?.send(JSON.stringify(message));
  }

  private settle(id: number): Pending | undefined {
    const pending = this.pending.get(id);
    this.pending.delete(id);
    return pending;
  }

  private cancel(id: number): void {
    const pending = this.settle(id);
    if (pending && !this.unsent.delete(id)) this.send({ kind: "cancel", id });
    pending?.reject(new DOMException("cancelled", "AbortError"));
  }

  private receive(message: ServerMessage): void {
    if (message.kind === "event") this.emit(message.event, message.value);
    else if (message.kind === "failure") this.settle(message.id)?.reject(new ProblemError(message.problems));
    else if (message.kind === "reply") this.settle(message.id)?.resolve(message.value);
    else this.pending.get(message.id)?.onProgress?.(message.value);
  }

  private drop(): void {
    this.socket = undefined;
    const lost = new ProblemError([{ severity: "error", message: "the connection to the engine was lost" }]);
    for (const id of [...this.pending.keys()]) this.settle(id)?.reject(lost);
    this.emit("disconnected", null);
  }
}
