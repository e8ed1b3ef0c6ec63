import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Locator, type Page } from "@playwright/test";
import type { Comp } from "../comp/document/document.ts";
import * as artist from "./artist.ts";
import { test } from "./fixtures.ts";
import { onScreen, viewerColor, viewerSettled } from "./viewer.ts";

type Place = readonly [number, number];

function save(home: string, nodes: Comp["nodes"], last: number = 3): string {
  const file = join(home, "shot.bipack");
  writeFileSync(file, JSON.stringify({ bipack: 1, settings: { first: 1, last, format: [200, 100] }, nodes }));
  return file;
}

async function drag(page: Page, from: Place, to: Place): Promise<void> {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

async function openOnly(page: Page, node: string): Promise<Locator> {
  await artist.runFromPalette(page, "Close All Panels");
  await artist.clickNode(page, node, 2);
  await page.keyboard.press("1");
  await viewerSettled(page);
  return artist.panelOf(page, node);
}

const expectSaved = (page: Page, comp: string, nodes: Record<string, unknown>): Promise<void> =>
  expect(async () => {
    await page.keyboard.press("ControlOrMeta+S");
    expect(artist.savedComp(comp).nodes).toMatchObject(nodes);
  }).toPass();

const near = (...values: number[]): unknown[] => values.map((value) => expect.closeTo(value, -0.3));

test("every kind of handle, a lookup curve and a grid of numbers set their knobs", async ({ home, start }) => {
  const comp = save(home, {
    Ramp: { op: "Ramp" },
    Pin: { op: "CornerPin", inputs: { in: "Ramp" } },
    Move: { op: "Transform", inputs: { in: "Pin" } },
    Shift: { op: "Position", inputs: { in: "Move" }, knobs: { translate: [10, 10] } },
    Grey: { op: "Constant", knobs: { color: [0.25, 0.25, 0.25, 1] } },
    Lookup: { op: "ColorLookup", inputs: { in: "Grey" } },
    Matrix: { op: "ColorMatrix", inputs: { in: "Grey" } },
    Key: { op: "Keyer", inputs: { in: "Matrix" } },
  });
  const { page } = await start({ comp });
  const dragInImage = async (from: Place, to: Place): Promise<void> =>
    drag(page, await onScreen(page, from), await onScreen(page, to));
  await page.waitForSelector('canvas[data-side="A"]');
  await artist.showWholeGraph(page);

  await openOnly(page, "Ramp");
  await dragInImage([100, 100], [100, 60]);
  await dragInImage([100, 30], [120, 40]);
  await openOnly(page, "Pin");
  await dragInImage([200, 100], [170, 80]);
  await openOnly(page, "Move");
  const [x, y] = await onScreen(page, [100, 50]);
  await drag(page, [x + 88, y], [x, y - 88]);
  await drag(page, [x - 34, y + 34], [x - 68, y + 68]);
  await openOnly(page, "Shift");
  await dragInImage([10, 10], [30, 20]);
  await expectSaved(page, comp, {
    Ramp: { knobs: { p0: near(120, 10), p1: near(120, 70) } },
    Pin: { knobs: { to3: near(170, 80) } },
    Move: { knobs: { rotate: near(90)[0], scale: expect.closeTo(2, 1) } },
    Shift: { knobs: { translate: near(30, 20) } },
  });

  const lookup = await openOnly(page, "Lookup");
  const [keyX, keyY] = await artist.middleOf(lookup.locator(".curve-key").last());
  const [, lowY] = await artist.middleOf(lookup.locator(".curve-key").first());
  await drag(page, [keyX, keyY], [keyX, (keyY + lowY) / 2]);
  // Half of 0.25 is 99 in sRGB.
  await expect.poll(async () => Math.abs((await viewerColor(page))[0]! - 99)).toBeLessThan(3);

  const matrix = await openOnly(page, "Matrix");
  await artist.typeInto(artist.field(matrix, "matrix.1"), "3");
  await expect.poll(() => viewerColor(page)).toEqual([255, 137, 137]);
  await artist.clickNode(page, "Key", 2);
  await artist.typeInto(artist.field(artist.panelOf(page, "Key"), "range.0"), "0.5");
  await expectSaved(page, comp, { Key: { knobs: { range: [0.5, 1, 1, 1] } } });
});

test("the viewer executes missing data, and a group answers for its insides", async ({ home, start }) => {
  const nodes = {
    Input: { op: "Input" },
    Inner: {
      op: "Grade",
      inputs: { in: "Input" },
      knobs: {
        multiply: {
          keys: [
            [1, 2],
            [20, 0.5],
            [40, 1],
          ],
        },
      },
    },
    Bad: { op: "Grade", inputs: { in: "Inner" }, knobs: { gamma: { expr: "nothing + 1" } } },
    Output: { op: "Output", inputs: { in: "Bad" } },
  };
  const comp = save(home, {
    Plate: { op: "Constant", knobs: { color: [0.25, 0.25, 0.25, 1] } },
    Box: { op: "Group", inputs: { in: "Plate" }, nodes },
    Tap: {
      op: "Grade",
      inputs: { in: "Box.Inner" },
      knobs: {
        white: {
          keys: [
            [1, 2],
            [2, 0.5],
            [3, 1],
          ],
        },
      },
    },
    Stats: { op: "CurveTool", inputs: { in: "Plate" } },
    Steady: { op: "Deflicker", inputs: { in: "Plate", stats: "Stats" } },
  });
  const { page } = await start({ comp });
  const viewer = artist.pane(page, "viewer");
  await expect(viewer).toContainText("Execute Stats first");
  await expect(viewer).not.toContainText("--execute");
  await expect(artist.graphNode(page, "Box").getByRole("img", { name: "failed" })).toBeVisible();
  await artist.button(viewer, "Execute").click();
  await expect(viewer).not.toContainText("Execute Stats first");
  await expect.poll(() => viewerColor(page)).toEqual([137, 137, 137]);

  await artist.showWholeGraph(page);
  await page.keyboard.press("Shift+P");
  await openOnly(page, "Tap");
  // These two are fused with the viewer's own kernel.
  for (const node of ["Box", "Tap"]) await expect(artist.graphNode(page, node)).toContainText(" ms");
  await artist.pressOver(page, "graph", "ControlOrMeta+A");
  for (const keys of ["ControlOrMeta+C", "Escape", "ControlOrMeta+V"]) await page.keyboard.press(keys);
  await expect(artist.graphNode(page, "Tap1")).toBeVisible();
  for (const keys of ["Escape", "l"]) await page.keyboard.press(keys);
  await expectSaved(page, comp, { Tap1: { inputs: { in: "Box1.Inner" } } });
  await artist.showWholeGraph(page);
  await expect(page.locator('[data-wire="Tap1.in"]')).toHaveAttribute("data-from", "Box1.Inner");
  await artist.clickNode(page, "Box1");
  await page.keyboard.press("Delete");
  await expectSaved(page, comp, { Tap1: { inputs: { in: "Plate1" } } });

  // The tab that was clicked last must not take Delete for itself.
  await page.getByRole("tab", { name: "Graph" }).click();
  await artist.pressOver(page, "graph", "ControlOrMeta+A");
  await page.keyboard.press("Delete");
  await expect(artist.pane(page, "graph")).toContainText("No nodes yet");
});

test("a cancelled render stops, and leaves only whole frames", async ({ home, start }) => {
  const comp = save(
    home,
    { Noise: { op: "Noise" }, Write1: { op: "Write", inputs: { in: "Noise" }, knobs: { file: "out/a.#.png" } } },
    50_000,
  );
  const { page } = await start({ comp });
  await page.waitForSelector('canvas[data-side="A"]');
  const job = await artist.renderAll(page);
  await expect.poll(() => readdirSync(home, { recursive: true })).toContain(join("out", "a.1.png"));
  await artist.button(job, "Cancel").click();
  await expect(job.getByRole("img", { name: "cancelled" })).toBeVisible();
  expect(readdirSync(join(home, "out")).filter((name) => name !== ".bipack" && !/^a\.\d+\.png$/.test(name))).toEqual(
    [],
  );
});
