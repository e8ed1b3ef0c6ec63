import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import sharp from "sharp";
import type { Stroke } from "../ops/paint/strokes.ts";
import type { XY } from "../sdk/knobs.ts";
import * as artist from "./artist.ts";
import { test } from "./fixtures.ts";
import { chooseMenu } from "./menus.ts";
import { choose, drawStroke, holdStroke, strokeRows } from "./paint.ts";
import { onScreen, viewerPixels, viewerSettled } from "./viewer.ts";

const { button, field } = artist;
const [WIDTH, HEIGHT, LAST] = [160, 90, 5];

/** The wall repeats every 40 pixels across. The marker is at 60, 40, and the camera moves both by 6, 2 a frame. */
const wall = (x: number, y: number): number => 0.4 + 0.2 * Math.sin((Math.PI * x) / 20) * Math.sin(y / 5);
const SHOT = {
  Plate: {
    op: "Expression",
    inputs: { in: "Blank" },
    knobs: {
      temps: [
        ["u", "x - 6 * (frame - 1)"],
        ["v", "y - 2 * (frame - 1)"],
        ["wall", "0.4 + 0.2 * sin(pi * u / 20) * sin(v / 5)"],
        ["marker", "clamp(5 - max(abs(u - 60), abs(v - 40))) * clamp(2 - min(abs(u - 60), abs(v - 40)))"],
      ],
      expr0: "wall",
      expr1: "lerp(wall, 1, marker)",
      expr2: "lerp(wall, 1, marker)",
    },
  },
  Blank: { op: "Constant" },
  Track: { op: "Tracker", inputs: { in: "Plate" } },
  Paint: { op: "RotoPaint", inputs: { in: "Plate" } },
  Write1: { op: "Write", inputs: { in: "Paint" }, knobs: { file: "out/shot.#.png", raw: true, channels: "rgb" } },
};
const LAYOUT = { Blank: [0, 0], Plate: [0, 50], Track: [-160, 100], Paint: [0, 150], Write1: [0, 200] };

function compIn(home: string, nodes: object, layout?: object): string {
  const [file, settings] = [join(home, "shot.bipack"), { first: 1, last: LAST, format: [WIDTH, HEIGHT] }];
  writeFileSync(file, JSON.stringify({ bipack: 1, settings, nodes, layout }));
  return file;
}

const savedStrokes = (file: string): Stroke[] => (artist.savedComp(file).nodes.Paint!.knobs?.strokes ?? []) as Stroke[];

async function pixelAt(page: Page, [x, y]: XY): Promise<number[]> {
  const { bytes, width, box } = await viewerPixels(page);
  const at = 4 * ((box[3]! - 1 - y) * width + x - box[0]!);
  return [...bytes.subarray(at, at + 3)];
}

test("a marker is removed from a tracked shot with the pointer alone", async ({ start, home }) => {
  const file = compIn(home, SHOT, LAYOUT);
  const app = await start({ comp: file, size: [1400, 900] });
  const { page } = app;
  const showsMarker = async (at: XY): Promise<boolean> => (await pixelAt(page, at))[1] === 255;

  async function scrub(name: string, by: number): Promise<void> {
    const [x, y] = await artist.middleOf(field(page, name));
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + by, y, { steps: 2 });
    await page.mouse.up();
  }

  await test.step("track the marker, and wire its motion", async () => {
    await artist.clickNode(page, "Track", 2);
    await button(page, "Add Tracks").click();
    await viewerSettled(page);
    await page.mouse.click(...(await onScreen(page, [60.5, 40.5])));
    await button(page, "Track").click();
    await expect(page.locator(".track-trail")).toHaveCount(1);
    await artist.holdWire(page, "Paint", "motion", "Track");
    await page.mouse.up();
  });

  await test.step("clone over it at another frame", async () => {
    await artist.clickNode(page, "Paint", 2);
    for (const _ of [2, 3]) await button(page, "Next frame").click();
    await expect.poll(() => showsMarker([72, 44])).toBe(true);
    await button(page, "Clone").click();
    await scrub("brush hardness", 120);
    await expect(field(page, "brush hardness")).toHaveValue("0.8");
    await scrub("brush offset.x", 80);
    await drawStroke(page, [
      [70, 44],
      [74, 44],
    ]);
    await expect.poll(() => showsMarker([72, 44])).toBe(false);
  });

  await test.step("undo it, and redo it", async () => {
    await chooseMenu(app, "Edit/Undo Clone Stroke in Paint");
    await expect.poll(() => showsMarker([72, 44])).toBe(true);
    await chooseMenu(app, "Edit/Redo Clone Stroke in Paint");
    // This one copies the marker's place onto the wrong part of the wall, and must not reach the file.
    await scrub("brush offset.y", 20);
    await drawStroke(page, [
      [20, 20],
      [100, 20],
    ]);
    await expect(strokeRows(page)).toHaveCount(2);
    await chooseMenu(app, "Edit/Undo Clone Stroke in Paint");
    await expect(strokeRows(page)).toHaveCount(1);
  });

  await test.step("save, reopen and render", async () => {
    await chooseMenu(app, "File/Save");
    await artist.expectTitle(page, "shot.bipack");
    await app.close();
    const again = await start({ comp: file });
    await chooseMenu(again, "Render/Render All Writes…");
    await button(artist.dialog(again.page, "Render"), "Render").click();
    await expect(artist.pane(again.page, "renders")).toContainText(`${LAST} frames in`);
  });

  const near = (x: number, y: number): unknown[] => [expect.closeTo(x, 0), expect.closeTo(y, 0)];
  expect(savedStrokes(file)).toEqual([
    { tool: "clone", hardness: 0.8, offset: [40, 0], points: [near(58, 40), near(62, 40)] },
  ]);
  for (let frame = 1; frame <= LAST; frame++) {
    const pixels = await sharp(join(home, `out/shot.${frame}.png`), { ignoreIcc: true })
      .raw()
      .toBuffer();
    const errors = [...pixels].map((value, at) => {
      const [x, y] = [Math.floor(at / 3) % WIDTH, HEIGHT - 1 - Math.floor(at / 3 / WIDTH)];
      return Math.abs(value - 255 * wall(x - 6 * (frame - 1), y - 2 * (frame - 1)));
    });
    expect([errors.length, Math.max(...errors) < 1]).toEqual([3 * WIDTH * HEIGHT, true]);
  }
});

test("strokes are drawn with a mouse and a pen, and changed later in a long list", async ({ start, home }) => {
  const earlier = Array.from({ length: 200 }, () => ({ points: [[1, 1]], lifetime: [LAST, LAST] }));
  const file = compIn(home, {
    Blank: { op: "Constant", knobs: { color: [0, 0, 0, 1] } },
    Half: { op: "Rectangle", inputs: { in: "Blank" }, knobs: { area: [120, 0, 160, 90], color: [1, 0, 0, 1] } },
    Paint: { op: "RotoPaint", inputs: { in: "Half" }, knobs: { strokes: earlier } },
  });
  const { page } = await start({ comp: file, size: [1400, 900] });
  const expectPixel = (at: XY, colour: number[]): Promise<void> => expect.poll(() => pixelAt(page, at)).toEqual(colour);
  const [BLACK, WHITE, RED] = [
    [0, 0, 0],
    [255, 255, 255],
    [255, 0, 0],
  ];
  const row = (name: string) => page.getByRole("listitem", { name, exact: true });
  await artist.clickNode(page, "Paint", 2);
  await artist.typeInto(field(page, "brush hardness"), "1");

  await test.step("Escape cancels a stroke, with its preview", async () => {
    await holdStroke(page, [
      [20, 70],
      [60, 70],
    ]);
    await expectPixel([40, 70], WHITE);
    await page.keyboard.press("Escape");
    await page.mouse.move(...(await onScreen(page, [80, 70])));
    await expectPixel([40, 70], BLACK);
    await expect(page.locator(".paint-patch")).toHaveCount(0);
    await page.mouse.up();
  });

  await test.step("Shift-drag sizes the brush, which a pen's pressure scales", async () => {
    await drawStroke(
      page,
      [
        [50, 50],
        [47.5, 50],
      ],
      "Shift",
    );
    await expect(field(page, "brush size")).toHaveValue("20");
    await choose(page, "pressure", "Size");
    const pen = await page.context().newCDPSession(page);
    for (const [type, across] of [
      ["mousePressed", 20],
      ["mouseMoved", 60],
      ["mouseReleased", 60],
    ] as const) {
      const [x, y] = await onScreen(page, [across, 70]);
      await pen.send("Input.dispatchMouseEvent", { type, x, y, button: "left", pointerType: "pen", force: 0.5 });
    }
    await expectPixel([40, 73], WHITE);
    await expectPixel([40, 76], BLACK);
  });

  await test.step("a picked colour, and a clone whose source Ctrl-drag sets", async () => {
    await button(page, "Pick brush colour from the viewer").click();
    await page.mouse.click(...(await onScreen(page, [140, 40])));
    await expect(button(page, "Pick brush colour from the viewer")).toHaveAttribute("aria-pressed", "false");
    await drawStroke(page, [[40, 70]]);
    await expectPixel([40, 70], RED);
    await page.keyboard.press("c");
    await drawStroke(
      page,
      [
        [140, 30],
        [60, 20],
      ],
      "Control",
    );
    await expect(field(page, "brush offset.x")).toHaveValue("80");
    const middleOfPreview = (canvas: HTMLCanvasElement): number[] => [
      ...canvas.getContext("2d")!.getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data,
    ];
    await expect.poll(() => page.locator(".paint-patch").evaluate(middleOfPreview)).toEqual([...RED, 255]);
    await drawStroke(page, [[60, 20]]);
    await expectPixel([60, 20], RED);
  });

  await test.step("select, move, reorder, hide, change and delete", async () => {
    expect(await strokeRows(page).count()).toBeLessThan(30);
    await page.keyboard.press("v");
    await drawStroke(page, [
      [60, 20],
      [90, 20],
    ]);
    await expect(row("Clone203")).toHaveClass(/is-selected/);
    await expectPixel([60, 20], BLACK);
    await page.keyboard.press("Delete");
    await artist.pointAt(row("Paint201"));
    await page.mouse.down();
    const [x, y] = await artist.middleOf(row("Paint202"));
    await page.mouse.move(x, y - 8, { steps: 2 });
    await page.mouse.up();
    await expectPixel([40, 70], WHITE);
    await artist.typeInto(field(page, "stroke size"), "30");
    await expectPixel([25, 76], WHITE);
    await button(page, "Hide Paint202").click();
    await expectPixel([40, 70], RED);
  });

  await page.keyboard.press("Control+s");
  await expect
    .poll(() => savedStrokes(file).slice(200))
    .toMatchObject([
      { color: [1, 0, 0, 1], size: 20, lifetime: [1, 1] },
      { hidden: true, size: 30, pressure: "size", points: [{ 2: 0.5 }, { 2: 0.5 }] },
    ]);
});
