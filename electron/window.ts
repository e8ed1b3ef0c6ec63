import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { app, BrowserWindow, type Rectangle, screen, type WebContents } from "electron";

const PERMISSIONS = ["clipboard-read", "clipboard-sanitized-write", "fullscreen", "pointerLock"];
const FIRST_SIZE = { width: 1680, height: 1020 };

interface Placement {
  readonly bounds: Partial<Rectangle>;
  readonly isMaximized?: boolean;
}

const placementFile = (): string => join(app.getPath("userData"), "window.json");

/** Where the window last was, kept on a screen that is still there. */
function recallPlacement(): Placement {
  try {
    const { bounds, isMaximized } = JSON.parse(readFileSync(placementFile(), "utf8"));
    const area = screen.getDisplayMatching(bounds).workArea;
    const [width, height] = [Math.min(bounds.width, area.width), Math.min(bounds.height, area.height)];
    const x = Math.max(area.x, Math.min(bounds.x, area.x + area.width - width));
    const y = Math.max(area.y, Math.min(bounds.y, area.y + area.height - height));
    return { bounds: { x, y, width, height }, isMaximized };
  } catch {
    const { width, height } = screen.getPrimaryDisplay().workAreaSize;
    return { bounds: { width: Math.min(FIRST_SIZE.width, width), height: Math.min(FIRST_SIZE.height, height) } };
  }
}

function rememberPlacement(window: BrowserWindow): void {
  const placement: Placement = { bounds: window.getNormalBounds(), isMaximized: window.isMaximized() };
  try {
    writeFileSync(placementFile(), JSON.stringify(placement));
  } catch {
    // The next window opens at the first size.
  }
}

/** The page stays the editor's, opens no other, and gets no device. */
function confine(page: WebContents, address: string): void {
  page.on("will-frame-navigate", (event) => event.url !== address && event.preventDefault());
  page.setWindowOpenHandler(() => ({ action: "deny" }));
  page.session.setPermissionRequestHandler((_, permission, answer) => answer(PERMISSIONS.includes(permission)));
  page.session.setPermissionCheckHandler((_, permission) => PERMISSIONS.includes(permission));
  // Its dictionaries would be fetched from the network.
  page.session.setSpellCheckerEnabled(false);
  page.session.setSpellCheckerLanguages([]);
}

export function createWindow(address: string, preload: string): BrowserWindow {
  const { bounds, isMaximized } = recallPlacement();
  const window = new BrowserWindow({
    ...bounds,
    minWidth: 960,
    minHeight: 600,
    title: "Bipack",
    backgroundColor: "#1f1f1f",
    webPreferences: { preload, contextIsolation: true, sandbox: true, nodeIntegration: false, spellcheck: false },
  });
  if (isMaximized) window.maximize();
  window.on("close", () => rememberPlacement(window));
  confine(window.webContents, address);
  return window;
}
