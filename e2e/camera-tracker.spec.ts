import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import sharp from "sharp";
import { SMALL_SHOT } from "../testing/camera-moves.ts";
import { withComp } from "../testing/cli.ts";
import { drawShot } from "../testing/made-shots.ts";
import {
  addBySearch,
  button,
  choosePath,
  clickNode,
  panelOf,
  pressOver,
  renderAll,
  savedComp,
  showWholeGraph,
} from "./artist.ts";
import { test } from "./fixtures.ts";
import { dragOver, viewerSettled } from "./viewer.ts";

test("an artist tracks a camera, sets the ground, places a card and renders", async ({ start, home }) => {
  const nodes = {
    Plate: { op: "Read", knobs: { file: drawShot(SMALL_SHOT, home, "plate", 320, 180) } },
    // Only the plate is red, so the card is what has any blue.
    Red: { op: "Multiply", inputs: { in: "Plate" }, knobs: { value: [1, 0, 0, 1] } },
    Track: { op: "CameraTracker", inputs: { in: "Red" }, knobs: { features: 120 } },
  };
  withComp(home, nodes, { first: 1, last: SMALL_SHOT.frames, format: [320, 180] });
  const file = join(home, "shot.bipack");
  const { page } = await start({ comp: file });
  const panel = panelOf(page, "Track");
  const choose = async (menu: string, item: string): Promise<void> => {
    await button(page, menu).click();
    await page.getByRole("menuitem", { name: item }).click();
  };

  await clickNode(page, "Track", 2);
  await page.keyboard.press("1");
  await button(page, "Track and Solve").click();
  await expect(panel).toContainText(/Free, 2[45]\.\d\d mm/);
  await viewerSettled(page);

  await dragOver(page, [5, 175], [90, 120]);
  await pressOver(page, "viewer", "Delete");
  await expect(page.getByText("Press Solve to bring it up to date.")).toBeVisible();
  await button(page, "Solve").click();
  await expect(page.getByText(/^Error 0\.\d\d px$/)).toBeVisible();

  await dragOver(page, [100, 10], [220, 70]);
  await button(page, "Set Ground").click();
  await expect(page.locator(".feature-grid")).toBeAttached();
  await choose("Export", "Camera as .chan…");
  await choosePath(page, join(home, "move.chan"));
  await expect.poll(() => existsSync(join(home, "move.chan"))).toBe(true);
  expect(readFileSync(join(home, "move.chan"), "utf8").trim().split("\n")).toHaveLength(SMALL_SHOT.frames);

  await choose("Add Card", "Card and ScanlineRender");
  await showWholeGraph(page);
  await clickNode(page, "ScanlineRender1");
  await addBySearch(page, "Write");
  await choosePath(page, join(home, "out.####.png"));
  await expect(await renderAll(page)).toHaveClass(/render-job-done/);
  await page.keyboard.press("Control+s");
  await expect
    .poll(() => savedComp(file).nodes.Card1?.knobs?.rotate)
    .toEqual([-90, 0, 0].map((angle) => expect.closeTo(angle, 1)));

  const { data, info } = await sharp(join(home, "out.0001.png")).raw().toBuffer({ resolveWithObject: true });
  const blueAt = (x: number, y: number): number => data[((179 - y) * 320 + x) * info.channels + 2]!;
  expect([blueAt(160, 40) > 0, blueAt(160, 150) > 0, blueAt(20, 40) > 0]).toEqual([true, false, false]);
});
