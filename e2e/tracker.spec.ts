import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import type { XY } from "../sdk/knobs.ts";
import { button, clickNode, field, pointAt, pressOver, savedComp, typeInto } from "./artist.ts";
import { test } from "./fixtures.ts";
import { onScreen, viewerSettled } from "./viewer.ts";

// The corner of four checks is at (64 + 4 × frame, 64), and the picture is black at frames 4 and 5.
const COMP = `{ "bipack": 1, "settings": { "first": 1, "last": 8, "format": [256, 128] }, "nodes": {
  "Checks": { "op": "CheckerBoard" },
  "Move": { "op": "Transform", "inputs": { "in": "Checks" }, "knobs": { "translate": [{ "expr": "frame * 4" }, 0] } },
  "Shot": { "op": "Grade", "inputs": { "in": "Move" }, "knobs": { "multiply": { "expr": "abs(frame - 4.5) > 1" } } },
  "Tracker1": { "op": "Tracker", "inputs": { "in": "Shot" } } } }`;

test("an artist places, sizes, loses, corrects and deletes tracks", async ({ start, home }) => {
  const file = join(home, "a.bipack");
  writeFileSync(file, COMP);
  const { page } = await start({ comp: file });
  async function pull(grip: string, to: XY): Promise<void> {
    await pointAt(page.locator(`.grip[aria-label="Tracker1.${grip}"]`));
    await page.mouse.down();
    await page.mouse.move(...(await onScreen(page, to)), { steps: 3 });
  }

  await clickNode(page, "Tracker1", 2);
  await page.keyboard.press("1");
  await viewerSettled(page);
  await pressOver(page, "viewer", "n");
  await page.mouse.click(...(await onScreen(page, [200, 30])));
  await page.keyboard.press("Delete");
  await page.mouse.click(...(await onScreen(page, [68, 64])));
  await page.keyboard.press("Escape");

  await pull("track1.search", [68 + 20.5, 50]);
  await page.mouse.up();
  await expect(field(page, "search of track1")).toHaveValue("41");
  await page.keyboard.press("Control+z");
  await expect(field(page, "search of track1")).toHaveValue("61");
  await typeInto(field(page, "pattern of track1"), "15");
  await typeInto(field(page, "Name of track1"), "corner");

  await pressOver(page, "viewer", "Enter");
  await expect(page.getByText("Tracker1: corner is lost at frame 4")).toBeVisible();
  await button(page, "lost at 4").click();
  await pressOver(page, "viewer", "ArrowRight");
  await page.keyboard.press("ArrowRight");
  await viewerSettled(page);
  await pull("corner", [88, 64]);
  await expect(page.locator(".track-patch canvas")).toHaveCount(2);
  await page.mouse.up();
  await button(page, "Track").click();
  await expect(page.locator(".track-trail")).toHaveAttribute("d", /^M[^M]+M[^M]+$/);

  await page.keyboard.press("Control+s");
  const near = (x: number, y: number) => [expect.closeTo(x, 0), expect.closeTo(y, 0)];
  await expect
    .poll(() => savedComp(file).nodes.Tracker1!.knobs)
    .toMatchObject({
      points: [
        { name: "corner", frame: 1, at: near(68, 64), pattern: 15, search: 61 },
        { name: "corner", frame: 6, at: near(88, 64), pattern: 15, search: 61 },
      ],
      tracks: {
        value: { tracks: [{ points: [1, 2, 3, 6, 7, 8].map((frame) => ({ frame, at: near(64 + 4 * frame, 64) })) }] },
      },
    });
});
