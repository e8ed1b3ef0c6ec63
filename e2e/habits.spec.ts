import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Locator, type Page } from "@playwright/test";
import sharp from "sharp";
import type { Comp } from "../comp/document/document.ts";
import { lacks } from "../testing/outside.ts";
import * as artist from "./artist.ts";
import { test } from "./fixtures.ts";
import { viewerColor } from "./viewer.ts";

// What hands that know Nuke do without thinking, and what anyone does by accident.

const viewed = (page: Page): Locator => page.getByRole("combobox", { name: /^Viewed node/ });

function writeComp(home: string, nodes: Comp["nodes"]): string {
  const file = join(home, "shot.bipack");
  writeFileSync(file, JSON.stringify({ bipack: 1, settings: { first: 1, last: 24, format: [64, 36] }, nodes }));
  return file;
}

/** Selects a node and opens its panel, wherever it is. */
async function find(page: Page, node: string): Promise<void> {
  await artist.pressOver(page, "graph", "/");
  await page.locator("[cmdk-input]").fill(node);
  await page.keyboard.press("Enter");
  await expect(artist.panelOf(page, node)).toBeVisible();
}

/** As a file manager does, with the file's address beside it. */
function drop(target: Locator, path: string): Promise<void> {
  return target.evaluate((element, address) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([], "file"));
    dataTransfer.setData("text/uri-list", address);
    element.dispatchEvent(new DragEvent("drop", { bubbles: true, cancelable: true, dataTransfer }));
  }, `file://${path}`);
}

test("the viewer keeps up with the graph, and keys do what is meant wherever the pointer is", async ({
  home,
  start,
}) => {
  const comp = writeComp(home, { Plate: { op: "Constant", knobs: { color: [0, 1, 0, 1] } } });
  const { page } = await start({ comp });
  const { keyboard } = page;

  await test.step("a slot follows a new node, and heals when its node goes", async () => {
    await find(page, "Plate");
    await keyboard.press("1");
    await keyboard.press("g");
    await expect(viewed(page)).toContainText("Grade1");
    await keyboard.press("Delete");
    await expect(viewed(page)).toContainText("Plate");
    await keyboard.press("ControlOrMeta+Z");
    await expect(viewed(page)).toContainText("Grade1");
  });

  await test.step("a keyer shows its own alpha", async () => {
    await find(page, "Plate");
    await artist.addBySearch(page, "ChromaKeyer");
    await artist.button(artist.panelOf(page, "Plate"), "Show in the viewer").click();
    await artist.button(page, "Show alpha").click();
    await expect(viewed(page)).toContainText("ChromaKeyer1");
    await expect.poll(() => viewerColor(page)).toEqual([0, 0, 0]);
  });

  await test.step("the arrows and Space work over any pane", async () => {
    await artist.pressOver(page, "properties", "ArrowRight");
    await artist.pressOver(page, "graph", "ArrowRight");
    await expect(artist.field(page, "Current frame")).toHaveValue("3");
    await keyboard.press("Space");
    await artist.button(page, "Stop").click();
  });

  await test.step("a stray Select All or Cut does no harm", async () => {
    await artist.pressOver(page, "viewer", "ControlOrMeta+A");
    await keyboard.press("ControlOrMeta+X");
    await expect(artist.graphNode(page, "ChromaKeyer1")).toBeAttached();
    await keyboard.press("ControlOrMeta+C");
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain('"ChromaKeyer1"');
  });

  await test.step("a group shows its knobs on a double click, and is renamed from inside", async () => {
    await find(page, "Grade1");
    await keyboard.press("ControlOrMeta+G");
    await find(page, "Group1.Grade1");
    await artist.panelOf(page, "Group1.Grade1").getByText("gamma", { exact: true }).click({ button: "right" });
    await page.getByText("Expose on Group").click();
    await artist.typeInto(artist.field(artist.panelOf(page, "Group1"), "Name"), "Look");
    await expect(artist.graphNode(page, "Look.Grade1")).toBeVisible();
    await artist.button(artist.panelOf(page, "Look"), "Close panel").click();
    await artist.button(page, "Comp").click();
    await artist.showWholeGraph(page);
    await artist.clickNode(page, "Look", 2);
    await expect(artist.field(artist.panelOf(page, "Look"), "gamma")).toBeVisible();
  });
});

test("a render says what it skipped, and keeps track of nodes that are renamed", async ({ home, start }) => {
  const comp = writeComp(home, {
    Plate: { op: "Noise" },
    Long: { op: "Write", inputs: { in: "Plate" }, knobs: { file: "long.####.png" } },
    Gone: { op: "Read", knobs: { file: "gone.png" } },
    Broken: { op: "Write", inputs: { in: "Gone" }, knobs: { file: "broken.####.png" } },
  });
  const { page } = await start({ comp });
  const rename = (from: string, to: string): Promise<void> =>
    artist.typeInto(artist.field(artist.panelOf(page, from), "Name"), to);
  await find(page, "Long");
  await artist.typeInto(artist.field(artist.panelOf(page, "Long"), "Frames"), "1-3");
  await expect(page.getByText("Rendered Long")).toBeVisible();
  await page.keyboard.press("F7");
  await page.getByText("Only frames that are missing or have changed").click();
  await artist.button(artist.dialog(page, "Render"), "Render").click();
  await expect(artist.pane(page, "renders")).toContainText(/24 frames in .* 3 files already up to date/);

  await find(page, "Broken");
  await artist.button(artist.panelOf(page, "Broken"), "Render").click();
  await expect(page.getByText("The render of Broken failed.")).toBeVisible();
  await find(page, "Gone");
  await rename("Gone", "Missing");
  await find(page, "Long");
  await artist.typeInto(artist.field(artist.panelOf(page, "Long"), "Frames"), "1-90000");
  await expect(artist.button(artist.panelOf(page, "Long"), "Cancel")).toBeVisible();
  await rename("Long", "Final");
  await artist.button(artist.panelOf(page, "Final"), "Cancel").click();
  await page.keyboard.press("Alt+5");
  await expect(artist.button(artist.pane(page, "renders"), "Missing")).toBeVisible();
});

test("stills, movies, scripts and comps are each taken for what they are", async ({ home, start }) => {
  test.skip(lacks("ffmpeg"), "needs ffmpeg");
  const folder = join(home, "a folder with a name that is too long for any field");
  mkdirSync(folder);
  const [still, movie, script] = [join(folder, "grey.png"), join(folder, "clip.mov"), join(folder, "soft.nk")];
  await sharp({ create: { width: 48, height: 32, channels: 3, background: "#808080" } }).toFile(still);
  execFileSync("ffmpeg", ["-v", "error", "-f", "lavfi", "-i", "color=s=64x36:r=30000/1001", "-frames:v", "5", movie]);
  writeFileSync(script, "version 13.2 v1\nBlur {\n size 3\n name Soft\n}\n");
  const comp = writeComp(home, {});
  const { page } = await start({ comp });
  await artist.expectTitle(page, "shot.bipack");
  await page.keyboard.press("Alt+N");
  await artist.expectTitle(page, "Untitled");

  await artist.pressOver(page, "graph", "r");
  await page.getByRole("combobox", { name: "Colour space" }).click();
  await page.getByRole("option", { name: "linear", exact: true }).click();
  await artist.choosePath(page, still);
  // 128 / 255 as linear light is 188 in sRGB.
  await expect.poll(() => viewerColor(page)).toEqual([188, 188, 188]);
  const panel = artist.panelOf(page, "Read1");
  await expect(panel).toContainText("48×32 · RGBA");
  const [shown, whole] = [
    (await panel.locator(".path-text").boundingBox())!,
    (await panel.locator("bdi").boundingBox())!,
  ];
  expect(whole.x).toBeLessThan(shown.x);
  expect(whole.x + whole.width).toBeCloseTo(shown.x + shown.width, 0);

  await drop(artist.pane(page, "viewer"), movie);
  await expect(page.getByRole("button", { name: "48×32 · 1–5 · 29.97 fps" })).toBeVisible();
  await drop(artist.pane(page, "properties"), script);
  await expect(artist.graphNode(page, "Soft")).toBeAttached();
  await expect(artist.graphNode(page, "Read2")).toBeAttached();
  await drop(artist.pane(page, "graph"), comp);
  await artist.button(page, "Don't Save").click();
  await artist.expectTitle(page, "shot.bipack");
});
