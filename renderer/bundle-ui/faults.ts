// A part that throws is turned off, and what it was doing to the comp is taken back.

import { addLogLine } from "../store/index.ts";
import { toast } from "../ui/toast.ts";
import { isStopped, type LoadedUi, type Part, useParts } from "./parts.ts";
import { lastUsedPart, rollBack, usedLast } from "./use-record.ts";

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function reportUiFault(bundle: string, what: string, error: unknown, retry?: () => void): void {
  const message = `Bundle "${bundle}": ${what}: ${messageOf(error)}`;
  // The stack is for the bundle's author, in the browser's console.
  console.warn(error);
  addLogLine({ level: "error", bundle, message: `${what}: ${messageOf(error)}` });
  toast(message, { level: "error", action: retry && { title: "Turn On", run: retry } });
}

function restart(part: Part): void {
  useParts.setState(({ stopped }) => ({ stopped: new Map([...stopped].filter(([each]) => each !== part)) }));
}

export function stopPart(part: Part, error: unknown): void {
  if (isStopped(part)) return;
  useParts.setState(({ stopped }) => ({ stopped: new Map(stopped).set(part, messageOf(error)) }));
  rollBack(part);
  reportUiFault(part.bundle, `Its ${part.title} failed, and is turned off`, error, () => restart(part));
}

/** Runs a part's own code, unless it has been stopped. It gives undefined if the code throws. */
export function guarded<T>(part: Part, run: () => T): T | undefined {
  if (isStopped(part)) return undefined;
  try {
    const result = run();
    if (result instanceof Promise) result.catch((error: unknown) => stopPart(part, error));
    return result;
  } catch (error) {
    stopPart(part, error);
    return undefined;
  }
}

/** Only a bundle throws what is not an Error, and then there is no stack to say which. */
export function sourceOf(error: unknown): LoadedUi | undefined {
  const { loaded } = useParts.getState();
  if (!(error instanceof Error)) return loaded.get(lastUsedPart()?.bundle ?? "");
  return [...loaded.values()].find(({ address }) => error.stack?.includes(address));
}

/**
 * For an error that no guard caught, as from an event handler, a promise or a timer. If it came from a bundle, this
 * stops the part of it that was used last, and gives true.
 */
export function blameBundle(error: unknown): boolean {
  const ui = sourceOf(error);
  if (!ui) return false;
  const parts = [...ui.tools, ...ui.controls, ...ui.views];
  // A stopped part's timer may go on throwing, which is no reason to stop another.
  const isRepeat = parts.some((part) => useParts.getState().stopped.get(part) === messageOf(error));
  if (!isRepeat) for (const part of usedLast(parts)) stopPart(part, error);
  return true;
}
