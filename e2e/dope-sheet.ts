import type { Locator, Page } from "@playwright/test";
import { pane } from "./artist.ts";

export const dopeRow = (page: Page, id: string): Locator => pane(page, "dope-sheet").locator(`[data-row="${id}"]`);

/** Where a frame of a row, such as `Grade1` or `Grade1/white`, is on the page. */
export function inDopeSheet(page: Page, row: string, frame: number): Promise<[number, number]> {
  return dopeRow(page, row).evaluate((element: SVGElement, frame): [number, number] => {
    const [first, last] = element.ownerSVGElement!.dataset.frames!.split(",").map(Number) as [number, number];
    const { x, y, width, height } = element.firstElementChild!.getBoundingClientRect();
    return [x + (width * (frame - first)) / (last - first), y + height / 2];
  }, frame);
}

/** Presses at one place and moves to another. The caller lets go, with `page.mouse.up()`. */
export async function hold(page: Page, from: readonly [number, number], to: readonly [number, number]): Promise<void> {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
}
