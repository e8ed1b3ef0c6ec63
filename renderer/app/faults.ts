import { blameBundle, sourceOf } from "../bundle-ui/faults.ts";
import { notePress } from "../bundle-ui/use-record.ts";
import { isCancelled, on } from "../connection/index.ts";
import { addLogLine } from "../store/index.ts";
import { toast } from "../ui/index.ts";

function logFault(event: Event, error: unknown): void {
  if (!error || isCancelled(error)) return;
  if (blameBundle(error)) event.preventDefault();
  else addLogLine({ level: "error", message: String(error) });
}

/** For what a boundary has caught. A bundle's fault is reported as its own, and is no error of the editor's. */
export function onCaughtError(error: unknown): void {
  if (!sourceOf(error)) console.error(error);
}

/** Nothing goes wrong in silence. */
export function reportFaults(): void {
  addEventListener("error", (event) => logFault(event, event.error));
  addEventListener("unhandledrejection", (event) => logFault(event, event.reason));
  for (const type of ["pointerdown", "keydown"]) addEventListener(type, notePress, { capture: true });
  // A bundle is blamed by its place in the stack, which may lie under many calls of the editor's.
  Error.stackTraceLimit = 50;
  on("engineRestarted", ({ reason }) => {
    addLogLine({ level: "warning", message: `The engine was restarted: ${reason}` });
    toast("The engine was restarted. Your comp is safe.", { level: "warning" });
  });
  // A browser would leave the editor to show a file that is dropped where nothing takes it.
  for (const type of ["dragover", "drop"] as const) {
    addEventListener(type, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  }
}
