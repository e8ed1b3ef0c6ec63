import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { type WebSocket, WebSocketServer } from "ws";
import { MAX_COMP_BYTES } from "../../comp/document/limits.ts";
import { hasToken, pathOf, whyForeign } from "./guards.ts";
import { type FindUi, servePage } from "./page.ts";

export interface Listener {
  /** The editor's page, with the token. */
  readonly address: string;
  close(): void;
}

/** Listens on loopback, and hands over each socket that passes the guards. */
export async function listen(onSocket: (socket: WebSocket) => void, findUi: FindUi): Promise<Listener> {
  const token = randomBytes(24).toString("base64url");
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_COMP_BYTES });
  const http = createServer((request, response) => servePage(request, response, token, findUi));

  http.on("upgrade", (request, socket, head): void => {
    socket.on("error", () => socket.destroy());
    if (whyForeign(request)) socket.end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
    else if (pathOf(request) !== "/socket" || !hasToken(request, token))
      socket.end("HTTP/1.1 401 Unauthorized\r\nConnection: close\r\n\r\n");
    else sockets.handleUpgrade(request, socket, head, onSocket);
  });
  await once(http.listen(0, "127.0.0.1"), "listening");
  const { port } = http.address() as AddressInfo;

  return {
    address: `http://127.0.0.1:${port}/#token=${token}`,
    close(): void {
      for (const socket of sockets.clients) socket.terminate();
      http.close().closeAllConnections();
    },
  };
}
