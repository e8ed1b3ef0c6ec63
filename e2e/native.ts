import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, type Locator } from "@playwright/test";
import type { App } from "./harness.ts";

// Playwright cannot reach the system's own dialogs and menus.

/** Every native file dialog from now on gives this path. */
export function answerFileDialogs({ electron }: App, path: string): Promise<void> {
  return electron!.evaluate(({ dialog }, filePath): void => {
    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
    dialog.showSaveDialog = async () => ({ canceled: false, filePath });
  }, path);
}

/** Waits for the system's real dialog of this title, and presses keys in it. A path is typed first, if one is given. */
export async function useSystemDialog(app: App, title: string, key: "alt+s" | "Escape", path?: string): Promise<void> {
  const env = { ...process.env, DISPLAY: await app.electron!.evaluate(() => process.env.DISPLAY) };
  const xdotool = (...words: string[]): Promise<unknown> => promisify(execFile)("xdotool", words, { env });
  const find = ["search", "--onlyvisible", "--name", `^${title}$`];
  const isOpen = (): Promise<boolean> => xdotool(...find).then(Boolean, () => false);
  await expect.poll(isOpen).toBe(true);
  // The dialog drops the keys that come before it has listed its folder.
  await expect(async () => {
    if (!(await isOpen())) return;
    await xdotool(...find, "windowfocus", "--sync");
    if (path !== undefined) await xdotool("key", "ctrl+a", "type", path);
    await xdotool("sleep", "0.2", "key", key);
    await expect.poll(isOpen, { timeout: 3000 }).toBe(false);
  }).toPass();
}

/** Presses a button that closes the window, which may go before the press is acknowledged. */
export async function clickToClose(button: Locator): Promise<void> {
  await expect(button).toBeVisible();
  await Promise.all([button.page().waitForEvent("close"), button.click({ noWaitAfter: true }).catch(() => {})]);
}

export interface NativeItem {
  readonly label: string;
  readonly enabled: boolean;
  readonly checked: boolean;
  readonly accelerator: string | null;
}

/** The entry of the native menu that runs this command. With `click`, it is chosen. */
export function nativeItem({ electron }: App, id: string, action?: "click"): Promise<NativeItem | undefined> {
  return electron!.evaluate(
    ({ Menu, BrowserWindow }, [id, action]) => {
      const item = Menu.getApplicationMenu()?.getMenuItemById(id);
      if (!item) return undefined;
      if (action) item.click({}, BrowserWindow.getAllWindows()[0]);
      return { label: item.label, enabled: item.enabled, checked: item.checked, accelerator: item.accelerator ?? null };
    },
    [id, action] as const,
  );
}

/** Drops real files, as a file manager does. */
export async function dropFiles({ page }: App, files: string[], [x, y]: readonly [number, number]): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await session.send("Input.dispatchDragEvent", { type, x, y, data });
}
