import type { Locator, Page } from "@playwright/test";
import type { XY } from "../sdk/knobs.ts";
import { onScreen } from "./viewer.ts";

/** Presses at the first of these places in the image, and drags through the rest. The caller lets go. */
export async function holdStroke(page: Page, [start, ...rest]: readonly XY[]): Promise<void> {
  await page.mouse.move(...(await onScreen(page, start!)));
  await page.mouse.down();
  for (const place of rest) await page.mouse.move(...(await onScreen(page, place)), { steps: 3 });
}

export async function drawStroke(page: Page, places: readonly XY[], key?: "Control" | "Shift"): Promise<void> {
  if (key) await page.keyboard.down(key);
  await holdStroke(page, places);
  await page.mouse.up();
  if (key) await page.keyboard.up(key);
}

export async function choose(page: Page, select: string, option: string): Promise<void> {
  await page.getByRole("combobox", { name: select }).click();
  await page.getByRole("option", { name: option, exact: true }).click();
}

export const strokeRows = (page: Page): Locator =>
  page.getByRole("list", { name: /^Strokes of/ }).getByRole("listitem");
