import { join } from "node:path";
import { launch } from "../../e2e/harness.ts";
import { onScreen, viewerPixels, viewerSettled } from "../../e2e/viewer.ts";
import type { Measurement } from "../measurement.ts";
import { BROWSER, hasDesktop } from "../needs.ts";
import { savedComp } from "../saved-comp.ts";
import { table } from "../table.ts";
import { TARGET, warpCases } from "../warps.ts";
import { type Place, sweep } from "./hand.ts";
import { quantile, STAGE, sizeStage, stopNetworkLog } from "./stage.ts";
import { watchViewer } from "./viewer-watch.ts";

const MOVES = 120;
const MOVE_EVERY_MS = 16;

/** Drags the middle point along an arc, so that no place comes twice. */
async function dragPoint(comp: string): Promise<{ cells: string[]; isSound: boolean }> {
  const app = await launch({ comp, size: [1380, 1190], electron: hasDesktop() });
  const { page, errors, close } = app;
  try {
    await page.locator('[data-node="Warp"]').dblclick({ force: true });
    await page.keyboard.press("1");
    await stopNetworkLog(page);
    await sizeStage(page);
    const before = await viewerPixels(page);
    const [x, y] = await onScreen(page, TARGET);
    const places = Array.from({ length: MOVES }, (_, step): Place => {
      const angle = (step + 1) / 22;
      return [x - 22 + 22 * Math.cos(angle), y + 22 * Math.sin(angle)];
    });
    await page.evaluate(watchViewer);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await sweep(app, places, "left", MOVE_EVERY_MS);
    const { paints } = await page.evaluate(() => window.watch);
    await page.mouse.up();
    await viewerSettled(page);
    const gaps = paints.slice(1).map(({ at }, previous) => at - paints[previous]!.at);
    const reductions = paints.map(({ reduction }) => reduction);
    const rate = (gaps.length * 1000) / gaps.reduce((sum, gap) => sum + gap, 0);
    return {
      cells: [rate.toFixed(1), `${quantile(gaps, 0.9).toFixed(0)} ms`, `1/${quantile(reductions, 0.5)}`],
      isSound: errors.length === 0 && !before.bytes.equals((await viewerPixels(page)).bytes),
    };
  } finally {
    await close();
  }
}

export const warpDragSpeed: Measurement = {
  name: "warp-drag",
  needs: [BROWSER],
  async take({ scratch }) {
    const file = join(scratch, "warp-drag.bipack");
    const rows: string[][] = [];
    let isSound = true;
    for (const [name, warp] of Object.entries(warpCases((value) => value))) {
      savedComp(file, { Board: { op: "CheckerBoard" }, Warp: { ...warp, inputs: { in: "Board" } } }, 1);
      const drag = await dragPoint(file);
      rows.push([name, ...drag.cells]);
      isSound &&= drag.isSound;
    }
    const title = `warp-drag: a point dragged on a 1080p picture, in a viewer of ${STAGE.width}×${STAGE.height}`;
    const heads = ["Warp", "Pictures a second", "Gap, 90th percentile", "Size, median"];
    return { text: `${title}\n\n${table(heads, rows)}`, isSound };
  },
};
