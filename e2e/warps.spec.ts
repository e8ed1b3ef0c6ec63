import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { nodeAt } from "../comp/document/document.ts";
import type { XY } from "../sdk/knobs.ts";
import { button, clickNode, field, pressOver, savedComp } from "./artist.ts";
import { test } from "./fixtures.ts";
import { dragOver, onScreen, viewerPixels, viewerSettled } from "./viewer.ts";

const COMP = `{ "bipack": 1, "settings": { "first": 1, "last": 11, "format": [160, 120] }, "nodes": {
  "Spot": { "op": "Rectangle", "knobs": { "area": [76, 56, 84, 64] } },
  "Grid": { "op": "GridWarp", "inputs": { "in": "Spot" } },
  "Spline": { "op": "SplineWarp", "inputs": { "in": "Spot" } } } }`;

test("an artist pulls a spot about with a grid, and then with a curve and a pin", async ({ start, home }) => {
  const file = join(home, "a.bipack");
  writeFileSync(file, COMP);
  const { page } = await start({ comp: file });
  const pull = (from: XY, to: XY) => dragOver(page, from, to);
  async function redAt(x: number, y: number) {
    const { bytes, width, box } = await viewerPixels(page);
    return bytes[((box[3]! - 1 - y) * width + x - box[0]!) * 4];
  }
  const expectSpot = (x: number, y: number) => expect.poll(() => redAt(x, y)).toBe(255);
  async function open(node: string) {
    await clickNode(page, node, 2);
    await page.keyboard.press("1");
    await viewerSettled(page);
  }

  await open("Grid");
  await pull([80, 60], [95, 70]);
  await expectSpot(95, 70);
  await pressOver(page, "viewer", "Shift+ArrowRight");
  await pull([55, 45], [130, 80]);
  await pull([120, 60], [110, 45]);
  await expectSpot(85, 55);
  await page.mouse.dblclick(...(await onScreen(page, [0, 105])));
  await expect(field(page, "rows")).toHaveValue("6");
  await button(page, "Copy between source and target").click();
  await page.getByRole("menuitem", { name: "Copy Source to Target", exact: true }).click();
  await expectSpot(77, 62);
  for (let step = 0; step < 3; step++) await page.keyboard.press("Control+z");
  await expectSpot(95, 70);
  await button(page, "Close panel").click();

  await open("Spline");
  for (const x of [40, 80]) await page.mouse.click(...(await onScreen(page, [x, 60])));
  await page.mouse.dblclick(...(await onScreen(page, [120, 60])));
  await pull([80, 60], [80, 80]);
  await expectSpot(80, 80);
  await button(page, "Pin").click();
  await pull([30, 20], [40, 25]);

  await page.keyboard.press("Control+s");
  const keyed = (frame: number, ...place: number[]) => ({
    at: place.map((value) => ({ keys: [[frame, expect.closeTo(value, 0)]] })),
  });
  const knobsOf = (node: string) => Object(nodeAt(savedComp(file), node)?.knobs);
  await expect
    .poll(() => knobsOf("Spline").pairs)
    .toEqual([
      {
        name: "Curve1",
        open: true,
        source: [keyed(11, 40, 60), keyed(11, 80, 60), keyed(11, 120, 60)],
        target: [keyed(11, 40, 60), keyed(11, 80, 80), keyed(11, 120, 60)],
      },
      { name: "Pin1", source: [keyed(11, 30, 20)], target: [keyed(11, 40, 25)] },
    ]);
  expect(knobsOf("Grid").target[2].slice(2, 4)).toEqual([keyed(1, 95, 70), keyed(1, 120, 60)]);
});
