import { deltaBetween } from "../../comp/history/delta.ts";
import { type DocumentState, isInGesture, useDocument } from "../store/document.ts";
import { useSession } from "../store/session.ts";
import type { Client } from "./client.ts";

/** During a drag the document goes ahead of each request, and otherwise only this often. */
const DRAG_SYNC_MS = 200;

/** Keeps the server's copy of the document, and of the frame to report on, up to date. Gives a way to resend both. */
export function keepInSync(client: Client): { restart(): void; stop(): void } {
  let isLive = false;
  let sent: DocumentState | undefined;
  let watched: string | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function sendDocument(): void {
    const [before, now] = [sent, useDocument.getState()];
    if (before?.revision === now.revision) return;
    sent = now;
    const { revision, file, dirty } = now;
    const isDelta = before?.opened === now.opened;
    const body = isDelta
      ? { base: before.revision, delta: deltaBetween(before.history.comp, now.history.comp) ?? { fields: [] } }
      : { comp: now.history.comp };
    client.request("sync", { revision, file, dirty, ...body }).catch(() => {
      sent = undefined;
      if (isDelta) flush();
    });
  }

  function sendFrame(): void {
    const { frame, profile } = useSession.getState();
    if (watched === `${frame} ${profile}`) return;
    watched = `${frame} ${profile}`;
    // It fails only with the connection, and is sent again on the next.
    client.request("watch", { frame, profile }).catch(() => {});
  }

  function flush(): void {
    clearTimeout(timer);
    timer = undefined;
    if (!isLive) return;
    sendDocument();
    sendFrame();
  }

  client.beforeRequest = flush;
  useDocument.subscribe(() => {
    if (isInGesture()) timer ??= setTimeout(flush, DRAG_SYNC_MS);
    else queueMicrotask(flush);
  });
  useSession.subscribe(() => queueMicrotask(flush));
  return {
    restart() {
      [isLive, sent, watched] = [true, undefined, undefined];
      flush();
    },
    stop() {
      isLive = false;
    },
  };
}
