import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

/** With any port, since a tunnel may change it. Another name is how a site rebinds its own to this machine. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/;

/** Why a request is not from the editor's own page, if it is not. Only a browser sends an `Origin`. */
export function whyForeign({ headers: { host = "", origin } }: IncomingMessage): string | undefined {
  if (!LOOPBACK_HOST.test(host)) return "the Host is foreign";
  return origin === undefined || origin === `http://${host}` ? undefined : "the Origin is foreign";
}

export const pathOf = ({ url = "" }: IncomingMessage): string => url.split("?")[0]!;
export const queryOf = ({ url = "" }: IncomingMessage): URLSearchParams => new URLSearchParams(url.split("?")[1]);

export function hasToken(request: IncomingMessage, token: string): boolean {
  const [given, wanted] = [Buffer.from(queryOf(request).get("token") ?? ""), Buffer.from(token)];
  return given.length === wanted.length && timingSafeEqual(given, wanted);
}
