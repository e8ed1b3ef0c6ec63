interface Counted {
  counters(): { queue: number; process: number };
}

let loaded: Counted | undefined;

/** Only the native module must live on the main thread, and it loads in a fraction of the whole package's time. */
function requireSharp(): Counted {
  const { createRequire } = process.getBuiltinModule("node:module");
  const requireHere = createRequire(import.meta.url);
  try {
    return createRequire(requireHere.resolve("sharp"))(`@img/sharp-${process.platform}-${process.arch}/sharp.node`);
  } catch {
    return requireHere("sharp");
  }
}

/** Holds libvips in the process, so that it is not unloaded under one thread when another ends. */
export function loadSharp(): void {
  try {
    loaded ??= requireSharp();
  } catch {
    // The thread that needs sharp meets the same fault, and can name the node.
  }
}

/** On any thread: libvips counts for the whole process. */
export function isSharpBusy(): boolean {
  const counters = loaded?.counters();
  return counters !== undefined && counters.queue + counters.process > 0;
}
