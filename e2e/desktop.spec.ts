import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import sharp from "sharp";
import { isMissing } from "../testing/missing.ts";
import * as artist from "./artist.ts";
import { lacksDesktop, onPath } from "./desktop.ts";
import { test } from "./fixtures.ts";
import { clickToClose, dropFiles, nativeItem, useSystemDialog } from "./native.ts";
import { onScreen, viewerSettled } from "./viewer.ts";

test.skip(lacksDesktop() || isMissing(onPath("xdotool") ? [] : ["xdotool"]), "needs Electron, xvfb and xdotool");

function writeComp(file: string, nodes: object): string {
  writeFileSync(file, JSON.stringify({ bipack: 1, settings: { first: 1, last: 2, format: [200, 100] }, nodes }));
  return file;
}

test("native menus and dialogs, dropped files and the prompt on quitting", async ({ start, home }) => {
  const first = writeComp(join(home, "first.bipack"), { Checks: { op: "CheckerBoard" } });
  const other = writeComp(join(home, "other.bipack"), { Flat: { op: "Constant" } });
  const copy = join(home, "R&D.bipack");
  const app = await start({ comp: first, electron: { hasNativeMenu: true } });
  const { page } = app;
  const item = (id: string) => expect.poll(() => nativeItem(app, id));
  const choose = (id: string) => nativeItem(app, id, "click");
  await artist.expectTitle(page, "first.bipack");

  await test.step("the menu follows the comp, and runs commands", async () => {
    await expect(page.getByRole("menubar")).toHaveCount(0);
    await item("file.saveAs").toMatchObject({ label: "Save As…", accelerator: "CmdOrCtrl+Shift+S" });
    await artist.pressOver(page, "graph", "b");
    await item("edit.undo").toMatchObject({ label: "Undo Add Blur" });
    await choose("edit.undo");
    await expect(artist.graphNode(page, "Blur1")).toHaveCount(0);
    await artist.expectTitle(page, "first.bipack");
  });

  await test.step("the system's dialog saves, adding the extension, and Escape saves nothing", async () => {
    await choose("file.saveAs");
    await useSystemDialog(app, "Save Comp As", "Escape");
    await choose("file.saveAs");
    await useSystemDialog(app, "Save Comp As", "alt+s", join(home, "R&D"));
    await artist.expectTitle(page, "R&D.bipack");
    expect(readdirSync(home).filter((name) => /\w\.bipack$/.test(name))).toHaveLength(3);
    await item(`file.open:${copy}`).toMatchObject({ label: expect.stringMatching(/^R&&D\.bipack/) });
  });

  await test.step("dropped frames become one Read, and a dropped comp asks before it opens", async () => {
    const frames = ["plate é.0001.png", "plate é.0002.png"].map((name) => join(home, name));
    const create = { width: 16, height: 16, channels: 3, background: "red" } as const;
    for (const frame of frames) await sharp({ create }).toFile(frame);
    await dropFiles(app, frames, [300, 200]);
    await expect(artist.graphNode(page, "Read1")).toBeAttached();
    await dropFiles(app, [other], [300, 200]);
    await artist.button(artist.dialog(page, "Save the changes to R&D.bipack?"), "Save").click();
    await artist.expectTitle(page, "other.bipack");
    expect(artist.savedComp(copy).nodes).toMatchObject({ Read1: { knobs: { file: "plate é.####.png" } } });
  });

  await test.step("Cancel keeps the window, and Don't Save leaves the file and no autosave", async () => {
    const saved = readFileSync(other, "utf8");
    const prompt = artist.dialog(page, "Save the changes to other.bipack?");
    await artist.pressOver(page, "graph", "b");
    await choose("file.quit");
    await artist.button(prompt, "Cancel").click();
    await expect(artist.graphNode(page, "Blur1")).toBeAttached();

    await app.electron!.evaluate(({ app }) => app.quit());
    const closed = app.electron!.waitForEvent("close");
    await clickToClose(artist.button(prompt, "Don't Save"));
    await closed;
    expect(readFileSync(other, "utf8")).toBe(saved);
    expect(readdirSync(home, { recursive: true }).filter((path) => /autosave.+bipack$/.test(String(path)))).toEqual([]);
  });
});

test("at a scale factor of 2, 100% is one device pixel for each pixel, and the pointer finds it", async ({
  start,
  home,
}) => {
  const [width, height] = [200, 100];
  const stripes = Buffer.from(Array.from({ length: width * height }, (_, index) => 255 * (index % 2)));
  await sharp(stripes, { raw: { width, height, channels: 1 } }).toFile(join(home, "stripes.png"));
  const comp = writeComp(join(home, "shot.bipack"), {
    Stripes: { op: "Read", knobs: { file: "stripes.png" } },
    Move: { op: "Transform", inputs: { in: "Stripes" } },
  });
  const { page } = await start({ comp, electron: { scale: 2 } });
  expect(await page.evaluate(() => devicePixelRatio)).toBe(2);
  await viewerSettled(page);
  await artist.pressOver(page, "viewer", "h");
  await viewerSettled(page);

  const [x, y] = await onScreen(page, [20, 30]);
  const shot = await page.screenshot({ clip: { x, y, width: 4, height: 1 } });
  const row = await sharp(shot).extractChannel("green").raw().toBuffer();
  expect([...row.subarray(0, 8)].join("")).toMatch(/^((0255){4}|(2550){4})$/);

  await page.mouse.move(...(await onScreen(page, [21.5, 30.5])));
  await expect(page.getByRole("region", { name: "Pixel values" })).toContainText(/x 21\s*y 30\s*R 1\b/);

  await artist.clickNode(page, "Move", 2);
  const [left, top] = await onScreen(page, [100, 50]);
  await page.mouse.move(left, top);
  await page.mouse.down();
  await page.mouse.move(left + 15, top + 5, { steps: 3 });
  await page.mouse.up();
  await page.keyboard.press("ControlOrMeta+S");
  await expect.poll(() => artist.savedComp(comp).nodes.Move!.knobs).toEqual({ translate: [30, -10] });
});
