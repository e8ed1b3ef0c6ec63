export interface Paint {
  /** When the browser had drawn it. */
  readonly at: number;
  /** When the editor asked for it. It shows every move before that. */
  readonly askedAt: number;
  readonly reduction: number;
  readonly frame: number;
}

export interface Watch {
  /** When each move of the pointer that led to an edit was made. */
  moves: number[];
  paints: Paint[];
}

declare global {
  interface Window {
    watch: Watch;
  }
}

/** Runs in the page, and listens in on the pointer, the socket and the canvas. The product has no hook for it. */
export function watchViewer(): void {
  const watch: Watch = { moves: [], paints: [] };
  window.watch = watch;
  const asked = new Map<number, number>();
  const sockets = new WeakSet<WebSocket>();
  let [movedAt, answered] = [0, 0];

  addEventListener("pointermove", ({ timeStamp }) => (movedAt = timeStamp), { capture: true });

  const { send } = WebSocket.prototype;
  WebSocket.prototype.send = function (text: string): void {
    const { method, id } = JSON.parse(text);
    if (method === "sync" && watch.moves.at(-1) !== movedAt) watch.moves.push(movedAt);
    if (method === "view") asked.set(id, performance.now());
    if (!sockets.has(this)) {
      sockets.add(this);
      this.addEventListener("message", ({ data }) => {
        if (typeof data === "string") return;
        const head = new Uint8Array(data, 4, new DataView(data).getUint32(0, true));
        answered = asked.get(JSON.parse(new TextDecoder().decode(head)).id) ?? 0;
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
      const paint = { askedAt: answered, reduction, frame };
      // A message that is posted now arrives once this refresh has been drawn.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => watch.paints.push({ ...paint, at: performance.now() });
      port2.postMessage(null);
    });
  };
}
