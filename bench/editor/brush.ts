// Times paint from the pointer's event to the display's own pixels. The strokes are white, and the node that is viewed
// takes their green away. So the tool's preview shows as white, and the engine's picture as magenta.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { button, clickNode, field, typeInto } from "../../e2e/artist.ts";
import { type App, launch } from "../../e2e/harness.ts";
import { viewerSettled } from "../../e2e/viewer.ts";
import type { Finding, Measurement, Setup } from "../measurement.ts";
import { DESKTOP, FOOTAGE } from "../needs.ts";
import { penStrokes } from "../paint/strokes.ts";
import { table } from "../table.ts";
import { type Place, sweep, systemTime } from "./hand.ts";
import { type Rgb, Screen } from "./screen.ts";
import { quantile, STAGE, sizeStage, stopNetworkLog } from "./stage.ts";

const STROKES = 2000;
/** On the screen. It is more than the brush's radius, so the pixel under each move has had no paint yet. */
const STEP = 9;
const PATIENCE_MS = 5000;

/** Reveal previews a picture, as clone, heal and erase do. The moves are out of step with the screen's refreshes. */
const HANDS = [
  { title: "Paint, a fast stroke", tool: "Paint", everyMs: 12, moves: 90, strokes: 3 },
  { title: "Paint, single moves", tool: "Paint", everyMs: 107, moves: 20, strokes: 1 },
  { title: "Reveal, a fast stroke", tool: "Reveal", everyMs: 12, moves: 90, strokes: 2 },
] as const;

const isTrue = ([red, green, blue]: Rgb): boolean => red > 250 && green < 5 && blue > 250;
const isPainted = ([red, , blue]: Rgb): boolean => red > 250 && blue > 250;

/** For each move, in milliseconds. */
interface Waits {
  readonly anyPaint: number[];
  readonly truePicture: number[];
}

/** Draws a stroke to the right, and reads the display about once a millisecond. */
async function timeStroke(app: App, screen: Screen, [x, y]: Place, moves: number, everyMs: number): Promise<Waits> {
  const { page } = app;
  const places = Array.from({ length: moves }, (_, at): Place => [x + STEP * (at + 1), y]);
  await page.mouse.move(x, y);
  await viewerSettled(page);
  const wasBright = screen.colours(places).map(isPainted);
  await page.mouse.down();
  const [painted, shown] = [places.map(() => Infinity), places.map(() => Infinity)];
  const sweeping = sweep(app, places, "left", everyMs);
  const limit = systemTime() + moves * everyMs + PATIENCE_MS;
  while (shown.includes(Infinity) && systemTime() < limit) {
    const [colours, now] = [screen.colours(places), systemTime()];
    for (const [at, colour] of colours.entries()) {
      if (isPainted(colour)) painted[at] = Math.min(painted[at]!, now);
      if (isTrue(colour)) shown[at] = Math.min(shown[at]!, now);
    }
    await sleep(1);
  }
  const movedAt = await sweeping;
  await page.mouse.up();
  const since = (times: number[]): number[] =>
    times.flatMap((time, at) => (wasBright[at] ? [] : [time - movedAt[at]!]));
  return { anyPaint: since(painted), truePicture: since(shown) };
}

/** Gives the waits of each hand, in a freshly started editor. */
async function run(comp: string, screenFolder: string, errors: string[]): Promise<Waits[][]> {
  const app = await launch({ comp, size: [1380, 1190], electron: { screenFolder } });
  const { page } = app;
  let screen: Screen | undefined;
  try {
    await viewerSettled(page);
    await stopNetworkLog(page);
    await clickNode(page, "Paint", 2);
    await typeInto(field(page, "brush hardness"), "1");
    await sizeStage(page);
    const corner = await app.electron!.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0]!.getContentBounds(),
    );
    screen = new Screen(screenFolder, [corner.x, corner.y]);
    const stage = (await page.locator(".viewer-stage").boundingBox())!;
    const [hands, left] = [[] as Waits[][], Math.round(stage.x) + 70];
    let y = Math.round(stage.y);
    for (const { tool, everyMs, moves, strokes } of HANDS) {
      await button(page, tool).click();
      const waits: Waits[] = [];
      for (; waits.length < strokes; y += 70) waits.push(await timeStroke(app, screen, [left, y + 80], moves, everyMs));
      hands.push(waits);
    }
    return hands;
  } finally {
    errors.push(...app.errors);
    screen?.close();
    await app.close();
  }
}

function paintedComp(plates: string): object {
  const nodes = {
    Plate: { op: "Read", knobs: { file: join(plates, "bg.####.exr") } },
    // A move cannot be timed where the picture is as bright as the new paint already.
    Dim: { op: "Clamp", inputs: { in: "Plate" }, knobs: { maximum: 0.3 } },
    White: { op: "Constant", knobs: { color: 1 } },
    Paint: { op: "RotoPaint", inputs: { in: "Dim", source: "White" }, knobs: { strokes: penStrokes(STROKES) } },
    NoGreen: { op: "Multiply", inputs: { in: "Paint" }, knobs: { value: [1, 0, 1, 1] } },
  };
  return { bipack: 1, settings: { first: 1, last: 2, format: [1920, 1080] }, nodes };
}

async function take({ plates, scratch, runs }: Setup): Promise<Finding> {
  const file = join(scratch, "brush.bipack");
  writeFileSync(file, JSON.stringify(paintedComp(plates)));
  const [done, faults] = [[] as Waits[][][], [] as string[]];
  while (done.length < runs) done.push(await run(file, scratch, faults));

  const rows = HANDS.map(({ title }, hand) => {
    const waitsFor = (what: keyof Waits): number[] =>
      done.flatMap((hands) => hands[hand]!.flatMap((each) => each[what]));
    const both = [waitsFor("anyPaint"), waitsFor("truePicture")];
    if (!both.flat().every((wait) => wait > 0 && wait < Infinity))
      faults.push(`${title}: paint showed too soon, or never.`);
    return [title, ...both.flatMap((waits) => [0.5, 0.9].map((part) => `${quantile(waits, part).toFixed(0)} ms`))];
  });
  const title = `brush: from a move of the pointer to the display, over ${STROKES} strokes on 1080p, at ${STAGE.width}×${STAGE.height}. The goal is 30 ms.`;
  const heads = ["", "Paint shows, median", "90th percentile", "The engine's picture, median", "90th percentile"];
  return { text: [title, table(heads, rows), ...faults].join("\n\n"), isSound: faults.length === 0 };
}

export const brushSpeed: Measurement = { name: "brush", needs: [FOOTAGE, DESKTOP], take };
