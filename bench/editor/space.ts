// Counts the pictures that the 3D view shows while the pointer moves 60 times a second.

import { join } from "node:path";
import type { Page } from "@playwright/test";
import type { Comp } from "../../comp/document/document.ts";
import { button, clickNode, middleOf, panelOf, pressOver } from "../../e2e/artist.ts";
import { type App, launch } from "../../e2e/harness.ts";
import { viewerSettled } from "../../e2e/viewer.ts";
import { buildSpaceBundle, withComp } from "../../testing/cli.ts";
import type { Finding, Measurement, Setup } from "../measurement.ts";
import { BROWSER, hasDesktop } from "../needs.ts";
import { table } from "../table.ts";
import { type Place, sweep } from "./hand.ts";
import { quantile, STAGE, sizeStage, stopNetworkLog } from "./stage.ts";

const [CARDS, POINTS, MOVES] = [10, 5000, 120];
const GOAL = 30;

/** Each card has its own 1080p picture, and every other one a soft alpha. The ball has 100,000 triangles. */
function nodesToView(): Comp["nodes"] {
  const cards = Array.from({ length: CARDS }, (_, at) => {
    const angle = (2 * Math.PI * at) / CARDS;
    const place = {
      translate: [2 * Math.sin(angle), 1, 2 * Math.cos(angle)],
      rotate: [0, 36 * at + 40, 0],
      scaling: 3,
    };
    return {
      [`Tiles${at}`]: { op: "CheckerBoard", knobs: { boxsize: 40 + 10 * at } },
      [`Cut${at}`]: { op: "Merge", inputs: { A: `Tiles${at}`, B: "Soft" }, knobs: { operation: "in" } },
      [`Card${at}`]: { op: "Card", inputs: { img: at % 2 ? `Cut${at}` : `Tiles${at}` }, knobs: place },
    };
  });
  const inputs = Object.fromEntries(cards.map((_, at) => [`in${at + 1}`, `Card${at}`]));
  return Object.assign({ Soft: { op: "Radial" } }, ...cards, {
    Points: { op: "Dust", bundle: "space", knobs: { count: POINTS } },
    Set: { op: "Scene", inputs: { in0: "Points", ...inputs } },
    Ball: { op: "Sphere", inputs: { img: "Tiles0" }, knobs: { rows: 200, columns: 250 } },
  });
}

interface Recording {
  /** The width of each picture that was put on the canvas. */
  readonly widths: readonly number[];
  /** The times of the page's frames. */
  readonly frames: readonly number[];
}

/** Records the page until the function that it gives is called. */
async function record(page: Page): Promise<() => Promise<Recording>> {
  const recorder = await page.evaluateHandle(() => {
    const recording = { widths: [] as number[], frames: [] as number[], isOver: false };
    const { prototype } = CanvasRenderingContext2D;
    const { putImageData } = prototype;
    prototype.putImageData = function (this: CanvasRenderingContext2D, picture: ImageData): void {
      if (this.canvas.matches(".space-canvas")) recording.widths.push(picture.width);
      Reflect.apply(putImageData, this, [picture, 0, 0]);
    };
    void (async () => {
      while (!recording.isOver) recording.frames.push(await new Promise(requestAnimationFrame));
      prototype.putImageData = putImageData;
    })();
    return recording;
  });
  return async () => {
    const recording = await recorder.evaluate((made) => Object.assign(made, { isOver: true }));
    await page.evaluate("new Promise(requestAnimationFrame)");
    return recording;
  };
}

const longestGap = (frames: readonly number[]): number => Math.max(...frames.slice(1).map((at, n) => at - frames[n]!));

/** Drags to the right and back. It gives the pictures a second, the share of them at full size, and the longest frame. */
async function timeDrag(app: App, [x, y]: Place, reach: number): Promise<number[]> {
  const { page } = app;
  const thereAndBack = Array.from({ length: MOVES }, (_, move): Place => {
    const part = 1 - Math.abs((2 * (move + 1)) / MOVES - 1);
    return [Math.round(x + reach * part), Math.round(y + (reach / 20) * part)];
  });
  await page.mouse.move(x, y);
  await viewerSettled(page);
  await page.mouse.down();
  const stop = await record(page);
  await sweep(app, thereAndBack, "left", 1000 / 60);
  const { widths, frames } = await stop();
  await page.mouse.up();
  const sharp = widths.filter((width) => width >= STAGE.width).length;
  return [(1000 * widths.length) / (frames.at(-1)! - frames[0]!), sharp / widths.length, longestGap(frames)];
}

async function view(page: Page, node: string): Promise<void> {
  await pressOver(page, "graph", "/");
  await page.keyboard.type(`${node}\n`);
  await clickNode(page, node, 2);
  await pressOver(page, "graph", "1");
  await page.getByRole("img", { name: `${node} in 3D` }).waitFor();
  await viewerSettled(page);
}

async function take({ scratch, runs }: Setup): Promise<Finding> {
  const comp = join(withComp(scratch, nodesToView(), { format: [1920, 1080] }), "shot.bipack");
  const plugins = [await buildSpaceBundle(join(scratch, "space"))];
  const app = await launch({ comp, plugins, size: [1380, 1190], electron: hasDesktop() });
  const { page, errors } = app;
  const rows: string[][] = [];
  async function addRow(title: string, from: Place, reach: number): Promise<void> {
    const drags: number[][] = [];
    while (drags.length < runs) drags.push(await timeDrag(app, from, reach));
    const [rate, sharp, gap] = [0, 1, 2].map((at) =>
      quantile(
        drags.map((drag) => drag[at]!),
        0.5,
      ),
    );
    rows.push([title, rate!.toFixed(0), `${(100 * sharp!).toFixed(0)}%`, `${gap!.toFixed(0)} ms`]);
  }
  try {
    await viewerSettled(page);
    await stopNetworkLog(page);
    await view(page, "Set");
    await sizeStage(page);
    const { x, y } = (await page.locator(".viewer-stage").boundingBox())!;
    const corner: Place = [x + 60, y + 60];
    await addRow(`Orbit ${CARDS} cards and ${POINTS} points`, corner, 800);
    for (const key of "+++") await page.keyboard.press(key);
    await addRow("The same, so near that they fill the view", corner, 800);

    await button(panelOf(page, "Set"), "Close panel").click();
    const stop = await record(page);
    await view(page, "Ball");
    const opening = `Opening the mesh held the page up for ${longestGap((await stop()).frames).toFixed(0)} ms at most.`;
    await pressOver(page, "viewer", "f");
    await page.keyboard.press("+");
    await addRow("Orbit 100,000 triangles", corner, 800);
    await viewerSettled(page);
    await addRow("Move them by a handle", await middleOf(page.getByLabel("Ball.translate", { exact: true })), 240);

    const title = `3d-view: at ${STAGE.width}×${STAGE.height}, without WebGL. The goal for the first row is ${GOAL} pictures a second.`;
    const heads = ["", "Pictures a second", "At full size", "Page's longest frame"];
    return { text: [title, table(heads, rows), opening, ...errors].join("\n\n"), isSound: errors.length === 0 };
  } finally {
    await app.close();
  }
}

export const spaceViewSpeed: Measurement = { name: "3d-view", needs: [BROWSER], take };
