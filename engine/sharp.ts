import type sharp from "sharp";

let loaded: Promise<typeof sharp> | undefined;

/** This thread's sharp. The engine has its own threads and cache, so libvips must add neither. */
export function loadSharp(before: () => Promise<unknown>): Promise<typeof sharp> {
  loaded ??= before().then(async () => {
    const { default: library } = await import("sharp");
    library.concurrency(1);
    library.cache(false);
    return library;
  });
  return loaded;
}
