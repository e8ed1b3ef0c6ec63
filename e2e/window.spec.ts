import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { startEditor } from "../testing/editor.ts";
import { descendantsOf, stillRunning } from "../testing/processes.ts";
import { lacksDesktop, startDisplay } from "./desktop.ts";
import { test } from "./fixtures.ts";
import { chooseMenu } from "./menus.ts";
import { answerFileDialogs } from "./native.ts";

test.skip(lacksDesktop(), "needs Electron and xvfb");

test("the window has no Node, stays on its page, and asks before it closes", async ({ start, home }) => {
  const app = await start({ electron: true });
  const { page } = app;
  const electron = app.electron!;
  const address = page.url();
  expect(await page.evaluate(() => ["require", "process", "Buffer"].filter((name) => name in window))).toEqual([]);
  expect(await page.evaluate(() => window.open("/icon.svg"))).toBeNull();

  await answerFileDialogs(app, join(home, "copy.bipack"));
  await chooseMenu(app, "File/Save As…");
  await expect(page).toHaveTitle("copy.bipack – Bipack");
  const saved = readFileSync(join(home, "copy.bipack"), "utf8");

  await page.locator("[data-pane=graph]").hover();
  await page.keyboard.press("b");
  await expect(page).toHaveTitle("copy.bipack • – Bipack");
  await page.evaluate(() => location.assign("/icon.svg"));
  await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]!.close());
  // Playwright's locators would wait for ever for the navigation that was refused.
  await expect.poll(() => page.evaluate(() => document.body.textContent)).toContain("Save the changes to copy.bipack?");
  expect(page.url()).toBe(address);

  await Promise.all([electron.waitForEvent("close"), page.keyboard.press("Enter").catch(() => {})]);
  expect(readFileSync(join(home, "copy.bipack"), "utf8")).not.toBe(saved);
});

for (const victim of ["server", "window"]) {
  test(`a bare bipack opens the window, and killing the ${victim} leaves no process`, async ({ home }) => {
    const display = await startDisplay();
    const bipack = startEditor([], home, display.env);
    try {
      // The page opens an example once it has reached the server.
      await expect.poll(() => existsSync(join(home, ".bipack", "recent.json"))).toBe(true);
      const family = descendantsOf(bipack.process.pid!);
      const window = family.find(({ command }) => command.includes("main.cjs"))!;
      expect(family.map(({ command }) => command).join()).not.toContain("token");

      process.kill(victim === "server" ? bipack.process.pid! : window.pid, "SIGKILL");
      await expect.poll(() => stillRunning(family)).toEqual([]);
      if (victim === "window") {
        await expect.poll(() => bipack.process.exitCode).toBe(1);
        await expect.poll(bipack.errors).toContain("the window was lost");
      }
    } finally {
      await bipack.stop();
      display.process.kill();
    }
  });
}
