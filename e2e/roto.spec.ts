import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { nodeAt } from "../comp/document/document.ts";
import type { XY } from "../sdk/knobs.ts";
import { button, clickNode, field, pressOver, savedComp, typeInto } from "./artist.ts";
import { test } from "./fixtures.ts";
import { clickSquare, onScreen, viewerPixels, viewerSettled } from "./viewer.ts";

const COMP = `{ "bipack": 1, "settings": { "first": 1, "last": 11, "format": [160, 90] }, "nodes": {
  "Move": { "op": "Transform", "knobs": { "translate": [{ "keys": [[1, 0, "linear"], [11, 50]] }, 0] } },
  "Roto1": { "op": "Roto", "inputs": { "motion": "Move" }, "knobs": { "output": "rgba" } } } }`;

test("an artist draws a shape, keys it on a moving picture, and cuts a hole in it", async ({ start, home }) => {
  const file = join(home, "a.bipack");
  writeFileSync(file, COMP);
  const { page } = await start({ comp: file });
  async function pull(from: XY, to: XY) {
    await page.mouse.move(...(await onScreen(page, from)));
    await page.mouse.down();
    await page.mouse.move(...(await onScreen(page, to)), { steps: 3 });
  }
  async function matteAt(x: number, y: number) {
    const { bytes, width, box } = await viewerPixels(page);
    return bytes[((box[3]! - 1 - y) * width + x - box[0]!) * 4];
  }
  const expectMatte = (x: number, y: number, value: number) => expect.poll(() => matteAt(x, y)).toBe(value);

  await clickNode(page, "Roto1", 2);
  await page.keyboard.press("1");
  await viewerSettled(page);
  await clickSquare(page, 20, 60);
  await expect(button(page, "Select")).toHaveAttribute("aria-pressed", "true");
  await expectMatte(25, 55, 255);

  // At the last frame the shape is 50 further right, and so are its points.
  await pressOver(page, "viewer", "Shift+ArrowRight");
  await expectMatte(105, 55, 255);
  await pull([110, 60], [150, 80]);
  await expectMatte(130, 65, 255);
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await expectMatte(130, 65, 0);
  await pull([110, 60], [140, 80]);
  await page.mouse.up();

  await button(page, "Ellipse").click();
  await pull([80, 30], [100, 50]);
  await page.mouse.up();
  await page.getByRole("combobox", { name: "operation of Ellipse1" }).click();
  await page.getByRole("option", { name: "stencil" }).click();
  await expectMatte(90, 40, 0);
  await typeInto(field(page, "shape opacity"), "0");
  await expectMatte(90, 40, 255);
  for (let step = 0; step < 3; step++) await page.keyboard.press("Control+z");

  await page.keyboard.press("Control+s");
  const near = (value: number) => expect.closeTo(value, 0);
  const keyed = (from: number, to: number) => ({
    keys: [
      [1, near(from)],
      [11, near(to)],
    ],
  });
  await expect
    .poll(() =>
      (nodeAt(savedComp(file), "Roto1")?.knobs?.shapes as { points: unknown[] }[] | undefined)?.map(({ points }) =>
        points.slice(1, 3),
      ),
    )
    .toEqual([[{ at: [keyed(60, 60), keyed(20, 20)] }, { at: [keyed(60, 90), keyed(60, 80)] }]]);
});
