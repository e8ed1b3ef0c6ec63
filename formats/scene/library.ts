import type * as Readers from "./scene-readers.ts";

/** Only a comp that reads a scene file pays for loading them. */
export const loadReaders = (): Promise<typeof Readers> =>
  import(/* @vite-ignore */ new URL("scene-readers.js", import.meta.url).href);
