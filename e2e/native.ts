import type { App } from "./harness.ts";

// Playwright cannot reach the system's own dialogs.

/** Every native file dialog from now on gives this path. */
export function answerFileDialogs({ electron }: App, path: string): Promise<void> {
  return electron!.evaluate(({ dialog }, filePath): void => {
    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
    dialog.showSaveDialog = async () => ({ canceled: false, filePath });
  }, path);
}
