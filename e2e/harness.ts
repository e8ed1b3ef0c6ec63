import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { _electron, type Browser, chromium, type ElectronApplication, type Page } from "@playwright/test";
import { electronArguments } from "../cli/desktop/window.ts";
import { type Started, startEditor } from "../testing/editor.ts";
import { chromiumProgram, electronFolder, endOnExit, startDisplay } from "./desktop.ts";

const HOLD_WINDOW = fileURLToPath(new URL("hold-window.cjs", import.meta.url));

type Size = readonly [width: number, height: number];
type Closers = (() => unknown)[];

interface WindowOptions {
  /** Device pixels for each of the page's. */
  readonly scale?: number;
  /** As on a Mac. */
  readonly hasNativeMenu?: boolean;
  /** The display keeps its pixels in a file in this folder. */
  readonly screenFolder?: string;
}

export interface LaunchOptions {
  readonly comp?: string;
  /** Of the page. By default, 1280×720. */
  readonly size?: Size;
  readonly plugins?: readonly string[];
  /** More words for `bipack edit`. */
  readonly args?: readonly string[];
  /** The home and working folder. By default, a new one that goes when the app closes. */
  readonly home?: string;
  /** A Chromium that is already running. By default, the app starts its own. */
  readonly browser?: Browser;
  /** The real window, on a display of its own, in place of a page in Chromium. */
  readonly electron?: boolean | WindowOptions;
}

export interface App {
  readonly page: Page;
  readonly home: string;
  readonly bipack: Started;
  readonly electron?: ElectronApplication;
  /** What the page has thrown, or logged as an error. */
  readonly errors: readonly string[];
  /** Asks nothing: unsaved work stays in the autosave. */
  close(): Promise<void>;
}

type Opened = Pick<App, "page" | "electron">;

export const startChromium = (): Promise<Browser> => chromium.launch({ executablePath: chromiumProgram() });

async function openChromium([width, height]: Size, shared: Browser | undefined, closers: Closers): Promise<Opened> {
  const browser = shared ?? (await startChromium());
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await browser.newPage({ viewport: { width, height }, permissions });
  closers.push(() => (shared ? page : browser).close());
  return { page };
}

async function openElectron(
  address: string,
  home: string,
  [width, height]: Size,
  { scale = 1, hasNativeMenu, screenFolder }: WindowOptions,
  closers: Closers,
): Promise<Opened> {
  const display = await startDisplay(screenFolder);
  closers.push(() => display.process.kill());
  const electron = await _electron.launch({
    executablePath: join(electronFolder()!, "electron"),
    args: ["-r", HOLD_WINDOW, `--force-device-scale-factor=${scale}`, ...electronArguments()],
    env: {
      ...process.env,
      ...display.env,
      HOME: home,
      XDG_CONFIG_HOME: home,
      BIPACK_ADDRESS: address,
      ...(hasNativeMenu && { BIPACK_NATIVE_MENU: "1" }),
    },
  });
  const child = electron.process();
  closers.push(async () => {
    if (child.exitCode !== null || child.signalCode !== null) return;
    // Playwright's own `close` can wait for ever on an app that is already quitting. The app leads its process group.
    const exited = once(child, "exit");
    process.kill(-child.pid!, "SIGKILL");
    await exited;
  });
  await electron.evaluate(({ app }) => app.emit("test-attached"));
  const page = await electron.firstWindow();
  // A set size would emulate a scale of 1.
  if (scale === 1) await page.setViewportSize({ width, height });
  return { page, electron };
}

/** Whether the editor has its built-in tools, and shows a comp or else a dialog that waits for the artist. */
function isReady(): boolean {
  const hasTools = [...document.querySelectorAll("style")].some((style) =>
    style.textContent?.includes('bundle="core"'),
  );
  const shown = !document.title.startsWith("Untitled") || document.querySelector("[role=dialog]") !== null;
  return hasTools && shown && !document.querySelector(".dialog.loading");
}

/** Starts `bipack edit` from `dist`, and gives its page. It works in a Playwright test and in a plain script. */
export async function launch(options: LaunchOptions = {}): Promise<App> {
  const { comp, size = [1280, 720], plugins = [] } = options;
  const home = options.home ?? mkdtempSync(join(tmpdir(), "bipack-home-"));
  const words = ["edit", ...(comp ? [resolve(comp)] : []), ...plugins.flatMap((each) => ["--plugins", resolve(each)])];
  const bipack = startEditor([...words, ...(options.args ?? []), "--browser"], home);
  endOnExit(bipack.process);

  const closers: Closers = [() => bipack.stop()];
  if (options.home === undefined) closers.unshift(() => rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
  const close = async (): Promise<void> => {
    while (closers.length > 0) await closers.pop()!();
  };

  try {
    const address = await bipack.address;
    const { page, electron } = await (options.electron
      ? openElectron(address, home, size, options.electron === true ? {} : options.electron, closers)
      : openChromium(size, options.browser, closers));
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.stack ?? error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    if (!electron) await page.goto(address);
    await page.waitForFunction(isReady);
    return { page, home, bipack, electron, errors, close };
  } catch (error) {
    await close();
    throw error;
  }
}
