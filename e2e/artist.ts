import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { expect, type Locator, type Page } from "@playwright/test";
import type { Comp } from "../comp/document/document.ts";

// What an artist does, with the mouse and the keys alone.

export const pane = (page: Page, id: string): Locator => page.locator(`[data-pane=${id}]`);
export const graphNode = (page: Page, name: string): Locator => page.locator(`[data-node="${name}"]`);
export const panelOf = (page: Page, name: string): Locator => page.getByRole("region", { name: `${name} properties` });
export const dialog = (page: Page, name: string | RegExp): Locator => page.getByRole("dialog", { name });
export const button = (within: Page | Locator, name: string): Locator =>
  within.getByRole("button", { name, exact: true });
export const field = (within: Page | Locator, name: string): Locator =>
  within.getByRole("textbox", { name, exact: true });

export const savedComp = (file: string): Comp => JSON.parse(readFileSync(file, "utf8"));

/** The middle of something, once it has come to rest. The graph's view moves a frame after the key that moves it. */
export async function middleOf(target: Locator): Promise<[x: number, y: number]> {
  for (let before = await target.boundingBox(); ; ) {
    await target.page().evaluate("new Promise(requestAnimationFrame)");
    const box = await target.boundingBox();
    if (box && isDeepStrictEqual(box, before)) return [box.x + box.width / 2, box.y + box.height / 2];
    before = box;
  }
}

/** The graph finds what is under the pointer for itself, so its parts are reached by place. */
export async function pointAt(target: Locator): Promise<void> {
  await target.page().mouse.move(...(await middleOf(target)), { steps: 3 });
}

export async function pressOver(page: Page, id: string, key: string): Promise<void> {
  await pointAt(pane(page, id));
  await page.keyboard.press(key);
}

/** Replaces what the field holds, and presses Enter. */
export async function typeInto(input: Locator, text: string): Promise<void> {
  const { keyboard } = input.page();
  await input.click();
  await keyboard.press("ControlOrMeta+A");
  await keyboard.insertText(text);
  await keyboard.press("Enter");
}

export async function choosePath(page: Page, path: string): Promise<void> {
  await typeInto(field(page, "Path"), path);
  await expect(field(page, "Path")).toBeHidden();
}

/** Clears the selection, and frames the whole graph. */
export async function showWholeGraph(page: Page): Promise<void> {
  await pressOver(page, "graph", "Escape");
  await page.keyboard.press("f");
}

export async function clickNode(page: Page, name: string, clickCount: number = 1): Promise<void> {
  await page.mouse.click(...(await middleOf(graphNode(page, name))), { clickCount });
}

export async function addBySearch(page: Page, op: string): Promise<void> {
  await pressOver(page, "graph", "Tab");
  await expect(page.locator("[cmdk-input]")).toBeFocused();
  await page.keyboard.insertText(op);
  await page.keyboard.press("Enter");
}

/** Drags from an input to the node that should feed it. The caller lets go, with `page.mouse.up()`. */
export async function holdWire(page: Page, node: string, port: string, source: string): Promise<void> {
  await pointAt(page.locator(`.react-flow__node:has([data-node="${node}"]) [data-port="${port}"]`));
  await page.mouse.down();
  await pointAt(graphNode(page, source));
}

export async function runFromPalette(page: Page, title: string): Promise<void> {
  await page.keyboard.press("ControlOrMeta+K");
  await page.getByRole("combobox", { name: "Search commands" }).fill(title);
  await page.keyboard.press("Enter");
}

export async function renderAll(page: Page): Promise<Locator> {
  await page.keyboard.press("F5");
  await button(dialog(page, "Render"), "Render").click();
  return pane(page, "renders").getByRole("listitem").first();
}

export const expectTitle = (page: Page, comp: string): Promise<void> => expect(page).toHaveTitle(`${comp} – Bipack`);
