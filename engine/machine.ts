import { availableParallelism, totalmem } from "node:os";

export const defaultThreads = (): number => availableParallelism();

export function defaultCacheBytes(): number {
  const allowed = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.floor(allowed / 4);
}
