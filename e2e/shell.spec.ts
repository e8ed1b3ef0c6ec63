import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { PACKAGE_ROOT } from "../engine/base/paths.ts";
import { constantTo, withComp } from "../testing/cli.ts";
import * as artist from "./artist.ts";
import { test } from "./fixtures.ts";

async function setFrameRate(page: Page, fps: number): Promise<void> {
  await artist.runFromPalette(page, "Comp Settings");
  await artist.typeInto(artist.field(page, "Frame rate"), String(fps));
}

const answer = (page: Page, question: RegExp, choice: string): Promise<void> =>
  artist.button(artist.dialog(page, question), choice).click();

test("no file is overwritten unasked, and unsaved work and the layout come back", async ({ start, home }) => {
  const example = join(PACKAGE_ROOT, "examples", "first.bipack");
  const shipped = readFileSync(example, "utf8");
  const file = join(withComp(home, {}), "shot.bipack");
  const app = await start();
  let { page } = app;

  await test.step("an example is saved elsewhere", async () => {
    await artist.expectTitle(page, "first.bipack (example)");
    await setFrameRate(page, 25);
    await page.keyboard.press("F5");
    await answer(page, /Save a copy first/, "Cancel");
    await page.keyboard.press("Control+S");
    await artist.choosePath(page, example);
    await answer(page, /one of Bipack's examples/, "OK");
    await artist.choosePath(page, "~/shot");
    await answer(page, /Replace shot.bipack/, "Replace");
    await artist.expectTitle(page, "shot.bipack");
    expect([artist.savedComp(file).settings?.fps, readFileSync(example, "utf8")]).toEqual([25, shipped]);
  });

  await test.step("a comp that changed on disk", async () => {
    withComp(
      home,
      { ...constantTo("out.####.png"), Source: { op: "Read", knobs: { file: "absent.exr" } } },
      { fps: 50 },
    );
    await expect(page.getByText("shot.bipack has changed on disk.")).toBeVisible();
    await page.keyboard.press("Control+S");
    await answer(page, /has changed on disk/, "Cancel");
    expect(artist.savedComp(file).settings?.fps).toBe(50);
    await artist.button(page, "Reload").click();
    await expect(artist.graphNode(page, "Source")).toBeVisible();
    await artist.expectTitle(page, "shot.bipack");
  });

  await test.step("a failed render leads to its node", async () => {
    const job = await artist.renderAll(page);
    await expect(job).toContainText("absent.exr");
    await job.getByRole("button", { name: /^Source/ }).click();
    await expect(artist.panelOf(page, "Source")).toBeVisible();
  });

  await test.step("closing without saving", async () => {
    await page.getByRole("tab", { name: "Log" }).click();
    await setFrameRate(page, 60);
    await artist.runFromPalette(page, "New");
    await answer(page, /Save the changes/, "Cancel");
    const preferences = join(home, ".bipack", "editor.json");
    await expect(() => expect(readFileSync(preferences, "utf8")).toContain('"activeView":"log"')).toPass();
    await app.close();

    ({ page } = await start());
    await answer(page, /Recover/, "Recover");
    await artist.expectTitle(page, "shot.bipack •");
    await expect(artist.pane(page, "log")).toBeVisible();
    await page.keyboard.press("Control+S");
    await artist.expectTitle(page, "shot.bipack");
    expect(artist.savedComp(file).settings?.fps).toBe(60);
  });
});
