// The rasteriser's thread. However large a scene is, the page stays free to answer the artist.
import { Rasteriser } from "./rasteriser.ts";

const rasteriser = new Rasteriser();

/** Each message is a call of a method. It gets one answer, and the answers keep their order. */
self.onmessage = ({ data: [method, ...parts] }: MessageEvent<[keyof Rasteriser, ...unknown[]]>): void => {
  try {
    const value: unknown = Reflect.apply(rasteriser[method], rasteriser, parts);
    postMessage({ value }, { transfer: value instanceof Uint8Array ? [value.buffer] : [] });
  } catch (error) {
    postMessage({ failure: (error as Error).message });
  }
};
