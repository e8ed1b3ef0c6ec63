import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { electronFolder, onPath } from "../../e2e/desktop.ts";
import { launch } from "../../e2e/harness.ts";
import { viewerPixels, viewerSettled } from "../../e2e/viewer.ts";
import type { Finding, Measurement, Setup } from "../measurement.ts";
import { SHARED } from "../plates.ts";
import { table } from "../table.ts";
import { type Watch, watchViewer } from "./viewer-watch.ts";

const STAGE = { width: 960, height: 540 };
const MOVES = 180;
const PLAY_MS = 4000;

const quantile = (values: readonly number[], part: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * part)] ?? Number.NaN;

async function sizeStage(page: Page): Promise<void> {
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
async function stopNetworkLog(page: Page): Promise<void> {
  // biome-ignore lint/suspicious/noExplicitAny: Playwright has no public way to its own session.
  await (page as any)._connection.toImpl(page).delegate._mainFrameSession._client.send("Network.disable");
}

async function watched(page: Page, act: () => Promise<unknown>): Promise<Watch> {
  await page.evaluate(() => void Object.assign(window.watch, { moves: [], paints: [] }));
  await act();
  return page.evaluate(() => window.watch);
}

/** Sweeps a slider one way, so that no value comes twice and none can be found in a cache. */
async function dragGrade(page: Page): Promise<Watch> {
  await page.locator('[data-node="Grade1"]').dblclick({ force: true });
  const slider = page.getByRole("slider", { name: /^gamma slider/ });
  const { x, y, width, height } = (await slider.boundingBox())!;
  await page.mouse.move(x + width * 0.3, y + height / 2);
  await viewerSettled(page);
  await page.mouse.down();
  const watch = await watched(page, async () => {
    await page.mouse.move(x + width * 0.95, y + height / 2, { steps: MOVES });
    await page.waitForTimeout(100);
  });
  await page.mouse.up();
  return watch;
}

async function playCached(page: Page, frames: number): Promise<Watch> {
  await page.locator(".track").hover();
  await page.keyboard.press("l");
  await page.waitForFunction((all) => new Set(window.watch.paints.map(({ frame }) => frame)).size >= all, frames);
  return watched(page, () => page.waitForTimeout(PLAY_MS));
}

function report(drag: Watch, play: Watch, frames: number): { rows: string[][]; isInOrder: boolean } {
  const waits = drag.moves.map((at) => (drag.paints.find(({ askedAt }) => askedAt > at)?.at ?? Infinity) - at);
  const rate = ({ paints }: Watch): string =>
    (((paints.length - 1) * 1000) / (paints.at(-1)!.at - paints[0]!.at)).toFixed(1);
  const gaps = play.paints.slice(1).map(({ at }, index) => at - play.paints[index]!.at);
  const reductions = drag.paints.map(({ reduction }) => reduction);
  return {
    rows: [
      ["Grade slider to screen, median", `${quantile(waits, 0.5).toFixed(0)} ms`, "under 50 ms"],
      ["Grade slider to screen, 90th percentile", `${quantile(waits, 0.9).toFixed(0)} ms`, ""],
      ["Pictures a second during the drag", rate(drag), ""],
      ["Their size, median", `1/${quantile(reductions, 0.5)} of 1080p`, ""],
      ["Cached playback", `${rate(play)} fps`, "24 fps"],
      ["Its longest gap between frames", `${Math.max(...gaps).toFixed(0)} ms`, ""],
    ],
    isInOrder: play.paints.slice(1).every(({ frame }, index) => frame === (play.paints[index]!.frame % frames) + 1),
  };
}

async function take({ plates, scratch, frames }: Setup): Promise<Finding> {
  const comp = JSON.parse(readFileSync(join(SHARED, "bench", "slap.bipack"), "utf8"));
  const file = join(scratch, "viewer.bipack");
  const settings = { ...comp.settings, last: frames, vars: { PLATES: plates, OUT: scratch } };
  writeFileSync(file, JSON.stringify({ ...comp, settings }));

  const electron = Boolean(electronFolder() && onPath("Xvfb"));
  const { page, errors, close } = await launch({ comp: file, size: [1380, 1190], electron });
  try {
    await page.waitForSelector('canvas[data-side="A"]');
    await stopNetworkLog(page);
    await sizeStage(page);
    const before = await viewerPixels(page);
    await page.evaluate(watchViewer);
    const drag = await dragGrade(page);
    const hasChanged = !before.bytes.equals((await viewerPixels(page)).bytes);
    const { rows, isInOrder } = report(drag, await playCached(page, frames), frames);

    const faults = [
      ...errors,
      ...(hasChanged ? [] : ["The slider did not change the picture."]),
      ...(isInOrder ? [] : ["Playback skipped a frame."]),
    ];
    const title = `viewer: the slap comp at ${STAGE.width}×${STAGE.height}, in ${electron ? "Electron" : "Chromium"}`;
    return {
      text: [title, table(["", "Measured", "Goal"], rows), ...faults].join("\n\n"),
      isSound: faults.length === 0,
    };
  } finally {
    await close();
  }
}

export const viewerSpeed: Measurement = { name: "viewer", take };
