import { execFileSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Locator, type Page } from "@playwright/test";
import sharp from "sharp";
import { corpus } from "../testing/corpus.ts";
import { isMissing } from "../testing/missing.ts";
import { ocioFolder } from "../testing/ocio-folder.ts";
import { saveGain, saveShowConfig } from "../testing/show-config.ts";
import * as artist from "./artist.ts";
import { test } from "./fixtures.ts";
import { viewerColor, viewerPixels } from "./viewer.ts";

const STUDIO = corpus("ocio", "studio-config-v4.0.0_aces-v2.0_ocio-v2.5.ocio");
const SIZE = { width: 64, height: 32 };

const menu = (within: Page | Locator, name: string): Locator => within.getByRole("combobox", { name, exact: true });

async function pickByTyping(select: Locator, letters: string, expected: string): Promise<void> {
  const page = select.page();
  await select.click();
  await expect(page.locator("[cmdk-input]")).toBeFocused();
  await page.keyboard.type(letters);
  await page.keyboard.press("Enter");
  await expect(select).toHaveText(expected);
}

const codesOf = (file: string): Promise<Buffer> => sharp(file, { ignoreIcc: true }).ensureAlpha().raw().toBuffer();
const furthest = (a: Buffer, b: Buffer): number => Math.max(...Array.from(a, (code, at) => Math.abs(code - b[at]!)));

test("with the studio config, a few letters pick a space, a display and a view", async ({ start, home }) => {
  test.skip(isMissing([...(existsSync(STUDIO) ? [] : ["corpus"]), ...(ocioFolder() ? [] : ["opencolorio"])]));
  const [comp, plate, ours, theirs] = ["a.bipack", "plate.png", "out.png", "theirs.png"].map((to) => join(home, to));
  const codes = Uint8Array.from({ length: SIZE.width * SIZE.height * 3 }, (_, at) => 30 + ((at * 37) % 150));
  await sharp(codes, { raw: { ...SIZE, channels: 3 } }).toFile(plate!);
  const nodes = {
    Plate: { op: "Read", knobs: { file: "plate.png" } },
    Out: { op: "Write", inputs: { in: "Plate" }, knobs: { file: "out.png", view: true } },
  };
  writeFileSync(comp!, JSON.stringify({ bipack: 1, settings: { ocio: STUDIO, format: [64, 32] }, nodes }));
  const { page } = await start({ comp });

  await artist.clickNode(page, "Plate", 2);
  await menu(artist.panelOf(page, "Plate"), "colorspace").click();
  await expect(page.getByRole("group", { name: "Input / ARRI" })).toContainText("ARRI LogC4");
  await page.keyboard.press("Escape");
  await pickByTyping(menu(artist.panelOf(page, "Plate"), "colorspace"), "logc4", "ARRI LogC4");

  const [display, view] = ["Rec.2100-PQ - Display", "ACES 2.0 - HDR 1000 nits (P3 D65)"];
  await pickByTyping(menu(page, "Display colour space"), "2100 pq", display);
  await pickByTyping(menu(page, "The comp's view"), "1000 p3", view);
  await artist.pressOver(page, "viewer", "h");
  await expect(await artist.renderAll(page)).toContainText("1 frame in");

  const { bytes } = await viewerPixels(page);
  expect(bytes).toEqual(await codesOf(ours!));
  const words = ["--iconfig", STUDIO, "--bitdepth", "uint8", "--view", plate!, "ARRI LogC4", theirs!, display, view];
  execFileSync(join(ocioFolder()!, "ocioconvert"), words);
  expect(furthest(bytes, await codesOf(theirs!))).toBeLessThanOrEqual(1);
});

test("a comp takes a show's config, follows its files, and gives it up again", async ({ start, home }) => {
  const [comp, grade] = [join(home, "a.bipack"), join(home, "grades", "a", "grade.spimtx")];
  saveShowConfig(home);
  const nodes = { Grey: { op: "Constant", knobs: { color: [0.4, 0.4, 0.4, 1] } } };
  writeFileSync(comp, JSON.stringify({ bipack: 1, settings: { format: [16, 16] }, nodes }));
  const { page } = await start({ comp });
  const settings = artist.dialog(page, "Comp Settings");
  const shows = (value: number): Promise<void> =>
    expect.poll(async () => (await viewerColor(page))[0]).toBe(Math.round(255 * value));
  const inSrgb = 1.055 * 0.4 ** (1 / 2.4) - 0.055;
  await artist.clickNode(page, "Grey");
  await page.keyboard.press("1");
  await shows(inSrgb);

  await test.step("the dialog reads a config before the comp has it", async () => {
    await artist.pressOver(page, "graph", "s");
    await artist.field(settings, "OpenColorIO config").fill("colour/shoe.ocio");
    await expect(settings).toContainText(/shoe\.ocio.*no such file/);
    await artist.field(settings, "OpenColorIO config").fill("colour/show.ocio");
    await expect(menu(settings, "Working space")).toHaveText("scene_linear (work)");
    await pickByTyping(menu(settings, "View"), "gra", "Graded");
    await artist.button(settings, "OK").click();
    await shows(0.4 * 2 * 0.5);
  });

  await test.step("a changed grade shows at once, and a missing one is named", async () => {
    saveGain(grade, 4);
    await shows(0.4 * 4 * 0.5);
    rmSync(grade);
    await expect(artist.pane(page, "viewer")).toContainText("grade.spimtx");
    saveGain(grade, 3);
    await shows(0.4 * 3 * 0.5);
  });

  await test.step("a display brings its own view, and a look is only tried", async () => {
    await pickByTyping(menu(page, "Display colour space"), "cin", "Cinema");
    await expect(menu(page, "The comp's view")).toHaveText("Dim");
    await pickByTyping(menu(page, "A look to try, in place of the view's own"), "sh", "shot");
    await shows(0.4 * 3 * 0.1);
    await page.keyboard.press("ControlOrMeta+S");
    await artist.expectTitle(page, "a.bipack");
    expect(artist.savedComp(comp).settings).toEqual({
      format: [16, 16],
      ocio: "colour/show.ocio",
      workingSpace: "scene_linear",
      view: { display: "Cinema", view: "Dim" },
    });
  });

  await test.step("undo goes back to the built-in colour", async () => {
    await artist.pressOver(page, "graph", "ControlOrMeta+Z");
    await expect(menu(page, "The comp's view")).toHaveText("Graded");
    await page.keyboard.press("ControlOrMeta+Z");
    await shows(inSrgb);
    await expect(menu(page, "Display colour space")).toHaveText("sRGB");
  });
});
