import { createRequire } from "node:module";
import type sharp from "sharp";

let loaded: Promise<typeof sharp> | undefined;

/** This thread's sharp. The engine has its own threads and cache, so libvips must add neither. */
export function loadSharp(before: () => Promise<unknown>): Promise<typeof sharp> {
  loaded ??= before().then(() => {
    // `import` would start this thread's module loader too, which takes half as long again.
    const library: typeof sharp = createRequire(import.meta.url)("sharp");
    library.concurrency(1);
    library.cache(false);
    return library;
  });
  return loaded;
}
