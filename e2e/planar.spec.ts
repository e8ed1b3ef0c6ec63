import { join } from "node:path";
import { expect } from "@playwright/test";
import type { XY } from "../sdk/knobs.ts";
import { withComp } from "../testing/cli.ts";
import { button, clickNode, holdWire, middleOf, pointAt } from "./artist.ts";
import { test } from "./fixtures.ts";
import { onScreen, viewerPixels, viewerSettled } from "./viewer.ts";

// The picture is black at frame 5. Its right side grows taller as it slides.
const NODES = {
  Wall: { op: "Noise", knobs: { size: 12 } },
  Camera: {
    op: "CornerPin",
    inputs: { in: "Wall" },
    knobs: {
      to1: [{ expr: "4 * (frame - 1)" }, 0],
      to2: [{ expr: "256 + 4 * (frame - 1)" }, { expr: "-2 * (frame - 1)" }],
      to3: [{ expr: "256 + 4 * (frame - 1)" }, { expr: "160 + 2 * (frame - 1)" }],
      to4: [{ expr: "4 * (frame - 1)" }, 160],
    },
  },
  Shot: { op: "Grade", inputs: { in: "Camera" }, knobs: { multiply: { expr: "frame != 5" } } },
  Red: { op: "Constant", knobs: { color: [1, 0, 0, 1] } },
  Plane: { op: "PlanarTracker", inputs: { in: "Shot" } },
  Write1: { op: "Write", inputs: { in: "Plane" }, knobs: { file: "out.####.png" } },
};
const SCREEN: readonly XY[] = [
  [60, 30],
  [180, 30],
  [180, 130],
  [60, 130],
];

/** Where the camera takes a place of frame 1. */
function truly([x, y]: XY, frame: number): XY {
  const slope = 160 / (160 + 4 * (frame - 1)) - 1;
  const depth = 1 + (slope * x) / 256;
  return [4 * (frame - 1) + ((1 + slope) * x) / depth, 80 + (y - 80) / depth];
}

test("a screen is replaced by a planar track with the pointer alone", async ({ start, home }) => {
  withComp(home, NODES, { first: 1, last: 6, format: [256, 160] });
  const { page } = await start({ comp: join(home, "shot.bipack"), size: [1500, 950] });
  const grip = (name: string) => page.locator(`.grip[aria-label="Plane.surface ${name}"]`);
  async function pull(name: string, to: XY): Promise<void> {
    await pointAt(grip(name));
    await page.mouse.down();
    await page.mouse.move(...(await onScreen(page, to)), { steps: 2 });
    await page.mouse.up();
  }
  /** Whether each place shows the insert. */
  async function covered(places: readonly XY[]): Promise<boolean[]> {
    const { bytes, box } = await viewerPixels(page);
    return places.map(([x, y]) => {
      const at = 4 * ((box[3]! - 1 - Math.floor(y)) * (box[2]! - box[0]!) + Math.floor(x) - box[0]!);
      return bytes[at]! > bytes[at + 1]! + 128;
    });
  }

  await clickNode(page, "Plane", 2);
  await viewerSettled(page);
  for (const place of [...SCREEN, SCREEN[0]!]) await page.mouse.click(...(await onScreen(page, place)));
  await button(page, "Track").click();
  await expect(page.locator(".planar-surface.is-sure")).toBeVisible();
  await pull("top right", [200, 140]);
  await holdWire(page, "Plane", "insert", "Red");
  await page.mouse.up();

  await button(page, "Lost at 5").click();
  await expect(page.locator(".planar-advice")).toContainText("lost at frame 5: too little of it looks as it did");
  await button(page, "Next frame").click();
  await expect(page.locator(".planar-surface.is-sure")).toBeVisible();
  const inside: XY[] = [
    [62, 32],
    [178, 32],
    [197, 137],
    [62, 128],
  ];
  const outside: XY[] = [
    [58, 80],
    [120, 28],
    [203, 139],
    [120, 137],
  ];
  await expect
    .poll(() => covered([...inside, ...outside].map((place) => truly(place, 6))))
    .toEqual([...inside.map(() => true), ...outside.map(() => false)]);

  await test.step("a key corrects it", async () => {
    await pull("bottom left", [66, 24]);
    await button(page, "Track").click();
    await expect.poll(() => covered([[70, 28]])).toEqual([true]);
    await button(page, "Remove the key at this frame").click();
    await button(page, "Track backwards from here").click();
    await expect.poll(() => covered([[70, 28]])).toEqual([false]);
    const [[x, y], [u, v]] = [await middleOf(grip("bottom left")), await onScreen(page, truly(SCREEN[0]!, 6))];
    expect(Math.hypot(x - u, y - v)).toBeLessThan(3);
  });
});
