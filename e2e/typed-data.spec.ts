import { join } from "node:path";
import { expect } from "@playwright/test";
import { withComp } from "../testing/cli.ts";
import * as artist from "./artist.ts";
import { lacksDesktop } from "./desktop.ts";
import { test } from "./fixtures.ts";
import { clickToClose } from "./native.ts";

test.skip(lacksDesktop(), "needs Electron and xvfb");

test("a data wire and its data outlive a restart, and a wrong wire is refused", async ({ start, home }) => {
  const flicker = { op: "Constant", knobs: { color: { expr: "frame / 4" } } };
  const comp = join(withComp(home, { Plate: flicker }), "shot.bipack");
  const first = await start({ electron: true, comp });
  let { page } = first;
  const wire = '[data-wire="Deflicker1.stats"]';

  await expect(artist.graphNode(page, "Plate")).toBeVisible();
  await artist.clickNode(page, "Plate");
  await artist.addBySearch(page, "Deflicker");
  await artist.showWholeGraph(page);
  await artist.addBySearch(page, "CurveTool");
  await artist.showWholeGraph(page);
  await artist.holdWire(page, "CurveTool1", "in", "Plate");
  await page.mouse.up();

  await artist.holdWire(page, "Deflicker1", "stats", "Plate");
  await expect(page.getByRole("tooltip")).toContainText("wants bipack.FrameStats, which Plate cannot give");
  await page.mouse.up();
  await expect(page.locator(wire)).toHaveCount(0);

  await artist.holdWire(page, "Deflicker1", "stats", "CurveTool1");
  await page.mouse.up();
  await artist.button(artist.panelOf(page, "CurveTool1"), "Execute").click();
  await expect(artist.panelOf(page, "CurveTool1")).toContainText("frames 1-3");

  // Closing the window with changes asks first.
  await first.electron!.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]!.close());
  await clickToClose(artist.button(artist.dialog(page, "Save the changes to shot.bipack?"), "Save"));
  await first.close();
  const averages = [0.25, 0.5, 0.75].map((level) => ({ average: [level, level, level, level] }));
  expect(artist.savedComp(comp).nodes.CurveTool1?.knobs).toMatchObject({ stats: { value: { frames: averages } } });

  ({ page } = await start({ electron: true }));
  await page.getByRole("button", { name: /^shot\.bipack/ }).click();
  await expect(page.locator(wire)).toHaveAttribute("data-from", "CurveTool1");
  await artist.clickNode(page, "CurveTool1", 2);
  const panel = artist.panelOf(page, "CurveTool1");
  await expect(panel).toContainText("frames 1-3");
  await artist.button(panel, "Table").click();
  await expect(panel).toContainText("0.75");
  await expect(panel).not.toContainText("stale");
  await expect(artist.button(page, "0 errors, 0 warnings")).toBeVisible();
});
