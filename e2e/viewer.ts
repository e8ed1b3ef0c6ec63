import type { Page } from "@playwright/test";

export interface ViewerPixels {
  /** The part of the image that they cover, in reduced pixels. */
  readonly box: readonly number[];
  readonly reduction: number;
  readonly width: number;
  readonly height: number;
  /** RGBA, top row first. */
  readonly bytes: Buffer;
}

/** A node's handles are drawn only once the engine has said where its pixels land. */
const handlesPlaced = (page: Page): Promise<void> =>
  page.locator('.viewer-overlay [aria-busy="true"]').waitFor({ state: "detached" });

/** Waits until the viewer has nothing more to compute. */
export async function viewerSettled(page: Page): Promise<void> {
  await page.evaluate("new Promise(requestAnimationFrame)");
  await page.waitForSelector('.viewer-pictures[data-quality="exact"][aria-busy="false"]', { state: "attached" });
  await handlesPlaced(page);
}

/** The picture on the screen, once it has settled. Pressing H over the viewer first gives it at full size. */
export async function viewerPixels(page: Page, side: "A" | "B" = "A"): Promise<ViewerPixels> {
  await viewerSettled(page);
  const { bytes, ...rest } = await page.locator(`canvas[data-side="${side}"]`).evaluate((canvas: HTMLCanvasElement) => {
    const { width, height, dataset } = canvas;
    const { data } = canvas.getContext("2d")!.getImageData(0, 0, width, height);
    const bytes = btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join(""));
    return { box: dataset.box!.split(",").map(Number), reduction: Number(dataset.reduction), width, height, bytes };
  });
  return { ...rest, bytes: Buffer.from(bytes, "base64") };
}

/** Where a place in the image is on the page. */
export async function onScreen(page: Page, [x, y]: readonly [number, number]): Promise<[number, number]> {
  await handlesPlaced(page);
  // All is read at once, since a picture of another size may arrive between two calls.
  const { rect, box } = await page.locator('canvas[data-side="A"]').evaluate((canvas: HTMLCanvasElement) => ({
    rect: canvas.getBoundingClientRect().toJSON() as DOMRect,
    box: canvas.dataset.box!.split(",").map((edge) => Number(edge) * Number(canvas.dataset.reduction)),
  }));
  const [left, bottom, right, top] = box as [number, number, number, number];
  return [rect.x + (rect.width * (x - left)) / (right - left), rect.y + (rect.height * (top - y)) / (top - bottom)];
}

/** The 8-bit colour of a flat picture. */
export const viewerColor = async (page: Page): Promise<number[]> => [
  ...(await viewerPixels(page)).bytes.subarray(0, 3),
];

/** Clicks a square's corners anticlockwise, and then the first again, which closes a shape. */
export async function clickSquare(page: Page, low: number, high: number): Promise<void> {
  for (const place of [
    [low, low],
    [high, low],
    [high, high],
    [low, high],
    [low, low],
  ] as const)
    await page.mouse.click(...(await onScreen(page, place)));
}

/** Picks from one of the lists in the viewer's toolbar. */
export async function chooseInViewer(page: Page, list: string, option: string): Promise<void> {
  await page.locator("[data-pane=viewer]").getByRole("combobox", { name: list }).click();
  await page.getByRole("option", { name: option, exact: true }).click();
}

/** Drags from one place in the image to another. */
export async function dragOver(
  page: Page,
  from: readonly [number, number],
  to: readonly [number, number],
): Promise<void> {
  await page.mouse.move(...(await onScreen(page, from)));
  await page.mouse.down();
  await page.mouse.move(...(await onScreen(page, to)), { steps: 3 });
  await page.mouse.up();
}
