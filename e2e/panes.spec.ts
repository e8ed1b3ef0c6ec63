import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import sharp from "sharp";
import { withComp } from "../testing/cli.ts";
import * as artist from "./artist.ts";
import { hold, inDopeSheet } from "./dope-sheet.ts";
import { test } from "./fixtures.ts";

const keysAt = (...frames: number[]): object => ({ keys: frames.map((frame, at) => [frame, at + 1]) });
const srgb = (light: number): number => Math.round(255 * (1.055 * light ** (1 / 2.4) - 0.055));

/** The red of a flat thumbnail. */
const thumbnailOf = (page: Page, node: string): Promise<number> =>
  artist
    .graphNode(page, node)
    .locator("canvas")
    .evaluate((canvas: HTMLCanvasElement) => canvas.getContext("2d")!.getImageData(1, 1, 1, 1).data[0]!);

test("the dope sheet, the history and thumbnails, in a layout from before they existed", async ({ start, home }) => {
  const plate = sharp({ create: { width: 16, height: 8, channels: 3, background: "white" } }).png();
  for (let frame = 1; frame <= 20; frame++) await plate.toFile(join(home, `plate.${frame}.png`));
  const nodes = {
    Plate: { op: "Read", knobs: { file: "plate.#.png" } },
    Fade: { op: "Grade", inputs: { in: "Plate" }, knobs: { multiply: 0.1, white: keysAt(2, 6, 10) } },
  };
  const file = join(withComp(home, nodes, { last: 30 }), "shot.bipack");
  mkdirSync(join(home, ".bipack"));
  copyFileSync(new URL("released-editor.json", import.meta.url), join(home, ".bipack", "editor.json"));
  const { page } = await start({ comp: file });
  const [sheet, history] = [artist.pane(page, "dope-sheet"), artist.pane(page, "history")];
  const at = (row: string, frame: number): Promise<[number, number]> => inDopeSheet(page, row, frame);
  const selected = async (from: number, to: number): Promise<void> => {
    await expect(artist.field(sheet, "First selected frame")).toHaveValue(String(from));
    await expect(artist.field(sheet, "Last selected frame")).toHaveValue(String(to));
  };
  const saved = async (): Promise<ReturnType<typeof artist.savedComp>["nodes"]> => {
    await page.keyboard.press("Control+S");
    await artist.expectTitle(page, "shot.bipack");
    return artist.savedComp(file).nodes;
  };

  const thumbnailRequests: string[] = [];
  const network = await page.context().newCDPSession(page);
  network.on("Network.webSocketFrameSent", ({ response: { payloadData } }) => {
    if (payloadData.includes("isOneOff")) thumbnailRequests.push(payloadData);
  });
  await network.send("Network.enable");

  await expect(artist.pane(page, "log")).toBeVisible();
  await page.getByRole("tab", { name: "History" }).click();
  await page.getByRole("tab", { name: "Dope Sheet" }).click();
  await artist.button(sheet, "List Every Node").click();
  await expect(sheet.locator("[data-clip=Plate]")).toBeVisible();

  await test.step("a drag onto a key warns, and Escape gives it up", async () => {
    await hold(page, await at("Fade/white", 2), await at("Fade/white", 10));
    await expect(sheet.getByRole("status")).toContainText("would replace 1 key");
    await page.keyboard.press("Escape");
    await page.mouse.up();
    await selected(2, 2);
    await artist.expectTitle(page, "shot.bipack");
  });

  await test.step("keys are boxed, slid, stretched, nudged and pasted", async () => {
    await hold(page, await at("Fade", 4), await at("Fade/white", 12));
    await page.mouse.up();
    await selected(6, 10);
    await hold(page, await at("Fade", 6), await at("Fade", 9));
    await page.mouse.up();
    await selected(9, 13);
    const { x, y, height } = (await sheet.locator("[data-grip=end]").boundingBox())!;
    const further = (await at("Fade", 17))[0] - (await at("Fade", 13))[0];
    await hold(page, [x + 4, y + height / 2], [x + 4 + further, y]);
    await page.mouse.up();
    await page.keyboard.press("Shift+ArrowRight");
    await selected(10, 18);
    await page.keyboard.press("Control+C");
    await page.keyboard.press("Control+V");
    await selected(1, 9);
    await page.keyboard.press("Delete");
    expect((await saved()).Fade!.knobs!.white).toEqual(keysAt(2, 10, 18));
  });

  await test.step("a Read slides, trims and stretches", async () => {
    await hold(page, await at("Plate", 10), await at("Plate", 13));
    await page.mouse.up();
    await selected(4, 23);
    const [[from, y], [to]] = [await at("Plate", 23), await at("Plate", 14)];
    await hold(page, [from - 3, y], [to - 3, y]);
    await page.mouse.up();
    await selected(4, 14);
    await artist.typeInto(artist.field(sheet, "Last selected frame"), "24");
    await expect(sheet.locator("[data-clip=Retime1]")).toContainText("50% speed");
    expect(await saved()).toMatchObject({
      Plate: { knobs: { last: 11, offset: 3 } },
      Retime1: { inputs: { in: "Plate" }, knobs: { speed: 0.5 } },
      Fade: { inputs: { in: "Retime1" } },
    });
  });

  await test.step("the history names each step, and goes to any", async () => {
    const ofKeys = ["Slide", "Stretch", "Nudge", "Paste", "Delete"].map((verb) => `${verb} KeysFade`);
    const ofPlate = ["Slide Plate0 → 3", "Trim Plateauto → 11", "Stretch PlateRetime1 saved"];
    await expect(history.getByRole("listitem")).toHaveText(["Start", ...ofKeys, ...ofPlate]);
    await history.getByText("Trim Plate").click();
    await artist.button(history, "Start").click();
    await expect(history.locator("[aria-current]")).toHaveText("Start");
    await expect(history).toContainText("8 steps before the save");
    expect(await saved()).toEqual(nodes);
  });

  await test.step("a thumbnail follows the playhead and edits above it, and is saved", async () => {
    expect(thumbnailRequests, "none while the graph is hidden").toEqual([]);
    await page.getByRole("tab", { name: "Graph" }).click();
    await artist.showWholeGraph(page);
    await artist.clickNode(page, "Fade");
    await page.keyboard.press("Alt+P");
    await expect.poll(() => thumbnailOf(page, "Fade")).toBe(srgb(0.1));
    for (let frame = 1; frame < 6; frame++) await page.keyboard.press("ArrowRight");
    await expect.poll(() => thumbnailOf(page, "Fade")).toBe(srgb(0.2));
    await artist.clickNode(page, "Plate");
    await page.keyboard.press("Delete");
    await expect.poll(() => thumbnailOf(page, "Fade")).toBe(0);
    await page.keyboard.press("Control+Z");
    await expect.poll(() => thumbnailOf(page, "Fade")).toBe(srgb(0.2));
    expect(thumbnailRequests).not.toEqual([]);
    expect((await saved()).Fade).toEqual({ ...nodes.Fade, thumbnail: true });
  });
});
