import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname } from "node:path";
import { built } from "../../engine/base/paths.ts";
import { whyForeign } from "./guards.ts";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
};

const HEADERS = {
  "Content-Security-Policy":
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; " +
    "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "no-referrer",
  "Cache-Control": "no-store",
};

/** No part starts with a dot, so none leads out of the folder. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;

/** Serves the built editor, and nothing of the user's. */
export async function servePage(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const send = (status: number, body: string | Buffer, type: string = "text/plain"): void =>
    void response.writeHead(status, { ...HEADERS, "Content-Type": type }).end(body);

  const refusal = whyForeign(request);
  if (refusal) return send(403, refusal);
  if (request.method !== "GET" && request.method !== "HEAD") return send(405, "only GET is served");

  const path = request.url!.split("?")[0]!.replace(/^\/$/, "/index.html");
  const type = PLAIN_PATH.test(path) ? TYPES[extname(path)] : undefined;
  const body = type && (await readFile(built("renderer", path)).catch(() => undefined));
  return body ? send(200, body, type) : send(404, "no such file");
}
