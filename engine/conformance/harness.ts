import type { Engine } from "../api.ts";
import { built } from "../base/paths.ts";
import { startEngine } from "../engine.ts";

/** The engines that all the checks share, and where their comps' files are. */
export interface Harness {
  /** One worker and a cache that keeps nothing, so every picture is computed afresh. */
  readonly cold: Engine;
  /** One worker and a cache that keeps what it was asked for before. */
  readonly warm: Engine;
  /** Several workers, and a cache smaller than a tall picture. */
  readonly threaded: Engine;
  /** Where relative paths start. Nothing is written there. */
  readonly folder: string;
}

export async function withHarness<T>(
  pluginFolders: readonly string[],
  use: (engines: Omit<Harness, "folder">) => Promise<T>,
): Promise<T> {
  const started: Engine[] = [];
  async function start(threads: number, cacheBytes: number): Promise<Engine> {
    const engine = await startEngine({ threads, cacheBytes, pluginFolders: [built("fixtures"), ...pluginFolders] });
    started.push(engine);
    return engine;
  }
  try {
    return await use({ cold: await start(1, 1), warm: await start(1, 2 ** 26), threaded: await start(4, 2 ** 18) });
  } finally {
    await Promise.all(started.map((engine) => engine.close()));
  }
}

/** For each job, so that an op that is far too slow fails its check. */
export const TIME_LIMIT_SECONDS = 60;

export const timeLimit = (): AbortSignal => AbortSignal.timeout(TIME_LIMIT_SECONDS * 1000);
