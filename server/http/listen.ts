import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { type WebSocket, WebSocketServer } from "ws";
import { z } from "zod";
import { MAX_COMP_BYTES } from "../../comp/limits.ts";
import { readState, userPath, writeState } from "../files/user-state.ts";
import { hasToken, whyForeign } from "./guards.ts";
import { servePage } from "./page.ts";

export interface Listener {
  /** The editor's page, with the token. */
  readonly address: string;
  close(): void;
}

/** A page's stored layout belongs to its origin, so the first start's port is used again whenever it is free. */
async function bind(http: Server): Promise<number> {
  const file = userPath("port.json");
  const usual = readState(file, z.int().min(1024).max(65_535));
  const listenOn = (port: number): Promise<unknown> => once(http.listen(port, "127.0.0.1"), "listening");
  await listenOn(usual ?? 0).catch(() => listenOn(0));
  const { port } = http.address() as AddressInfo;
  if (usual === undefined) writeState(file, port);
  return port;
}

/** Listens on loopback, and hands over each socket that passes the guards. */
export async function listen(onSocket: (socket: WebSocket) => void): Promise<Listener> {
  const token = randomBytes(24).toString("base64url");
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_COMP_BYTES });
  const http = createServer(servePage);

  http.on("upgrade", (request, socket, head): void => {
    socket.on("error", () => socket.destroy());
    if (whyForeign(request)) socket.end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
    else if (!hasToken(request, token)) socket.end("HTTP/1.1 401 Unauthorized\r\nConnection: close\r\n\r\n");
    else sockets.handleUpgrade(request, socket, head, onSocket);
  });
  const port = await bind(http);

  return {
    address: `http://127.0.0.1:${port}/#token=${token}`,
    close(): void {
      for (const socket of sockets.clients) socket.terminate();
      http.close().closeAllConnections();
    },
  };
}
