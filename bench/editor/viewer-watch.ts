export interface Paint {
  /** When the browser had drawn it. */
  readonly at: number;
  /** Those that have been edited, in the document from which it was computed. */
  readonly knobs: Readonly<Record<string, unknown>>;
  readonly reduction: number;
  readonly frame: number;
}

export interface Watch {
  /** When each move of the pointer was made, whether or not the editor acted on it. */
  moves: number[];
  /** Each value that a slider took, and when the move that gave it was made. */
  values: [value: number, movedAt: number][];
  paints: Paint[];
}

/** As much of a sync's delta as leads to the knobs. */
interface Change {
  readonly value?: object;
  readonly fields?: readonly [key: string, change: Change][];
}

declare global {
  interface Window {
    watch: Watch;
  }
}

/** Runs in the page, and listens in on the pointer, the socket and the canvas. The product has no hook for it. */
export function watchViewer(): void {
  const watch: Watch = { moves: [], values: [], paints: [] };
  window.watch = watch;
  const asked = new Map<number, Paint["knobs"]>();
  const sockets = new WeakSet<WebSocket>();
  let synced: Paint["knobs"] = {};
  let answered = synced;

  addEventListener(
    "pointerrawupdate",
    (event) => watch.moves.push(...(event as PointerEvent).getCoalescedEvents().map(({ timeStamp }) => timeStamp)),
    { capture: true },
  );
  new MutationObserver((changes) => {
    for (const { target } of changes)
      watch.values.push([Number((target as Element).ariaValueNow), watch.moves.at(-1)!]);
  }).observe(document.querySelector("[data-pane=properties]")!, { subtree: true, attributeFilter: ["aria-valuenow"] });

  const { send } = WebSocket.prototype;
  WebSocket.prototype.send = function (text: string): void {
    const { method, id, params } = JSON.parse(text);
    if (method === "sync" && params.delta) {
      const changes = new Map<string, Change>(params.delta.fields);
      // A map's iterator also visits the entries added on the way.
      for (const change of changes.values()) for (const [key, field] of change.fields ?? []) changes.set(key, field);
      const knobs = changes.get("knobs");
      synced = {
        ...synced,
        ...knobs?.value,
        ...Object.fromEntries((knobs?.fields ?? []).map(([key, { value }]) => [key, value])),
      };
    }
    if (method === "view") asked.set(id, synced);
    if (!sockets.has(this)) {
      sockets.add(this);
      this.addEventListener("message", ({ data }) => {
        if (typeof data === "string") return;
        const head = new Uint8Array(data, 4, new DataView(data).getUint32(0, true));
        answered = asked.get(JSON.parse(new TextDecoder().decode(head)).id) ?? {};
      });
    }
    send.call(this, text);
  };

  const { putImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.putImageData = function (data: ImageData, x: number, y: number): void {
    (putImageData as (data: ImageData, x: number, y: number) => void).call(this, data, x, y);
    const { canvas } = this;
    if (canvas.dataset.side !== "A") return;
    const frame = Number(canvas.closest<HTMLElement>("[data-frame]")!.dataset.frame);
    const reduction = Number(canvas.dataset.reduction);
    requestAnimationFrame(() => {
      const paint = { knobs: answered, reduction, frame };
      // A message that is posted now arrives once this refresh has been drawn.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => watch.paints.push({ ...paint, at: performance.now() });
      port2.postMessage(null);
    });
  };
}
