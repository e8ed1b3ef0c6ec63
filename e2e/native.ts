import type { MenuItem } from "electron";
import type { App } from "./harness.ts";

// Playwright cannot reach the system's own menus and dialogs.

/** Every native file dialog from now on gives this path. */
export function answerFileDialogs({ electron }: App, path: string): Promise<void> {
  return electron!.evaluate(({ dialog }, filePath): void => {
    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
    dialog.showSaveDialog = async () => ({ canceled: false, filePath });
  }, path);
}

/** Every command of the menu bar, as `File/Save`. */
export function menuCommands({ electron }: App): Promise<string[]> {
  return electron!.evaluate(({ Menu }): string[] => {
    const found = (Menu.getApplicationMenu()?.items ?? []).map((item): [string, MenuItem] => [item.label, item]);
    for (const [path, { submenu }] of found) {
      for (const item of submenu?.items ?? []) found.push([`${path}/${item.label}`, item]);
    }
    return found.flatMap(([path, { type }]) => (type === "submenu" || type === "separator" ? [] : [path]));
  });
}

export function chooseMenu({ electron }: App, path: string): Promise<void> {
  return electron!.evaluate(({ Menu }, labels): void => {
    let item: MenuItem | undefined;
    for (const label of labels) {
      item = (item?.submenu ?? Menu.getApplicationMenu())?.items.find((each) => each.label === label);
      if (!item) throw new Error(`the menu has no "${label}"`);
    }
    item!.click({});
  }, path.split("/"));
}
