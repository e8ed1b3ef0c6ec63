import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { button, clickNode, field, pane, panelOf, pressOver, savedComp } from "./artist.ts";
import { test } from "./fixtures.ts";
import { onScreen, viewerSettled } from "./viewer.ts";

test("an artist picks a screen from a keyer's input, sets up a refined key, and clicks Cryptomatte objects", async ({
  home,
  start,
}) => {
  const comp = join(home, "shot.bipack");
  const nodes = {
    Plate: { op: "CheckerBoard", knobs: { boxsize: 32, color0: [0, 0.5, 0], color1: [0.25, 0.75, 0.25] } },
    Key: { op: "ChromaKeyer", inputs: { in: "Plate" } },
    Render: { op: "Pattern", bundle: "fixtures", knobs: { objects: true } },
    Matte: { op: "Cryptomatte", inputs: { in: "Render" }, knobs: { preview: true } },
  };
  writeFileSync(comp, JSON.stringify({ bipack: 1, settings: { first: 1, last: 1, format: [64, 32] }, nodes }));
  const { page } = await start({ comp, plugins: [join(import.meta.dirname, "../dist/fixtures")] });
  const viewer = pane(page, "viewer");
  const click = async (x: number, y: number): Promise<void> => page.mouse.click(...(await onScreen(page, [x, y])));
  const screen = (): Promise<unknown> =>
    page.keyboard.press("ControlOrMeta+S").then(() => savedComp(comp).nodes.Key!.knobs?.screen);
  async function show(node: string): Promise<void> {
    await clickNode(page, node, 2);
    await pressOver(page, "graph", "1");
    await expect(viewer.getByRole("img", { name: `${node} at frame 1` })).toBeAttached();
    await viewerSettled(page);
  }

  await show("Key");
  await button(viewer, "Pick screen").click();
  await click(10, 10);
  await expect.poll(screen).toEqual([0, 0.5, 0, 1]);
  await button(panelOf(page, "Key"), "Pick screen from the viewer").click();
  await page.mouse.move(...(await onScreen(page, [22.5, 5])));
  await page.mouse.down();
  await page.mouse.move(...(await onScreen(page, [41.5, 20])), { steps: 3 });
  await page.mouse.up();
  await expect.poll(screen).toEqual([0.125, 0.625, 0.125, 1]);
  await page.keyboard.press("ControlOrMeta+Z");
  await expect.poll(screen).toEqual([0, 0.5, 0, 1]);

  const setUp = button(panelOf(page, "Key"), "Set up refined key");
  const keyed = (): Promise<unknown> =>
    page.keyboard.press("ControlOrMeta+S").then(() => {
      const { nodes: saved } = savedComp(comp);
      return [Object.keys(saved).length, saved.Key!.inputs?.clean, saved.Key!.knobs?.matte];
    });
  await setUp.click();
  await expect.poll(keyed).toEqual([5, "ScreenPlate1", "refined"]);
  await setUp.click();
  await expect(setUp).toBeEnabled();
  await page.keyboard.press("ControlOrMeta+Z");
  await expect.poll(keyed).toEqual([4, undefined, undefined]);

  await show("Matte");
  const list = field(panelOf(page, "Matte"), "matteList");
  for (const x of [9, 25, 41, 9]) await click(x, 8);
  await expect(list).toHaveValue("ball2, ball3");
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(list).toHaveValue("ball1, ball2, ball3");
});
