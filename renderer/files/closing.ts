import { commitTyping } from "../commands/keyboard.ts";
import { desktop, request } from "../connection/index.ts";
import { storePreferences } from "../connection/preferences.ts";
import { isUnfinished } from "../renders/jobs.ts";
import { useDocument, useEngine } from "../store/index.ts";
import { ask } from "../ui/index.ts";
import { mayClose } from "./save.ts";

const isRendering = (): boolean => useEngine.getState().renders.some(isUnfinished);

let isAsking = false;

async function mayQuit(): Promise<boolean> {
  const message = "Quitting stops it. The frames that are already written stay.";
  if (isRendering() && !(await ask({ title: "A render is under way", message, answers: ["Quit Anyway"] })))
    return false;
  return mayClose();
}

export async function quit(): Promise<void> {
  if (isAsking) return;
  isAsking = true;
  try {
    commitTyping();
    if (!(await mayQuit())) return;
    // An autosave that cannot be removed is no reason to stay open.
    if (useEngine.getState().connection === "connected")
      await Promise.allSettled([request("discardAutosave", {}), storePreferences()]);
    desktop?.close();
  } finally {
    isAsking = false;
  }
}

export function askBeforeClosing(): void {
  if (desktop) desktop.onCloseRequest(quit);
  else {
    addEventListener("beforeunload", (event) => {
      commitTyping();
      if (useDocument.getState().dirty) event.preventDefault();
    });
  }
}
