import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import sharp from "sharp";
import type { Comp, CompNode } from "../comp/document/document.ts";
import { button, clickNode, field, pane, panelOf, pressOver, savedComp, typeInto } from "./artist.ts";
import { test } from "./fixtures.ts";
import { onScreen, viewerPixels, viewerSettled } from "./viewer.ts";

type Place = readonly [number, number];

function save(home: string, nodes: Comp["nodes"]): string {
  const file = join(home, "shot.bipack");
  writeFileSync(file, JSON.stringify({ bipack: 1, settings: { first: 1, last: 6, format: [200, 100] }, nodes }));
  return file;
}

async function drag(page: Page, from: Place, to: Place, beforeRelease?: string): Promise<void> {
  await page.mouse.move(...(await onScreen(page, from)));
  await page.mouse.down();
  await page.mouse.move(...(await onScreen(page, to)), { steps: 4 });
  if (beforeRelease) await page.keyboard.press(beforeRelease);
  await page.mouse.up();
}

const firstPixel = async (page: Page): Promise<number[]> => [...(await viewerPixels(page)).bytes.subarray(0, 3)];

test("handles set knobs, with keys and one undo step for each drag", async ({ home, start }) => {
  const comp = save(home, {
    Board: { op: "CheckerBoard", knobs: { format: [300, 120] } },
    Move: { op: "Transform", inputs: { in: "Board" }, knobs: { translate: [{ keys: [[4, 0]] }, 0] } },
    Cut: { op: "Crop", inputs: { in: "Move" } },
  });
  const { page } = await start({ comp });
  const saved = (node: string): Promise<CompNode["knobs"]> =>
    page.keyboard.press("ControlOrMeta+S").then(() => savedComp(comp).nodes[node]!.knobs);
  await page.waitForSelector('canvas[data-side="A"]');
  await clickNode(page, "Cut", 2);
  await clickNode(page, "Move", 2);
  await pressOver(page, "viewer", "h");
  await viewerSettled(page);

  // The jack starts in the middle of its input's format, which is not the comp's.
  await drag(page, [150, 60], [170, 50]);
  await drag(page, [170, 50], [100, 20], "Escape");
  await drag(page, [300, 120], [280, 110]);
  await drag(page, [0, 0], [30, 30]);
  await page.keyboard.press("ControlOrMeta+Z");
  await expect.poll(() => saved("Cut")).toEqual({ box: [0, 0, 280, 110] });
  expect(JSON.stringify(await saved("Move"))).toBe('{"translate":[{"keys":[[1,20],[4,0]]},-10]}');

  await pressOver(page, "viewer", "ArrowUp");
  await expect(field(page, "Current frame")).toHaveValue("4");
});

test("handles follow the transforms between their node and the viewer", async ({ home, start }) => {
  const comp = save(home, {
    Camera: { op: "Transform", knobs: { translate: [{ expr: "10 * frame" }, 0] } },
    Spot: { op: "Rectangle", knobs: { area: [10, 10, 30, 20] } },
    Grow: {
      op: "Transform",
      inputs: { in: "Spot" },
      knobs: { scale: { expr: "frame == last ? 2 : 1" }, center: [0, 0] },
    },
    Off: { op: "Transform", inputs: { in: "Grow" }, knobs: { translate: 50, disable: true } },
    Follow: { op: "MatchMove", inputs: { in: "Off", motion: "Camera" } },
  });
  const { page } = await start({ comp });
  await page.waitForSelector('canvas[data-side="A"]');
  await clickNode(page, "Spot", 2);
  await pressOver(page, "viewer", "h");
  await page.keyboard.press("End");
  await viewerSettled(page);

  // Five frames on, the corner (30, 20) is at twice that, and 50 to the right.
  const corner = page.locator('.grip[aria-label="Spot.area.rt"] .shape-reach');
  const miss = async (): Promise<number> =>
    Number(await corner.getAttribute("cx")) - (await onScreen(page, [110, 40]))[0];
  await expect.poll(miss).toBeCloseTo(0, 0);
  await drag(page, [110, 40], [130, 60]);
  await page.keyboard.press("ControlOrMeta+S");
  await expect.poll(() => savedComp(comp).nodes.Spot!.knobs).toEqual({ area: [10, 10, 40, 30] });
});

test("an artist reads values, picks a colour, plays, and finds a broken Read", async ({ home, start }) => {
  const writePlate = (frame: number, red: number): Promise<unknown> =>
    sharp({ create: { width: 200, height: 100, channels: 3, background: { r: red, g: 255, b: 0 } } }).toFile(
      join(home, `plate.${frame}.png`),
    );
  for (const frame of [1, 2, 3, 4, 5, 6]) await writePlate(frame, frame * 10);
  const comp = save(home, {
    Plate: { op: "Read", knobs: { file: "plate.#.png" } },
    Look: { op: "Grade", inputs: { in: "Plate" } },
    Lost: { op: "Read", knobs: { file: "lost.png" } },
  });
  const { page } = await start({ comp });
  const viewer = pane(page, "viewer");
  await expect.poll(() => firstPixel(page)).toEqual([10, 255, 0]);

  // A list that was used with the mouse must leave the keys to the viewer.
  await viewer.getByRole("combobox", { name: "Display colour space" }).click();
  await page.getByRole("option", { name: "sRGB" }).click();
  await page.mouse.move(...(await onScreen(page, [20.5, 30.5])));
  await page.keyboard.press("r");
  await expect.poll(() => firstPixel(page)).toEqual([10, 10, 10]);
  await page.keyboard.press("r");
  const light = (10 / 255 / 12.92).toFixed(5);
  await expect(viewer.getByRole("region", { name: "Pixel values" })).toHaveText(
    `x 20y 30R ${light}G 1.00000B 0.00000A 1.00000`,
  );
  await page.keyboard.press("p");
  await expect(viewer.getByRole("rowheader")).toHaveText(["Plate", "Look"]);
  await page.keyboard.press("Escape");

  await page.keyboard.press("l");
  await expect(field(page, "Current frame")).not.toHaveValue("1");
  await page.keyboard.press("k");
  await typeInto(field(page, "Current frame"), "5");
  await expect.poll(() => firstPixel(page)).toEqual([50, 255, 0]);
  await writePlate(5, 128);
  await expect.poll(() => firstPixel(page)).toEqual([128, 255, 0]);

  await clickNode(page, "Look", 2);
  await panelOf(page, "Look")
    .getByRole("button", { name: /^Pick multiply/ })
    .click();
  await page.mouse.click(...(await onScreen(page, [50, 50])));
  // Code 128 is 0.2159 in light, and its square is code 61.
  await expect.poll(() => firstPixel(page)).toEqual([61, 255, 0]);

  await clickNode(page, "Lost");
  await page.keyboard.press("2");
  await expect(viewer.getByRole("alert")).toContainText("lost.png");
  await button(viewer, "Go to Lost").click();
  await expect(panelOf(page, "Lost")).toBeVisible();
});
