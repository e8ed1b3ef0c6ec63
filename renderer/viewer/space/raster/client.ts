import type { Rasteriser } from "./rasteriser.ts";

interface Answer {
  readonly value?: unknown;
  readonly failure?: string;
}

const waiting: ((answer: Answer) => void)[] = [];
let worker: Worker | undefined;

function startWorker(): Worker {
  const started = new Worker("raster-worker.js");
  started.onmessage = ({ data }: MessageEvent<Answer>) => waiting.shift()!(data);
  started.onerror = ({ message = "its worker could not be loaded" }) => {
    worker = undefined;
    for (const settle of waiting.splice(0)) settle({ failure: message });
  };
  return started;
}

/** Calls the rasteriser on its thread, which starts on first use. */
export function askRasteriser<Method extends keyof Rasteriser>(
  method: Method,
  parts: Parameters<Rasteriser[Method]>,
  transfer: Transferable[] = [],
): Promise<ReturnType<Rasteriser[Method]>> {
  worker ??= startWorker();
  worker.postMessage([method, ...parts], transfer);
  return new Promise((resolve, reject) => {
    waiting.push(({ value, failure }) =>
      failure === undefined
        ? resolve(value as ReturnType<Rasteriser[Method]>)
        : reject(new Error(`The 3D view cannot be drawn: ${failure}`)),
    );
  });
}
