import type { WebSocket } from "ws";
import type { Editor } from "./editor.ts";
import { dispatch, problemsOf } from "./handler.ts";
import { HANDLERS, type Host, requireEditor } from "./handlers.ts";
import { encodeMessage } from "./http/encode.ts";
import type { Events, ServerMessage } from "./protocol.ts";
import { clientMessage } from "./schemas.ts";

const INVALID_MESSAGE = 1007;

/** One socket. It answers what the server knows, and passes every other request to the engine. */
export class Connection {
  /** Known from `hello` on. */
  editor: Editor | undefined;
  private readonly running = new Map<number, AbortController>();

  constructor(
    private readonly socket: WebSocket,
    private readonly host: Host,
  ) {
    socket.on("message", (data) => this.receive(String(data)));
    socket.on("error", () => socket.terminate());
    socket.on("close", () => {
      for (const controller of this.running.values()) controller.abort();
      this.editor?.detach(this);
    });
  }

  emit<E extends keyof Events>(event: E, value: Events[E]): void {
    this.send({ kind: "event", event, value });
  }

  private send(message: ServerMessage): void {
    const frame = encodeMessage(message);
    if (typeof frame === "string") this.socket.send(frame);
    else for (const part of frame) this.socket.send(part, { fin: part === frame[1] });
  }

  private receive(text: string): void {
    try {
      const message = clientMessage.parse(JSON.parse(text));
      if (message.kind === "cancel") this.running.get(message.id)?.abort();
      else void this.answer(message.id, message.method, message.params);
    } catch {
      this.socket.close(INVALID_MESSAGE, "not a message of the protocol");
    }
  }

  private async answer(id: number, method: string, params: unknown): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    const onProgress = (value: unknown): void => this.send({ kind: "progress", id, value });
    this.running.set(id, controller);
    try {
      const value = await (Object.hasOwn(HANDLERS, method)
        ? dispatch(HANDLERS, method, params, { ...this.host, connection: this })
        : this.host.engine.call(
            { job: "request", editor: requireEditor(this).id, method, params },
            { signal, onProgress },
          ));
      if (!signal.aborted) this.send({ kind: "reply", id, value: value ?? null });
    } catch (error) {
      if (!signal.aborted) this.send({ kind: "failure", id, problems: problemsOf(error) });
    } finally {
      this.running.delete(id);
    }
  }
}
