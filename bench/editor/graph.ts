import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import type { Comp, CompNode } from "../../comp/document/document.ts";
import { saveComp } from "../../comp/file/save.ts";
import { type App, launch } from "../../e2e/harness.ts";
import type { Finding, Measurement, Setup } from "../measurement.ts";
import { BROWSER, hasDesktop } from "../needs.ts";
import { table } from "../table.ts";
import { type Place, sweep } from "./hand.ts";

const [ELEMENTS, STEPS] = [50, 18];
const EFFECTS = ["Grade", "Blur", "Transform", "Saturation"];
const MOVES = 90;

/** 50 chains of 19 nodes, each merged over the last: 1,000 nodes. None has a position, so opening lays them out. */
function largeComp(): Comp {
  const nodes: Record<string, CompNode> = {};
  for (let element = 0; element < ELEMENTS; element++) {
    let above = `Constant${element}`;
    nodes[above] = { op: "Constant" };
    for (let step = 0; step < STEPS; step++) {
      const op = EFFECTS[(element + step) % EFFECTS.length]!;
      nodes[`${op}${element}_${step}`] = { op, inputs: { in: above } };
      above = `${op}${element}_${step}`;
    }
    nodes[`Merge${element}`] = { op: "Merge", inputs: { A: above, ...(element > 0 && { B: `Merge${element - 1}` }) } };
  }
  return { bipack: 1, settings: { format: [64, 36] }, nodes };
}

/** From the page's first request to the frame after the one that holds the graph. */
async function timeOpening(page: Page): Promise<number> {
  await page.reload({ waitUntil: "commit" });
  await page.waitForSelector(".graph-minimap", { state: "attached" });
  return page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    return performance.now();
  });
}

/** Drags for `MOVES` frames, and gives a row of the table. */
async function timeDrag(
  app: App,
  title: string,
  [x, y]: readonly number[],
  button: "left" | "middle",
): Promise<string[]> {
  const { page } = app;
  const tools = await page.context().newCDPSession(page);
  await tools.send("Performance.enable", { timeDomain: "threadTicks" });
  const busy = async (): Promise<number> =>
    (await tools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration")!.value;

  await page.mouse.move(x!, y!);
  await page.mouse.down({ button });
  const before = await busy();
  const recording = page.evaluate(async () => {
    const times: number[] = [];
    const released = new AbortController();
    addEventListener("pointerup", () => released.abort(), { once: true, capture: true });
    while (!released.signal.aborted) times.push(await new Promise(requestAnimationFrame));
    return times;
  });
  const thereAndBack = Array.from({ length: MOVES }, (_, move): Place => {
    const part = 1 - Math.abs((2 * (move + 1)) / MOVES - 1);
    return [Math.round(x! + 400 * part), Math.round(y! - 100 * part)];
  });
  await sweep(app, thereAndBack, button, 1000 / 60);
  const work = (await busy()) - before;
  await page.mouse.up({ button });
  const times = await recording;
  await tools.detach();

  const gaps = times
    .slice(1)
    .map((time, at) => time - times[at]!)
    .sort((a, b) => a - b);
  const figures = [gaps[gaps.length >> 1]!, gaps[Math.floor(gaps.length * 0.95)]!, (work * 1000) / MOVES];
  return [title, ...figures.map((ms) => `${ms.toFixed(1)} ms`)];
}

async function timeDrags(app: App): Promise<string[][]> {
  const { page } = app;
  const { x, y, width, height } = (await page.locator("[data-pane=graph]").boundingBox())!;
  const middle = [x + width / 2, y + height / 2] as const;
  await page.mouse.move(...middle);
  await page.keyboard.press("f");
  const whole = await timeDrag(app, "Pan, whole graph", middle, "middle");

  await page.keyboard.press("/");
  await page.keyboard.type("Blur25_8\n");
  const node = (await page.locator("[data-node=Blur25_8]").boundingBox())!;
  const moved = await timeDrag(app, "Drag a node", [node.x + node.width / 2, node.y + node.height / 2], "left");
  const near = await timeDrag(app, "Pan, close up", middle, "middle");
  for (const key of "--") await page.keyboard.press(key);
  return [whole, await timeDrag(app, "Pan, half size", middle, "middle"), near, moved];
}

async function take({ scratch, runs }: Setup): Promise<Finding> {
  const heading = "graph: 1,000 nodes in a 1920×1080 window";
  const comp = join(scratch, "large.bipack");
  writeFileSync(comp, saveComp(largeComp()));
  const app = await launch({ comp, size: [1920, 1080], electron: hasDesktop() });
  const { page, errors, close } = app;
  try {
    await page.waitForSelector(".graph-minimap");
    const openings: number[] = [];
    for (let run = 0; run < runs; run++) openings.push(await timeOpening(page));
    const opening = openings.sort((a, b) => a - b)[runs >> 1]! / 1000;
    const rows = table(["", "Frame, median", "Frame, 95%", "Page's CPU per move"], await timeDrags(app));
    const summary = `Loading the page, opening the comp and laying it out takes ${opening.toFixed(2)} s.`;
    return { text: [`${heading}:`, summary, rows, ...errors].join("\n\n"), isSound: errors.length === 0 };
  } finally {
    await close();
  }
}

export const graphSpeed: Measurement = { name: "graph", needs: [BROWSER], take };
