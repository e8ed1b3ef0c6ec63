import { AsyncLocalStorage } from "node:async_hooks";
import { CORE_DIGEST } from "../base/paths.ts";
import type { BundleSource } from "../bundles/bundle.ts";
import { watchStrayFaults } from "../bundles/stray-faults.ts";
import { send } from "./link.ts";
import type { Sender } from "./protocol.ts";

/** What started the code that is running now, however many timers and promises lie between. */
interface Origin {
  /** The bundle's file. */
  readonly file: string;
  /** The part of a task that started the code. It is undefined once that part has ended. */
  part: Sender | undefined;
}

const origins = new AsyncLocalStorage<Origin>();

/**
 * Runs `work` so that a fault in any timer or promise that it starts is traced to its bundle and task. Built-in ops are
 * not traced, since tracing slows every promise on the thread.
 */
export function runAs<T>(
  bundle: BundleSource | undefined,
  part: Sender | undefined,
  work: () => Promise<T>,
): Promise<T> {
  if (!bundle || bundle.file === CORE_DIGEST) return work();
  const origin: Origin = { file: bundle.file, part };
  return origins.run(origin, work).finally(() => (origin.part = undefined));
}

/** Ends the thread when a plugin throws outside any hook, since a task may be waiting for what now never happens. */
export function endOnStrayFault(): void {
  let isEnding = false;
  watchStrayFaults(
    ({ problem, thread }): void => {
      if (isEnding) return;
      isEnding = true;
      send({ type: "dying", problem, culprit: origins.getStore()?.part });
      if (thread !== "exiting") process.exit(1);
    },
    () => [origins.getStore()?.file ?? []].flat(),
  );
}
