import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname } from "node:path";
import { built } from "../../engine/base/paths.ts";
import { hasToken, pathOf, queryOf, whyForeign } from "./guards.ts";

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

/** The 3D view's worker has a policy of its own. It may compile WebAssembly, which the page may not, and can fetch nothing. */
const RASTER_WORKER = {
  path: "/raster-worker.js",
  headers: { "Content-Security-Policy": "default-src 'none'; script-src 'wasm-unsafe-eval'" },
};

/** No part starts with a dot, so none leads out of the folder. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;

/** Gives the ui.js of the installed bundle that has this name. */
export type FindUi = (bundle: string) => Promise<string | undefined>;

/** Serves the built editor and, to a page that has the token, the installed bundles' ui.js. Nothing else is served. */
export async function servePage(
  request: IncomingMessage,
  response: ServerResponse,
  token: string,
  findUi: FindUi,
): Promise<void> {
  const send = (status: number, body: string | Buffer, type: string = "text/plain", own: object = {}): void =>
    void response.writeHead(status, { ...HEADERS, ...own, "Content-Type": type }).end(body);

  const refusal = whyForeign(request);
  if (refusal) return send(403, refusal);
  if (request.method !== "GET" && request.method !== "HEAD") return send(405, "only GET is served");

  const path = pathOf(request).replace(/^\/$/, "/index.html");
  const isUi = path === "/ui.js";
  if (isUi && !hasToken(request, token)) return send(401, "the token is missing or wrong");
  const file = isUi
    ? await findUi(queryOf(request).get("bundle") ?? "").catch(() => undefined)
    : built("renderer", path);
  const type = PLAIN_PATH.test(path) ? TYPES[extname(path)] : undefined;
  const body = type && file && (await readFile(file).catch(() => undefined));
  if (!body) return send(404, "no such file");
  send(200, body, type, path === RASTER_WORKER.path ? RASTER_WORKER.headers : {});
}
