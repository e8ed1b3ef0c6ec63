import { join } from "node:path";
import { app, Menu, nativeTheme } from "electron";
import { serveBridge } from "./bridge.ts";
import { createWindow } from "./window.ts";

// Only a window on the server that started it. The engine never runs here: on Linux, sharp and Electron each bring a GLib.

/** A page that crashes sooner than this after a reload would only crash again. */
const SOUND_PAGE_MS = 5000;

// Not an argument, which other users could read along with its token.
const address = process.env.BIPACK_ADDRESS!;

// On Linux the file dialogs take their colour from GTK.
process.env.GTK_THEME ??= "Adwaita:dark";

app.setName("Bipack");
app.setPath("userData", join(app.getPath("appData"), "Bipack"));
Menu.setApplicationMenu(null);
app.on("window-all-closed", () => app.quit());
process.on("disconnect", () => app.exit());

async function open(): Promise<void> {
  await app.whenReady();
  nativeTheme.themeSource = "dark";
  const window = createWindow(address, join(__dirname, "preload.cjs"));
  serveBridge(window);

  let lastCrash = Number.NEGATIVE_INFINITY;
  window.webContents.on("render-process-gone", (): void => {
    if (performance.now() - lastCrash < SOUND_PAGE_MS) app.exit(1);
    lastCrash = performance.now();
    // The new page is offered the old one's autosave.
    window.webContents.reload();
  });
  await window.loadURL(address);
  process.send?.("open");
}

open().catch((error: Error): void => {
  console.error(error.message.replaceAll(address, "the editor"));
  app.exit(1);
});
