import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Browser, test as base, expect } from "@playwright/test";
import { lacksChromium, lacksDesktop } from "./desktop.ts";
import { type App, type LaunchOptions, launch, startChromium } from "./harness.ts";

interface Fixtures {
  /** An empty folder, which is the home of every editor that the test starts. */
  home: string;
  /** Each editor is closed when the test ends, which fails if its page threw. */
  start(options?: LaunchOptions): Promise<App>;
}

interface WorkerFixtures {
  /** The tests share one browser, which starts on first use. Each page still has storage of its own. */
  chromium(): Promise<Browser>;
}

export const test = base.extend<Fixtures, WorkerFixtures>({
  chromium: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      let started: Promise<Browser> | undefined;
      await use(() => (started ??= startChromium()));
      await (await started)?.close();
    },
    { scope: "worker" },
  ],
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async home({}, use) {
    const home = mkdtempSync(join(tmpdir(), "bipack-home-"));
    await use(home);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  },
  async start({ home, chromium }, use, info) {
    const apps: App[] = [];
    await use(async (options) => {
      info.skip(options?.electron ? lacksDesktop() : lacksChromium(), "needs a program that is not installed");
      const app = await launch({ home, browser: options?.electron ? undefined : await chromium(), ...options });
      apps.push(app);
      return app;
    });
    const path = info.outputPath("failure.png");
    if (info.status === "failed")
      await apps
        .at(-1)
        ?.page.screenshot({ path })
        .catch(() => {});
    for (const app of apps) await app.close();
    expect(apps.flatMap(({ errors }) => errors)).toEqual([]);
  },
});
