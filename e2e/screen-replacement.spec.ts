import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import sharp from "sharp";
import type { XY } from "../sdk/knobs.ts";
import { corpus, lacks } from "../testing/outside.ts";
import * as artist from "./artist.ts";
import { lacksDesktop } from "./desktop.ts";
import { test } from "./fixtures.ts";
import { chooseMenu } from "./menus.ts";
import { answerFileDialogs } from "./native.ts";
import { onScreen, viewerSettled } from "./viewer.ts";

test.skip(lacksDesktop() || lacks("corpus"), "needs Electron, xvfb and the corpus");

/** The outer corners of the board's squares at frame 1001, anticlockwise from the left. */
const CORNERS: readonly XY[] = [
  [91, 268],
  [234, 155],
  [516, 316],
  [350, 374],
];
/** Around the square that is second from the bottom, on the right. */
const HOLE: readonly XY[] = [
  [280, 234],
  [332, 202],
  [394, 238],
  [341, 265],
];

async function wire(page: Page, node: string, port: string, source: string): Promise<void> {
  await artist.showWholeGraph(page);
  await artist.holdWire(page, node, port, source);
  await page.mouse.up();
}

async function clickAt(page: Page, places: readonly XY[]): Promise<void> {
  for (const place of places) await page.mouse.click(...(await onScreen(page, place)));
}

const rgbOf = (file: string): Promise<Buffer> => sharp(file).removeAlpha().raw().toBuffer();

/** The share of a square's ink that is no longer dark. The square is found in the plate, from a place counted downwards. */
function covered(plate: Buffer, result: Buffer, [x, y]: XY): number {
  const isDark = (picture: Buffer, at: number): boolean => picture[3 * at + 1]! < 70;
  const ink = new Set([y * 640 + x]);
  for (const at of ink) for (const next of [at - 1, at + 1, at - 640, at + 640]) if (isDark(plate, next)) ink.add(next);
  expect(ink.size).toBeGreaterThan(300);
  return [...ink].filter((at) => !isDark(result, at)).length / ink.size;
}

test("a screen is replaced with the mouse and the keys alone", async ({ start, home }) => {
  const file = join(home, "shot.bipack");
  const app = await start({ electron: true, size: [1600, 1000] });
  const { page } = app;
  await artist.expectTitle(page, "first.bipack (example)");
  await page.keyboard.press("Control+N");
  await artist.expectTitle(page, "Untitled");

  await test.step("track", async () => {
    await artist.pressOver(page, "graph", "r");
    await artist.choosePath(page, corpus("footage/track/square_grid/square_grid.####.jpg"));
    await expect(page.getByRole("button", { name: /640×480 · 1001–/ })).toBeVisible();
    await artist.addBySearch(page, "Tracker");
    await artist.button(page, "Add Tracks").click();
    await viewerSettled(page);
    await clickAt(page, CORNERS);
    await artist.button(page, "Track").click();
    await expect(page.locator(".track-trail")).toHaveCount(4);
    await expect(page.locator(".track-loss")).toHaveCount(0);
  });

  await test.step("pin", async () => {
    await artist.showWholeGraph(page);
    await artist.addBySearch(page, "CheckerBoard");
    await artist.pressOver(page, "graph", "g");
    await artist.addBySearch(page, "CornerPin");
    await viewerSettled(page);
    for (const [index, corner] of CORNERS.entries()) {
      await artist.pointAt(page.locator(`.grip[aria-label="CornerPin1.to${index + 1}"]`));
      await page.mouse.down();
      await page.mouse.move(...(await onScreen(page, corner)), { steps: 2 });
      await page.mouse.up();
    }
    await artist.addBySearch(page, "MatchMove");
    await wire(page, "MatchMove1", "motion", "Tracker1");
  });

  await test.step("merge", async () => {
    await artist.clickNode(page, "MatchMove1");
    await page.keyboard.down("Shift");
    await artist.clickNode(page, "Tracker1");
    await page.keyboard.up("Shift");
    await artist.pressOver(page, "graph", "m");
    await page.keyboard.press("1");
    await artist.pressOver(page, "graph", "w");
    await artist.choosePath(page, join(home, "out/shot.####.png"));
  });

  await test.step("draw a shape", async () => {
    await artist.showWholeGraph(page);
    await artist.addBySearch(page, "Roto");
    await viewerSettled(page);
    await clickAt(page, [...HOLE, HOLE[0]!]);
    await wire(page, "Roto1", "motion", "Tracker1");
    await wire(page, "Merge1", "mask", "Roto1");
    await artist.clickNode(page, "Merge1", 2);
    await artist
      .panelOf(page, "Merge1")
      .getByRole("checkbox", { name: /invert.mask/ })
      .click();
  });

  await test.step("animate", async () => {
    await artist.clickNode(page, "Grade1", 2);
    const panel = artist.panelOf(page, "Grade1");
    await artist.typeInto(artist.field(panel, "multiply"), "0");
    await artist.button(panel, "Set a key on multiply").click();
    await artist.pressOver(page, "viewer", "Shift+ArrowRight");
    await artist.typeInto(artist.field(panel, "multiply"), "1");
    await viewerSettled(page);
  });

  await test.step("save, reopen and render", async () => {
    await answerFileDialogs(app, file);
    await page.keyboard.press("Control+S");
    await artist.expectTitle(page, "shot.bipack");
    await page.keyboard.press("Control+N");
    await expect(artist.graphNode(page, "Write1")).toBeHidden();
    await chooseMenu(app, "File/Open…");
    await expect(artist.graphNode(page, "Write1")).toBeVisible();
    await expect(await artist.renderAll(page)).toContainText("48 frames in");
  });

  const plate = await rgbOf(corpus("footage/track/square_grid/square_grid.1048.jpg"));
  const [first, last] = [await rgbOf(join(home, "out/shot.1001.png")), await rgbOf(join(home, "out/shot.1048.png"))];
  const greenAt = (picture: Buffer, [x, y]: XY): number => picture[3 * (y * 640 + x) + 1]!;
  // At the last frame the picture still covers the corner squares and no more, and the shape still bares its square.
  for (const square of [
    [156, 204],
    [167, 301],
    [481, 219],
    [406, 144],
  ] as const) {
    expect(covered(plate, last, square)).toBeGreaterThan(0.9);
  }
  for (const paper of [
    [128, 260],
    [300, 300],
    [280, 150],
  ] as const)
    expect(greenAt(last, paper)).toBeCloseTo(greenAt(plate, paper), -1);
  expect(covered(plate, last, [276, 273])).toBeLessThan(0.02);
  expect(greenAt(first, [300, 180])).toBe(0);
});
