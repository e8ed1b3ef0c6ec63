import { isCancelled, on } from "../connection/index.ts";
import { addLogLine } from "../store/index.ts";
import { toast } from "../ui/index.ts";

function logFault(error: unknown): void {
  if (error && !isCancelled(error)) addLogLine({ level: "error", message: String(error) });
}

/** Nothing goes wrong in silence. */
export function reportFaults(): void {
  addEventListener("error", ({ error }) => logFault(error));
  addEventListener("unhandledrejection", ({ reason }) => logFault(reason));
  on("engineRestarted", ({ reason }) => {
    addLogLine({ level: "warning", message: `The engine was restarted: ${reason}` });
    toast("The engine was restarted. Your comp is safe.", { level: "warning" });
  });
  // A browser would leave the editor to show a file that is dropped where nothing takes it.
  for (const type of ["dragover", "drop"] as const) {
    addEventListener(type, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  }
}
