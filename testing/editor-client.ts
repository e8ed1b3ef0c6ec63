import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { WebSocket } from "ws";
import type { Comp } from "../comp/document/document.ts";
import { deltaBetween } from "../comp/history/delta.ts";
import { ProblemError } from "../comp/problems/problem.ts";
import { decodeMessage } from "../renderer/connection/decode.ts";
import type { Events, Hello, Method, NodeStatus, ParamsOf, ReplyOf, ServerMessage } from "../server/protocol.ts";

export function socketAddress(address: string): string {
  const { host, hash } = new URL(address);
  return `ws://${host}/socket?${hash.slice(1)}`;
}

/** Speaks to a server as the editor does, and remembers all that it hears. */
export class TestEditor {
  readonly id = randomUUID();
  hello!: Hello;
  readonly heard: ServerMessage[] = [];
  lastId = 0;
  private readonly waiting = new Map<number, (message: ServerMessage) => void>();
  private revision = 0;
  private comp: Comp | undefined;
  private file: string | null = null;

  private constructor(readonly socket: WebSocket) {
    socket.binaryType = "arraybuffer";
    socket.onmessage = ({ data }): void => {
      const message = decodeMessage(data as string | ArrayBuffer);
      this.heard.push(message);
      if (message.kind === "reply" || message.kind === "failure") this.waiting.get(message.id)?.(message);
    };
  }

  static async connect(address: string): Promise<TestEditor> {
    const editor = new TestEditor(new WebSocket(socketAddress(address)));
    await once(editor.socket, "open");
    editor.hello = await editor.request("hello", { editor: editor.id });
    return editor;
  }

  request<M extends Method>(method: M, params: ParamsOf<M>): Promise<ReplyOf<M>> {
    const id = ++this.lastId;
    this.socket.send(JSON.stringify({ kind: "request", id, method, params }));
    return new Promise((resolve, reject) => {
      this.waiting.set(id, (message) =>
        message.kind === "failure" ? reject(new ProblemError(message.problems)) : resolve(message.value as ReplyOf<M>),
      );
    });
  }

  cancel(id: number): void {
    this.socket.send(JSON.stringify({ kind: "cancel", id }));
  }

  async load(comp: Comp, file: string | null, dirty: boolean = false): Promise<void> {
    [this.comp, this.file] = [comp, file];
    await this.request("sync", { revision: ++this.revision, file, dirty, comp });
    await this.request("watch", { frame: 1, profile: false });
  }

  /** Adds or replaces nodes, by a delta. */
  async edit(nodes: Comp["nodes"]): Promise<void> {
    const before = this.comp!;
    this.comp = { ...before, nodes: { ...before.nodes, ...nodes } };
    const delta = deltaBetween(before, this.comp) ?? { fields: [] };
    await this.request("sync", { base: this.revision, revision: ++this.revision, file: this.file, dirty: true, delta });
  }

  events<E extends keyof Events>(event: E): Events[E][] {
    return this.heard.flatMap((each) =>
      each.kind === "event" && each.event === event ? [each.value as Events[E]] : [],
    );
  }

  status(node: string): NodeStatus | undefined {
    return this.events("status").findLast(({ nodes }) => nodes[node])?.nodes[node];
  }
}
