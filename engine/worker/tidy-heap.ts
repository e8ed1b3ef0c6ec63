import { getHeapSpaceStatistics } from "node:v8";
import { runInNewContext } from "node:vm";

const TASKS_BETWEEN_LOOKS = 256;
const MOST_GROWTH = 1.12;

let tasks = 0;
let leastBytes = Infinity;
let collect: (() => void) | undefined;

const oldBytes = (): number =>
  getHeapSpaceStatistics().find((space) => space.space_name === "old_space")!.space_used_size;

/**
 * Collects the thread's garbage, between tasks, once its heap has grown. V8 alone lets 8 MB gather on each thread,
 * which takes hundreds of frames, so a long render would need more memory than a short one. This does nothing unless
 * `tuneV8` has exposed `gc`.
 */
export function tidyHeap(): void {
  if (++tasks % TASKS_BETWEEN_LOOKS !== 0) return;
  const bytes = oldBytes();
  leastBytes = Math.min(leastBytes, bytes);
  if (bytes < leastBytes * MOST_GROWTH) return;
  collect ??= runInNewContext("globalThis.gc") ?? ((): void => {});
  collect!();
  leastBytes = oldBytes();
}
