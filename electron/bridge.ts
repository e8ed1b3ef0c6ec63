import { type BrowserWindow, dialog } from "electron";
import type { DesktopBridge, FileDialogOptions, MenuEntry } from "../renderer/connection/desktop.ts";
import { CHANNEL } from "./channels.ts";
import { showMenus } from "./menu.ts";

async function pickFile(
  window: BrowserWindow,
  { mode, title, path, extensions }: FileDialogOptions,
): Promise<string | null> {
  const filters = extensions && [
    { name: extensions.map((extension) => `.${extension}`).join(", "), extensions: [...extensions] },
    { name: "All files", extensions: ["*"] },
  ];
  const options = { title, defaultPath: path, filters };
  if (mode === "open") {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, { ...options, properties: ["openFile"] });
    return canceled ? null : filePaths[0]!;
  }
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    ...options,
    properties: ["createDirectory", "showOverwriteConfirmation"],
  });
  return canceled ? null : filePath;
}

/** The page decides whether the window closes, unless it has crashed or hangs: its work is then in the autosave. */
function guardClosing(window: BrowserWindow): void {
  const { webContents: page } = window;
  let isGuarded = false;
  let isHung = false;
  page.ipc.on(CHANNEL.guardClose, () => (isGuarded = true));
  page.on("did-navigate", () => (isGuarded = false));
  page.on("render-process-gone", () => (isGuarded = false));
  page.on("unresponsive", () => (isHung = true));
  page.on("responsive", () => (isHung = false));
  page.ipc.on(CHANNEL.close, () => window.destroy());
  window.on("close", (event): void => {
    event.preventDefault();
    if (isGuarded && !isHung) page.send(CHANNEL.closeRequest);
    else window.destroy();
  });
}

/** The other end of the preload script. */
export function serveBridge(window: BrowserWindow): void {
  const { webContents: page } = window;
  page.ipc.handle(CHANNEL.pickFile, (_, options: FileDialogOptions) => pickFile(window, options));
  page.ipc.on(CHANNEL.setMenu, (_, menus: readonly MenuEntry[]) => showMenus(menus, page));
  page.ipc.on(CHANNEL.setDocument, (_, { title, file, dirty }: Parameters<DesktopBridge["setDocument"]>[0]): void => {
    window.setTitle(title);
    window.setRepresentedFilename(file ?? "");
    window.setDocumentEdited(dirty);
  });
  guardClosing(window);
}
