import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { chromium, type Page } from "@playwright/test";
import { type Started, startBipack } from "../testing/editor.ts";

export interface LaunchOptions {
  readonly comp?: string;
  /** Of the page. By default, 1280×720. */
  readonly size?: readonly [width: number, height: number];
  readonly plugins?: readonly string[];
  /** The home and working folder. By default, a new one that goes when the app closes. */
  readonly home?: string;
  /** The real app, in place of a page in Chromium. */
  readonly electron?: boolean;
}

export interface App {
  readonly page: Page;
  readonly home: string;
  readonly bipack: Started;
  /** What the page has thrown, or logged as an error. */
  readonly errors: readonly string[];
  close(): Promise<void>;
}

export function onPath(program: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);
}

/** Starts `bipack edit` from `dist`, and gives its page. It works in a Playwright test and in a plain script. */
export async function launch(options: LaunchOptions = {}): Promise<App> {
  const { comp, size: [width, height] = [1280, 720], plugins = [] } = options;
  const home = options.home ?? mkdtempSync(join(tmpdir(), "bipack-home-"));
  const words = ["edit", ...(comp ? [resolve(comp)] : []), ...plugins.flatMap((each) => ["--plugins", resolve(each)])];
  const bipack = startBipack([...words, "--browser"], home);
  const browser = await chromium.launch({ executablePath: onPath("chromium") });
  const close = async (): Promise<void> => {
    await browser.close();
    await bipack.stop();
    if (options.home === undefined) rmSync(home, { recursive: true, force: true });
  };
  process.once("exit", () => bipack.process.kill());
  try {
    const page = await browser.newPage({
      viewport: { width, height },
      permissions: ["clipboard-read", "clipboard-write"],
    });
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.stack ?? error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.goto(await bipack.address);
    await page.waitForSelector("#root > *", { state: "attached" });
    return { page, home, bipack, errors, close };
  } catch (error) {
    await close();
    throw error;
  }
}
