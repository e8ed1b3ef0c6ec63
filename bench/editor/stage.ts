// What the measurements of the viewer share.

import type { Page } from "@playwright/test";

export const STAGE = { width: 960, height: 540 };

export const quantile = (values: readonly number[], part: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * part)] ?? Number.NaN;

export async function sizeStage(page: Page): Promise<void> {
  for (let tries = 0; tries < 30; tries++) {
    const stage = (await page.locator(".viewer-stage").boundingBox())!;
    const [across, down] = [Math.round(STAGE.width - stage.width), Math.round(STAGE.height - stage.height)];
    if (across === 0 && down === 0) return;
    const { width, height } = page.viewportSize()!;
    await page.setViewportSize({ width: width + across, height: height + down });
    await page.waitForTimeout(60);
  }
  throw new Error(`the viewer could not be made ${STAGE.width}×${STAGE.height}`);
}

/** Playwright has every socket message copied to it as text, which for pictures costs more than drawing them. */
export async function stopNetworkLog(page: Page): Promise<void> {
  // biome-ignore lint/suspicious/noExplicitAny: Playwright has no public way to its own session.
  await (page as any)._connection.toImpl(page).delegate._mainFrameSession._client.send("Network.disable");
}
