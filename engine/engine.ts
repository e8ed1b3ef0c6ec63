import type { Comp } from "../comp/document.ts";
import type { Catalog } from "../sdk/catalog.ts";
import type { Engine, EngineOptions, OpenOptions, Project } from "./api.ts";
import type { Registry } from "./bundles/registry.ts";
import { readBundleSource } from "./bundles/source.ts";
import { check } from "./jobs/check.ts";
import { execute } from "./jobs/execute.ts";
import { inspect } from "./jobs/inspect.ts";
import { Job } from "./jobs/job.ts";
import { picture } from "./jobs/picture.ts";
import { plan, render } from "./jobs/render.ts";
import { staleness, status } from "./jobs/status.ts";
import { view } from "./jobs/view.ts";
import { defaultCacheBytes, defaultThreads } from "./machine.ts";
import { CORE_FOLDER } from "./paths.ts";
import { Runner } from "./run/runner.ts";
import { Scene } from "./scene.ts";

function openProject(registry: Registry, runner: Runner, comp: Comp, openOptions: OpenOptions): Project {
  const scene = new Scene(registry, comp, openOptions);
  return {
    comp: scene.document,
    problems: scene.problems,
    plan: (options = {}) => plan(new Job(scene, runner, options), options),
    render: (options = {}) => render(scene, runner, options).finally(() => runner.pool.releaseStages()),
    execute: (nodes, options = {}) => execute(scene, runner, nodes, options).finally(() => runner.pool.releaseStages()),
    check: (options = {}) => check(scene, runner, options),
    inspect: (node, options = {}) => inspect(new Job(scene, runner, options), node, options),
    view: async (node, options = {}) => view(new Job(scene, runner, options), node, options),
    status: (options = {}) => status(scene, runner, options),
    staleness: (options = {}) => staleness(new Job(scene, runner, options)),
    picture: async (node, options = {}) => picture(new Job(scene, runner, options), node, options),
  };
}

/** The library unloads with the thread that first loaded it, so that must be one that outlives the workers. */
async function loadSharpHere(): Promise<void> {
  await import("sharp");
}

export async function startEngine(options: EngineOptions = {}): Promise<Engine> {
  const { threads = defaultThreads(), cacheBytes = defaultCacheBytes(), beforeSharp = loadSharpHere } = options;
  let sharpIsSafe: Promise<void> | undefined;
  const makeSharpSafe = (): Promise<void> => {
    sharpIsSafe ??= beforeSharp();
    return sharpIsSafe;
  };
  const runner = new Runner(threads, cacheBytes, makeSharpSafe, options.onTask);

  try {
    // The workers start and load the SDK and the built-in ops while this thread does.
    runner.pool.preload(readBundleSource(CORE_FOLDER));
    const { loadRegistry } = await import("./bundles/registry.ts");
    let registry = await loadRegistry(options.pluginFolders ?? []);
    const { memory } = runner.cache;
    return {
      get catalog(): Catalog {
        return registry.publicCatalog;
      },
      async reload(): Promise<boolean> {
        const fresh = await loadRegistry(options.pluginFolders ?? []);
        if (fresh.hash === registry.hash) return false;
        registry = fresh;
        runner.cache.dropIdle();
        return true;
      },
      open: (comp, openOptions) => openProject(registry, runner, comp, openOptions),
      stats: () => ({
        threads,
        bytesHeld: memory.bytesHeld,
        peakBytesHeld: memory.peakBytesHeld,
        work: structuredClone(Object.fromEntries(runner.scheduler.work)),
        secondsByNode: Object.fromEntries(runner.scheduler.secondsByNode),
      }),
      close: () => runner.close(),
    };
  } catch (error) {
    await runner.close();
    throw error;
  }
}
